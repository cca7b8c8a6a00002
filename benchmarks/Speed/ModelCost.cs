using System.Diagnostics;
using ServerlessPond.Forecasting.Contests;
using ServerlessPond.Forecasting.Models;

namespace ServerlessPond.Benchmarks.Speed;

/// <summary>
/// Times one cold forecast, or one whole contest, on a file's first 60 days, and gives the process's peak memory.
/// </summary>
internal static class ModelCost
{
    public const string WholeContest = "contest";

    private const double BytesInAMegabyte = 1e6;

    private static readonly TimeSpan History = TimeSpan.FromDays(60);
    private static readonly TimeSpan ContestBudget = TimeSpan.FromHours(1);

    public static void Print(Recording recording, string name)
    {
        var request = recording.RequestAt(recording.Start + History);
        var watch = Stopwatch.StartNew();
        if (name == WholeContest)
        {
            Contest.Run(request, Contest.Challengers.Select(Forecasters.Create), ContestBudget);
        }
        else
        {
            Forecasters.Create(name).Forecast(request);
        }

        using var process = Process.GetCurrentProcess();
        var seconds = watch.Elapsed.TotalSeconds;
        var megabytes = process.PeakWorkingSet64 / BytesInAMegabyte;
        MarkdownTable.PrintRow($"`{name}`", $"{seconds:F1} s", $"{megabytes:F0} MB");
    }
}
