using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Ponds;
using static System.FormattableString;

namespace ServerlessPond.Cli.Outlooks;

/// <summary>What may be said of an outlook's first night. The words, the table and the chart all ask here.</summary>
/// <param name="outlook">The forecast.</param>
/// <param name="zone">The pond's.</param>
/// <param name="now">The reader's present, which may be months after a file's last reading.</param>
/// <param name="verdict">How the water stood at the last reading, if that is known.</param>
internal sealed class FirstNight(Outlook outlook, TimeZoneInfo zone, DateTimeOffset now, PondVerdict? verdict = null)
{
    private readonly NightRisk? risk = outlook.Nights.Count > 0 ? outlook.Nights[0] : null;

    public PondVerdict? Verdict => verdict;

    /// <summary>The night, if it would reassure about water that is not proved safe.</summary>
    public NightRisk? Withheld => verdict is not null && verdict.Allow(risk) is null ? risk : null;

    public IReadOnlyList<NightRisk> NightsShown => [.. outlook.Nights.Where(night => night != Withheld)];

    private bool IsAlreadyUnder => verdict?.Oxygen is { } last && last.Value < outlook.CriticalOxygen;

    /// <summary>Why the nights' lows lie under the curve, which could otherwise reassure.</summary>
    public static string WhyLower(Outlook outlook)
    {
        var isLiftedByWeather = (outlook.NoteFacts ?? []).Any(note => note.Kind == NoteKind.WeatherNotCountedOn);
        return isLiftedByWeather
            ? "Plan by each night's low. The expected path counts on good weather, which may not come."
            : "A night's low allows for past dips here, so it can lie under the expected path.";
    }

    /// <summary>A chance of going under the limit means nothing once oxygen is under it.</summary>
    public string ChanceOf(NightRisk night) =>
        night == risk && IsAlreadyUnder ? "already" : Wording.Chance(night.Chance);

    /// <summary>Null if oxygen has no forecast.</summary>
    public string? InWords()
    {
        if (risk is null)
        {
            return null;
        }

        var isTonight = Night.At(zone, now).Date == risk.Date;
        var name = isTonight ? "Tonight" : Invariant($"Night of {risk.Date:ddd d MMM yyyy}");
        if (Withheld is not null)
        {
            return $"{name}: no forecast is shown, because it would reassure without proof.";
        }

        var words = Wording.English(zone, outlook.Origin);
        var text = $"{name}: oxygen {LowAndChance(risk, words)}";
        var mayAdvise = verdict is null || verdict.AerateBy(risk) is not null;
        if (isTonight && risk.AtRisk && mayAdvise)
        {
            text += $" {Wording.English(zone, now).WhenToAerate(risk)}";
        }

        if (risk.Thin)
        {
            text += " This is a rough guess, from few readings.";
        }

        return isTonight ? text : $"{text} This is not tonight: the forecast starts where the readings end.";
    }

    private string LowAndChance(NightRisk night, Wording words)
    {
        var limit = Wording.Number(outlook.CriticalOxygen);
        if (IsAlreadyUnder)
        {
            return Invariant($"is already under {limit}, with a low of {night.Minimum:0.0} mg/L expected ")
                + $"near {words.When(night.MinimumTime)}.";
        }

        var text = $"{words.Forecast(night, outlook.CriticalOxygen)}.";
        return night.Crossing is { } crossing ? $"{text} Likely under {limit} from {words.When(crossing)}." : text;
    }
}
