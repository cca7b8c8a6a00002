namespace ServerlessPond.Monitoring.Ponds;

/// <summary>What a change of limits did to one alert.</summary>
/// <param name="Pond">The id of its pond.</param>
/// <param name="Kind">Which way it moved.</param>
/// <param name="Alert">The alert as the change left it.</param>
public sealed record LimitEffect(string Pond, LimitEffectKind Kind, Alert Alert)
{
    /// <summary>The effects, from a pond's state before and after it was judged by its new limits.</summary>
    internal static List<LimitEffect> Between(string pond, PondState before, PondState after)
    {
        List<LimitEffect> effects = [];
        var changes = after.Outbox.Where(change => change.Number > before.Changes);
        foreach (var changesOfOne in changes.GroupBy(change => change.Alert.Number))
        {
            var alert = changesOfOne.Last().Alert;
            if (KindOf(before.Open(alert.Kind), alert) is { } kind)
            {
                effects.Add(new(pond, kind, alert));
            }
        }

        return effects;
    }

    private static LimitEffectKind? KindOf(Alert? former, Alert alert)
    {
        if (!alert.IsOpen)
        {
            return LimitEffectKind.Ended;
        }

        if (former is null)
        {
            return LimitEffectKind.Raised;
        }

        if (alert.IsCritical != former.IsCritical)
        {
            return alert.IsCritical ? LimitEffectKind.Raised : LimitEffectKind.Eased;
        }

        if (alert.Finding.Recovering != former.Finding.Recovering)
        {
            return alert.Finding.Recovering ? LimitEffectKind.Eased : LimitEffectKind.Raised;
        }

        return null;
    }
}
