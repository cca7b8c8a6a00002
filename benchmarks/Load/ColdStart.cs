using System.Diagnostics;
using ServerlessPond.Hosts;

namespace ServerlessPond.Benchmarks.Load;

/// <summary>
/// Times the worker from its launch until it has loaded its functions, and until the alarm in its first batch has gone.
/// </summary>
internal static class ColdStart
{
    private const int Starts = 5;

    public static async Task RunAsync()
    {
        using var azurite = await Azurite.StartAsync();
        await using var cloud = await new SimulatedFleet(Starts + 1, pondsInAFarm: 1).DeployAsync(azurite);

        // The first start warms the stand-ins, and is not counted.
        await RestartAsync(cloud, pond: 0);
        List<Start> starts = [];
        for (var pond = 1; pond <= Starts; pond++)
        {
            starts.Add(await RestartAsync(cloud, pond));
        }

        cloud.ThrowIfAnythingFailed();
        var loaded = starts.Select(start => start.Loaded.TotalSeconds).Median();
        var alarm = starts.Select(start => start.Alarm.TotalSeconds).Median();
        var processor = starts.Select(start => start.Processor.TotalSeconds).Median();
        Console.WriteLine(
            $"Median of {Starts} cold starts, in s: "
                + $"loaded {loaded:F2}, first SMS request {alarm:F2}, processor {processor:F2}"
        );
        Console.WriteLine($"Peak memory: {starts.Max(start => start.Megabytes):F0} MB");
    }

    /// <summary>Two low readings of a pond, which raise its alarm.</summary>
    public static HubMessage[] AlarmBatch(int pond)
    {
        var now = SimulatedFleet.Now;
        return
        [
            SimulatedFleet.Message(pond, now.AddMinutes(-1), isLow: true),
            SimulatedFleet.Message(pond, now, isLow: true),
        ];
    }

    /// <summary>Starts a new worker, and gives it an alarm as its first batch.</summary>
    private static async Task<Start> RestartAsync(LocalCloud cloud, int pond)
    {
        await cloud.Host.KillWorkerAsync();
        cloud.Twilio.Received.Clear();
        var batch = AlarmBatch(pond);

        var launched = Stopwatch.GetTimestamp();
        await cloud.Host.StartWorkerAsync();
        var loaded = Stopwatch.GetElapsedTime(launched);
        await cloud.Host.SendBatchAsync(batch);
        await cloud.DrainAsync();
        var alarm = Stopwatch.GetElapsedTime(launched, cloud.Twilio.Received.Single().Arrived);
        return new Start(loaded, alarm, cloud.WorkerProcessorTime(), cloud.PeakMegabytes());
    }

    private sealed record Start(TimeSpan Loaded, TimeSpan Alarm, TimeSpan Processor, double Megabytes);
}
