using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>
/// Runs a timer's work over the fleet. One page of ponds is done on the spot. More are handed to a queue, so that no
/// run grows with the fleet. A pond that fails does not stop the others: the run does all that it can, and then throws.
/// </summary>
public sealed class Scheduler(
    FarmStore farms,
    Sweep sweep,
    Heartbeat heartbeat,
    ModelJobs models,
    WeatherFetch weather,
    Drills drills,
    IWorkQueue queue
)
{
    public const int PondsInAPage = 100;

    // Each farm works on up to 16 ponds at once, and an instance takes several pages. More only costs connections and
    // memory.
    private const int FarmsAtOnce = 2;
    private const int FarmsListedInARun = 1000;

    /// <summary>For the timers.</summary>
    public async Task StartAsync(JobKind kind, CancellationToken cancellation)
    {
        if (kind == JobKind.Sweep)
        {
            await heartbeat.NoteStartAsync(cancellation);
        }

        await HandOutAsync(new(kind), cancellation);
    }

    /// <summary>For the sweeps and jobs queues.</summary>
    public Task RunAsync(string body, CancellationToken cancellation) =>
        JobMessage.Parse(body) switch
        {
            Job.ListFleet list => HandOutAsync(list, cancellation),
            Job.Page page => RunPageAsync(page, cancellation),
            Job.FetchWeather fetch => FetchWeatherAsync(fetch, cancellation),
            Job.EndDrill drill => drills.RunAsync(drill, cancellation),
            var slow => RunForPondAsync((Job.ForPond)slow, cancellation),
        };

    /// <summary>
    /// Groups farms into pages of about <see cref="PondsInAPage"/> ponds. There is always at least one page.
    /// </summary>
    private static List<List<string>> IntoPages(List<FleetEntry> fleet)
    {
        List<List<string>> pages =
        [
            [],
        ];
        var pondsInPage = 0;
        foreach (var entry in fleet)
        {
            if (pondsInPage > 0 && pondsInPage + entry.Ponds > PondsInAPage)
            {
                pages.Add([]);
                pondsInPage = 0;
            }

            pages[^1].Add(entry.Farm);
            pondsInPage += Math.Max(1, entry.Ponds);
        }

        return pages;
    }

    private async Task HandOutAsync(Job.ListFleet list, CancellationToken cancellation)
    {
        var listed = await farms.ListAsync(list.After, cancellation).Take(FarmsListedInARun).ToListAsync(cancellation);
        var mayHaveMore = listed.Count == FarmsListedInARun;
        var pages = IntoPages(listed).ConvertAll(ids => new Job.Page(list.Kind, ids, IsLast: false));
        pages[^1] = pages[^1] with { IsLast = !mayHaveMore };

        if (list.After is null && pages is [var only])
        {
            await RunPageAsync(only, cancellation);
            return;
        }

        List<Job> jobs = [.. pages];
        if (mayHaveMore)
        {
            jobs.Insert(0, list with { After = listed[^1].Farm });
        }

        await Concurrently.ForEachAsync(jobs, job => job.SendAsync(queue, cancellation), cancellation);
    }

    private async Task RunPageAsync(Job.Page page, CancellationToken cancellation)
    {
        var downtime = page.Kind == JobKind.Sweep ? await heartbeat.LastDowntimeAsync(cancellation) : null;
        await Concurrently.ForEachAsync(
            page.Farms,
            id => RunForFarmAsync(page.Kind, id, downtime, cancellation),
            cancellation,
            FarmsAtOnce
        );
        if (page is { Kind: JobKind.Sweep, IsLast: true })
        {
            await heartbeat.BeatAsync(cancellation);
        }
    }

    private async Task RunForFarmAsync(JobKind kind, string farmId, Downtime? downtime, CancellationToken cancellation)
    {
        if (await farms.FindAsync(farmId, cancellation) is not { } farm)
        {
            return;
        }

        var work = kind switch
        {
            JobKind.Sweep => Task.WhenAll(
                sweep.RunAsync(farm, downtime, cancellation),
                weather.QueueIfDueAsync(farm, cancellation)
            ),
            JobKind.Forecast => models.ForecastAsync(farm, cancellation),
            _ => models.QueueDueRefitsAsync(farm, cancellation),
        };
        await work;
    }

    private async Task FetchWeatherAsync(Job.FetchWeather job, CancellationToken cancellation)
    {
        if (await farms.FindAsync(job.Farm, cancellation) is { } farm)
        {
            await weather.RunAsync(farm, cancellation);
        }
    }

    private async Task RunForPondAsync(Job.ForPond job, CancellationToken cancellation)
    {
        var farm = await farms.FindAsync(job.Farm, cancellation);
        if (farm?.FindPond(job.Pond) is { } pond)
        {
            await models.RunAsync(job, farm, pond, cancellation);
        }
    }
}
