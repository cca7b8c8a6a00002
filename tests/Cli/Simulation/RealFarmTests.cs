using System.Globalization;
using System.Text.RegularExpressions;

namespace ServerlessPond.Cli.Tests.Simulation;

/// <summary>Seven real fish ponds as one farm, for a fortnight in which each alarm is answered at once.</summary>
public partial class RealFarmTests
{
    private const int Nights = 14;
    private const double Critical = 3;
    private const double Deadly = 1;

    private static readonly TimeSpan Offset = TimeSpan.FromHours(5.5);
    private static readonly DateTimeOffset Start = new(2025, 12, 30, 12, 0, 0, Offset);

    private static readonly string[] Ponds =
    [
        "farm-319c1ff7",
        "farm-46bbdb3a",
        "farm-522cd38a",
        "farm-56e8a695",
        "farm-74ea5a99",
        "farm-c5b49325",
        "farm-f9218e7b",
    ];

    [SkippableFact]
    public async Task The_watch_gets_few_texts_and_no_dying_pond_goes_unnamed()
    {
        var files = Array.ConvertAll(Ponds, pond => Repository.RealData($"ponds/{pond}.csv"));

        var (_, output, _) = await Pond.RunAsync([
            "replay",
            .. files,
            "--from",
            "2025-12-30",
            "--days",
            $"{Nights}",
            "--messages",
        ]);

        var texts = TextLine().Matches(output).Select(ReadText).ToList();
        var atNight = texts.Count(text => text.Time.Hour is >= 22 or < 6);
        Assert.InRange((double)atNight / Nights, 3.6, 7);
        foreach (var (pond, file) in Ponds.Zip(files))
        {
            var named = texts.FindAll(text => text.Words.Contains(pond, StringComparison.Ordinal));
            var times = named.ConvertAll(text => text.Time);
            var readings = ReadOxygen(file);
            Assert.All(FirstLastingLows(readings), low => Assert.Contains(times, time => IsInTime(time, low)));
            Assert.InRange(LongestDeadlySilence(readings, times), TimeSpan.Zero, TimeSpan.FromHours(3));
        }
    }

    /// <summary>A text is in time from the low's first reading until just after the one that confirms it.</summary>
    private static bool IsInTime(DateTimeOffset text, LastingLow low) =>
        text >= low.Began.AddMinutes(-1) && text <= low.Confirmed.AddMinutes(5);

    /// <summary>Each night's first two critical readings in a row, with no gap in the record between them.</summary>
    private static IEnumerable<LastingLow> FirstLastingLows(List<Oxygen> readings) =>
        Enumerable
            .Range(1, readings.Count - 1)
            .Where(index => Math.Max(readings[index - 1].Value, readings[index].Value) < Critical)
            .Where(index => readings[index].Time - readings[index - 1].Time <= TimeSpan.FromMinutes(30))
            .Where(index => readings[index].Time.Hour is >= 18 or < 9)
            .Select(index => new LastingLow(StartOfRun(readings, index), readings[index].Time))
            .DistinctBy(low => low.Confirmed.AddHours(-12).Date);

    /// <summary>The low may have begun just before a gap of up to an hour.</summary>
    private static DateTimeOffset StartOfRun(List<Oxygen> readings, int confirming)
    {
        var first = readings[confirming - 1];
        var before = readings[Math.Max(0, confirming - 2)];
        var isSameLow = before.Value < Critical && first.Time - before.Time <= TimeSpan.FromHours(1);
        return isSameLow ? before.Time : first.Time;
    }

    private static TimeSpan LongestDeadlySilence(List<Oxygen> readings, List<DateTimeOffset> texts)
    {
        var longest = TimeSpan.Zero;
        DateTimeOffset? deadlySince = null;
        foreach (var reading in readings)
        {
            if (reading.Value >= Deadly)
            {
                deadlySince = null;
                continue;
            }

            deadlySince ??= reading.Time;
            var lastWord = texts.Where(time => time <= reading.Time).Append(deadlySince.Value).Max();
            longest = new[] { longest, reading.Time - lastWord }.Max();
        }

        return longest;
    }

    private static List<Oxygen> ReadOxygen(string file)
    {
        var rows = File.ReadLines(file).Skip(1).Select(line => line.Split(',')).Where(cells => cells[1].Length > 0);
        var readings = rows.Select(cells => new Oxygen(
            DateTimeOffset.Parse(cells[0], CultureInfo.InvariantCulture),
            double.Parse(cells[1], CultureInfo.InvariantCulture)
        ));
        return [.. readings.Where(reading => reading.Time >= Start && reading.Time < Start.AddDays(Nights))];
    }

    private static Text ReadText(Match line) =>
        new(new(DateTime.Parse(line.Groups[1].Value, CultureInfo.InvariantCulture), Offset), line.Groups[2].Value);

    [GeneratedRegex(@"^(\d{4}-\d\d-\d\d \d\d:\d\d)  (.+)$", RegexOptions.Multiline)]
    private static partial Regex TextLine();

    private sealed record Text(DateTimeOffset Time, string Words);

    private sealed record Oxygen(DateTimeOffset Time, double Value);

    private sealed record LastingLow(DateTimeOffset Began, DateTimeOffset Confirmed);
}
