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
    public static void MarkSince(PondState state, long lastChange, AlertEnding ending) =>
        MarkSince(state, lastChange, ending, addDetail: ended => ended);

    /// <summary>The same, for a reason that has more to say of each alert.</summary>
    public static void MarkSince(PondState state, long lastChange, AlertEnding ending, Func<Alert, Alert> addDetail)
    {
        for (var i = 0; i < state.Outbox.Count; i++)
        {
            var change = state.Outbox[i];
            if (change.Number > lastChange && !change.Alert.IsOpen)
            {
                var ended = change.Alert with { Recovered = null, Ending = ending };
                state.Outbox[i] = change with { Alert = addDetail(ended) };
            }
        }
    }
}
