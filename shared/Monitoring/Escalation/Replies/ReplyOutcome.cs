namespace ServerlessPond.Monitoring.Escalation;

/// <summary>What a reply did on one farm.</summary>
/// <param name="Answered">The alerts that it acknowledged.</param>
/// <param name="IsStillRinging">An alert that they were sent still waits for an answer.</param>
/// <param name="IsOwedAReply">They should be written back to.</param>
internal sealed record ReplyOutcome(IReadOnlyList<Incident> Answered, bool IsStillRinging, bool IsOwedAReply)
{
    public static readonly ReplyOutcome TestAnswered = new([], IsStillRinging: false, IsOwedAReply: true)
    {
        IsTestAnswered = true,
    };

    /// <summary>It answered a test, and no alert.</summary>
    public bool IsTestAnswered { get; private init; }

    /// <summary>A pond whose critical alarm rings on, because it was not sent to them. They answered nothing.</summary>
    public string? PondRingingForOthers { get; init; }
}
