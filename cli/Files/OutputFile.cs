using ServerlessPond.Monitoring;

namespace ServerlessPond.Cli.Files;

/// <summary>Checks a path that a command is to write to, before the work that can take minutes.</summary>
internal static class OutputFile
{
    /// <exception cref="InputException">No file can be made there, or it is one of the files in use.</exception>
    public static void Check(string optionName, string path, IEnumerable<string?> filesInUse)
    {
        if (!CanNameAFile(path))
        {
            throw new InputException($"{optionName} must name a file in a folder that exists, and '{path}' does not.");
        }

        if (filesInUse.Any(other => IsSameFile(path, other)))
        {
            throw new InputException($"{optionName} would overwrite {path}, which this command also uses.");
        }

        try
        {
            TryOut(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{optionName} names a file that cannot be written. {error.Message}", error);
        }
    }

    /// <summary>Opens the file for writing, and leaves all as it was.</summary>
    private static void TryOut(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists)
        {
            File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, options: FileOptions.DeleteOnClose).Dispose();
            return;
        }

        // Anything else may be a pipe, whose reader would take the closing for the end of the output.
        var isOrdinary = file.LinkTarget is null && file.Length > 0;
        if (isOrdinary)
        {
            File.Open(path, FileMode.Open, FileAccess.Write).Dispose();
        }
    }

    private static bool CanNameAFile(string path)
    {
        if (path.Length == 0 || Directory.Exists(path))
        {
            return false;
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        return Directory.Exists(folder);
    }

    private static bool IsSameFile(string path, string? other)
    {
        if (string.IsNullOrEmpty(other))
        {
            return false;
        }

        var output = Resolve(path);
        var used = Resolve(other == "-" ? "/dev/stdin" : other);
        if (output.FullName == used.FullName)
        {
            return true;
        }

        // .NET gives no file's identity, so a hard link or a linked folder is known by the file's size and time.
        var bothHoldData = output is { Exists: true, Length: > 0 } && used.Exists;
        return bothHoldData && output.Length == used.Length && output.LastWriteTimeUtc == used.LastWriteTimeUtc;
    }

    /// <summary>The file at the end of any symbolic links.</summary>
    private static FileInfo Resolve(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file : new(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
