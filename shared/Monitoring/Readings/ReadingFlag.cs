using ServerlessPond.Forecasting;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>A doubt about one value or, with no variable, about the whole reading.</summary>
public sealed record ReadingFlag(Variable? Variable, FlagKind Kind, string Reason)
{
    public override string ToString() => Variable is { } variable ? $"{variable.Key()}: {Reason}" : Reason;
}
