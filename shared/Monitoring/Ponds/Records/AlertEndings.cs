namespace ServerlessPond.Monitoring.Ponds;

/// <summary>
/// Ends alerts because a person changed the pond's records or limits. No such end may pass for a recovery.
/// </summary>
internal static class AlertEndings
{
    public static void EndAll(PondState state, AlertEnding ending, DateTimeOffset now)
    {
        var lastChange = state.Changes;
        foreach (var alert in state.Alerts.ToList())
        {
            state.Clear(alert.Kind, now);
        }

        MarkSince(state, lastChange, ending);
    }

    /// <summary>Gives the reason to every end that was put in the outbox after a numbered change.</summary>
    public static void MarkSince(PondState state, long lastChange, AlertEnding ending)
    {
        for (var i = 0; i < state.Outbox.Count; i++)
        {
            var change = state.Outbox[i];
            if (change.Number > lastChange && !change.Alert.IsOpen)
            {
                state.Outbox[i] = change with { Alert = change.Alert with { Recovered = null, Ending = ending } };
            }
        }
    }
}
