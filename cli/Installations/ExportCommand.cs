using System.CommandLine;
using ServerlessPond.Cli.Stores;
using ServerlessPond.Loggers;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Cli.Installations;

/// <summary><c>pond export</c>: a pond's history and log, as CSV.</summary>
internal sealed class ExportCommand : Command
{
    private readonly Option<string> from = new("--from")
    {
        HelpName = "time",
        Description = "The first date or time, such as 2026-01-30, by the farm's clock.",
    };
    private readonly Option<string> before = new("--before")
    {
        HelpName = "time",
        Description = "The first date or time that is left out.",
    };
    private readonly Option<int?> crop = new("--crop")
    {
        HelpName = "number",
        Description = "One crop, from its stocking to its harvest. The oldest is 1.",
    };

    public ExportCommand(Terminal terminal)
        : base("export", "Write a pond's readings, log and crops as CSV. `pond import` reads it back.")
    {
        this.RunOnFarm(terminal, RunAsync, takesPond: true);
        Add(from);
        Add(before);
        Add(crop);
    }

    private static DateTimeOffset? TimeOf(FarmContext context, Option<string> option)
    {
        if (context.Parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        return context.Farm.Zone.ParseTime(text)
            ?? throw new InputException($"{option.Name} is a date or time such as 2026-01-30, not '{text}'.");
    }

    private async Task RunAsync(FarmContext context, CancellationToken cancellation)
    {
        var pond = context.ChosenPond();
        var range = await RangeAsync(context, pond, cancellation);
        var export = await context.Get<Exporter>().OpenAsync(context.Farm, pond, range, cancellation);
        await HistoryCsv.WriteAsync(export, context.Farm.Zone, context.Terminal.Out.WriteAsync);
    }

    private async Task<TimeRange> RangeAsync(FarmContext context, Pond pond, CancellationToken cancellation)
    {
        var range = new TimeRange(TimeOf(context, from) ?? History.Beginning, TimeOf(context, before) ?? History.End);
        if (range.From >= range.Before)
        {
            throw new InputException("--from must be earlier than --before.");
        }

        if (context.Parsed.GetValue(crop) is not { } number)
        {
            return range;
        }

        if (range != TimeRange.All)
        {
            throw new InputException("Give either --crop, or --from and --before.");
        }

        var crops = await context.Get<PondLog>().CropsAsync(context.Farm.Id, pond.Id, cancellation);
        return TimeRange.Of(Crops.Numbered(crops, number));
    }
}
