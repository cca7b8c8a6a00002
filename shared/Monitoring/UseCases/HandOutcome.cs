using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>What became of a hand reading.</summary>
/// <param name="Stored">The reading as history has it; null if the person is to be asked first.</param>
/// <param name="Questioned">The variables to ask about.</param>
public sealed record HandOutcome(HistoryEntry? Stored, IReadOnlyList<Variable> Questioned);
