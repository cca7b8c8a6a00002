using ServerlessPond.Benchmarks.Load;
using ServerlessPond.Hosts;
using ServerlessPond.Monitoring;

namespace ServerlessPond.Benchmarks.Profile;

/// <summary>
/// Takes a new worker through an alarm and a sweep, and keeps the list of the generic methods that it had to compile.
/// The next publish precompiles them.
/// </summary>
internal static class StartProfile
{
    public static async Task RecordAsync()
    {
        using var azurite = await Azurite.StartAsync();
        await using var cloud = await new SimulatedFleet(ponds: 1).DeployAsync(azurite);
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            await RestartWithRecorderAsync(cloud, folder.FullName);
            await cloud.Host.SendBatchAsync(ColdStart.AlarmBatch(pond: 0));
            await cloud.DrainAsync();
            await cloud.Host.FireTimerAsync("Sweep");
            await cloud.DrainAsync();
            cloud.ThrowIfAnythingFailed();
            await CollectAsync(cloud, folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task RestartWithRecorderAsync(LocalCloud cloud, string folder)
    {
        await cloud.Host.KillWorkerAsync();

        // The worker inherits these.
        Environment.SetEnvironmentVariable("DOTNET_STARTUP_HOOKS", typeof(StartupHook).Assembly.Location);
        Environment.SetEnvironmentVariable(MethodRecorder.FolderVariable, folder);
        await cloud.Host.StartWorkerAsync();
    }

    private static async Task CollectAsync(LocalCloud cloud, string folder)
    {
        await File.WriteAllTextAsync(Path.Combine(folder, MethodRecorder.StopFileName), "");
        await cloud.Host.Worker.Process.WaitForExitAsync();

        var recorded = Path.Combine(folder, ProfileFile.Name);
        if (!File.Exists(recorded))
        {
            throw new InputException($"The worker wrote no profile. {string.Join('\n', cloud.Host.Log)}");
        }

        var kept = Path.Combine(Tools.Checkout, "functions", ProfileFile.Name);
        File.Copy(recorded, kept, overwrite: true);
        Console.WriteLine($"Wrote {kept}.");
    }
}
