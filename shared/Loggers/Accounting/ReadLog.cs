namespace ServerlessPond.Loggers.Accounting;

/// <summary>
/// What each step did with the file, from which the report is made at the end. Every list in it has a limit, whatever
/// the file holds.
/// </summary>
internal sealed class ReadLog
{
    private const int MaxWarnings = 40;

    private readonly List<string> warnings = [];
    private readonly bool[] isHourAssumed = new bool[TimeSpan.HoursPerDay];

    public ColumnLog Columns { get; } = new();

    public RowLog Rows { get; } = new();

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Adds a warning, unless it has been given already.</summary>
    public void Warn(string warning)
    {
        if (warnings.Count > MaxWarnings || warnings.Contains(warning))
        {
            return;
        }

        var hasRoom = warnings.Count < MaxWarnings;
        warnings.Add(hasRoom ? warning : $"There are more warnings than these {MaxWarnings}. Check the readings.");
    }

    /// <summary>Notes that a word such as "morning" was read as this hour.</summary>
    public void AssumeHour(int hour) => isHourAssumed[hour] = true;

    public bool IsHourAssumed(int hour) => isHourAssumed[hour];
}
