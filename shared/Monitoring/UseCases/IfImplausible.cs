namespace ServerlessPond.Monitoring.UseCases;

/// <summary>What becomes of a hand reading that is unlikely for its pond and hour.</summary>
public enum IfImplausible
{
    /// <summary>Nobody can be asked. It is stored, but unlikely oxygen is flagged and not believed.</summary>
    Flag,

    /// <summary>Nothing is stored, so that the person can be asked.</summary>
    Ask,

    /// <summary>The person has said that it is right.</summary>
    Believe,
}
