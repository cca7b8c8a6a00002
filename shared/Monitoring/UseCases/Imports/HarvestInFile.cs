namespace ServerlessPond.Monitoring.UseCases;

/// <summary>What becomes of a harvest with which an imported log would leave a stocked pond empty.</summary>
public enum HarvestInFile
{
    /// <summary>The file has no such harvest.</summary>
    None,

    EmptiesPond,

    /// <summary>The pond has later readings or low oxygen, and a file must not stop its alarms.</summary>
    KeptWithdrawn,
}
