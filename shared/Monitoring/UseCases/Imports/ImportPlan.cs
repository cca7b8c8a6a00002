using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>What importing a file would do to a pond. Making it stores nothing.</summary>
public sealed class ImportPlan
{
    public required Farm Farm { get; init; }

    public required Pond Pond { get; init; }

    public required ImportFile File { get; init; }

    /// <summary>How many readings the file holds.</summary>
    public required int Readings { get; init; }

    /// <summary>The readings that the pond does not have yet.</summary>
    public required IReadOnlyList<HistoryEntry> NewEntries { get; init; }

    public required IReadOnlyList<LogEntry> NewLog { get; init; }

    /// <summary>How many of the file's readings the pond has already, but as withdrawn. They stay so.</summary>
    public required int StayWithdrawn { get; init; }

    public required IReadOnlyList<Disagreement> Disagreements { get; init; }

    public required HarvestInFile Harvest { get; init; }

    /// <summary>What a person should know besides the disagreements, in English.</summary>
    public IEnumerable<string> Cautions()
    {
        if (StayWithdrawn > 0)
        {
            yield return $"The pond has {StayWithdrawn} of these readings already, as withdrawn. "
                + "They stay withdrawn until they are restored.";
        }

        if (Harvest == HarvestInFile.EmptiesPond)
        {
            yield return "The file's log ends with a harvest. The pond will be empty, and raise no alerts.";
        }

        if (Harvest == HarvestInFile.KeptWithdrawn)
        {
            yield return "The file's log ends with a harvest, but the pond has later readings or low oxygen, "
                + "so it stays watched. The harvest is kept as withdrawn. "
                + "Restore it in the log if the pond is empty.";
        }
    }
}
