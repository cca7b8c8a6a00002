namespace ServerlessPond.Cli.Doctor;

/// <summary>How one thing that the doctor looked at stands.</summary>
internal enum Grade
{
    Good,

    /// <summary>Alarms work, but less surely than they could.</summary>
    Warning,

    /// <summary>An alarm could be missed.</summary>
    Failure,
}
