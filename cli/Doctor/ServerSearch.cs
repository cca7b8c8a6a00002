using ServerlessPond.Cli.Serve;

namespace ServerlessPond.Cli.Doctor;

/// <summary>
/// What came of asking for <c>pond serve</c> where it has listened. Its last sweep stays fresh after it dies, so only
/// its answer shows that it is running.
/// </summary>
/// <param name="Address">Where it answered or, if it did not, where it last listened.</param>
/// <param name="Fault">Null if it is running on this store, and is healthy.</param>
internal sealed record ServerSearch(Uri Address, string? Fault)
{
    private static readonly TimeSpan AnswersWithin = TimeSpan.FromSeconds(10);

    public static async Task<ServerSearch> RunAsync(
        ListeningNote note,
        string storePath,
        AddressCheck check,
        CancellationToken cancellation
    )
    {
        if (note.IsInACopy(storePath))
        {
            return new(note.Url, $"This store is a copy of {note.Store}, and `pond serve` has not run on it.");
        }

        var latest = await AskAsync(note.Url, check, cancellation);
        if (latest.Fault is null)
        {
            return latest;
        }

        // The server that left the note may have been a second one, which the first has outlived.
        foreach (var address in note.Earlier)
        {
            if (await AskAsync(address, check, cancellation) is { Fault: null } running)
            {
                return running;
            }
        }

        return latest;
    }

    private static async Task<ServerSearch> AskAsync(Uri address, AddressCheck check, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(AnswersWithin);
        try
        {
            return new(address, await check.FindFaultAsync(address, limit.Token));
        }
        catch (HttpRequestException)
        {
            return new(address, $"`pond serve` is not running at {address}, so nobody would hear of an alarm.");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new(address, $"`pond serve` does not answer at {address}, so nobody may hear of an alarm.");
        }
    }
}
