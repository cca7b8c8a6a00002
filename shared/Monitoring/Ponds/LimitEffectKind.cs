namespace ServerlessPond.Monitoring.Ponds;

/// <summary>Which way a change of limits moved an alert.</summary>
public enum LimitEffectKind
{
    /// <summary>It opened, turned critical, or no longer counts as recovering.</summary>
    Raised,

    /// <summary>It turned from critical into a warning, or now counts as recovering.</summary>
    Eased,

    Ended,
}
