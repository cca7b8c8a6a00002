using ServerlessPond.Forecasting;
using ServerlessPond.Forecasting.Contests;
using ServerlessPond.Forecasting.Models;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Outlooks;

/// <summary>
/// Blends other models' forecasts of one variable into an outlook, at the horizons where they have won.
/// </summary>
internal sealed class ModelBlend(OutlookBuilder outlook, Variable variable, IReadOnlyList<ContestWin> wins)
{
    private readonly Dictionary<string, IReadOnlyList<ForecastPoint>> forecasts = [];

    /// <summary>The models whose forecasts it wants.</summary>
    public IEnumerable<string> Models => wins.Select(win => win.Model).Distinct();

    public void Add(string model, IReadOnlyList<ForecastPoint> points) => forecasts[model] = points;

    public void NoteFailure(string model, Exception error)
    {
        var fate = error switch
        {
            NotEnoughDataException => $"could not run ({error.Message.TrimEnd('.')})",
            OperationCanceledException => "ran out of time",
            _ => "failed",
        };
        outlook.Note(NoteKind.ModelFailed, variable, $"For {variable.Label()}, {model} {fate}, so auto stands in.");
    }

    public void AddToOutlook(Tracker tracker)
    {
        var used = wins.Select(AsFarAsItReaches).OfType<ContestWin>().ToList();
        if (used.Count == 0)
        {
            outlook.Add(variable, tracker);
            return;
        }

        var projection = outlook.Project(variable, tracker);
        var auto = projection.Forecast(outlook.Origin, Outlook.Step, Outlook.Steps);
        var blended = new ContestResult(used).Blend(outlook.Origin, auto, forecasts);
        outlook.Add(variable, tracker, Describe(used, OutlookBuilder.LabelOf(projection)), blended);
    }

    private static string Describe(List<ContestWin> used, string autoLabel)
    {
        if (used is [{ Weight: 1 } only] && only.After == TimeSpan.Zero && only.Until == Outlook.Horizon)
        {
            return only.Model;
        }

        return string.Join(", ", [.. used.Select(Describe), $"otherwise {autoLabel}"]);
    }

    private static string Describe(ContestWin win)
    {
        var share = win.Weight < 1 ? FormattableString.Invariant($"{win.Weight * 100:0}% ") : "";
        var from = win.After > TimeSpan.Zero ? $"from {PlainText.Span(win.After)} " : "";
        return $"{share}{win.Model} {from}to {PlainText.Span(win.Until)}";
    }

    /// <summary>
    /// A win cut to the end of its model's forecast; null if that forecast is missing or ends before it.
    /// </summary>
    private ContestWin? AsFarAsItReaches(ContestWin win)
    {
        if (forecasts.GetValueOrDefault(win.Model) is not [.., var last])
        {
            return null;
        }

        var reach = last.Time - outlook.Origin;
        if (reach <= win.After)
        {
            return null;
        }

        return reach < win.Until ? win with { Until = reach } : win;
    }
}
