using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;
using ServerlessPond.Web.Access;

namespace ServerlessPond.Benchmarks.Load;

/// <summary>Times ingest through <c>pond serve</c>, in turns with SQLite making the same durable writes bare.</summary>
internal sealed class ServeThroughput(ServedPond server, ITableStore served, BareSqlite bare, List<string> keys)
{
    private const int Ponds = 200;
    private const int WarmUpRounds = 30;
    private const int Rounds = 15;

    private static readonly int[] DevicesAtOnce = [1, 8];
    private static readonly SimulatedFleet Fleet = new(Ponds);

    /// <param name="pond">The path of pond.dll.</param>
    public static async Task RunAsync(string pond)
    {
        var folder = Directory.CreateTempSubdirectory("pond-");
        try
        {
            var path = Path.Combine(folder.FullName, "served.db");
            await using var services = new ServiceCollection()
                .AddSqliteStorage(path)
                .AddMonitoring(new InstallationSettings())
                .AddSingleton<TokenStore>()
                .BuildServiceProvider();
            var keys = await SeedAsync(services);
            using var bare = new BareSqlite(Path.Combine(folder.FullName, "bare.db"));
            using var server = await ServedPond.StartAsync(pond, path);
            await new ServeThroughput(server, services.GetRequiredService<ITableStore>(), bare, keys).PrintAsync();
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Returns each pond's device key.</summary>
    private static async Task<List<string>> SeedAsync(ServiceProvider services)
    {
        var grown = await GrownPond.GrowAsync(SimulatedFleet.Now, TimeSpan.FromMinutes(1));
        var farms = services.GetRequiredService<FarmStore>();
        await Fleet.SeedAsync(farms, services.GetRequiredService<ITableStore>(), grown.State);

        List<string> keys = [];
        var tokens = services.GetRequiredService<TokenStore>();
        foreach (var device in Enumerable.Range(0, Ponds).Select(pond => SimulatedFleet.Probe(pond).Device))
        {
            var farm = await farms.OfDeviceAsync(device, farmId: null, default);
            var issued = await tokens.CreateAsync(farm!, Role.Device, device, default);
            keys.Add(issued.Token);
        }

        return keys;
    }

    private async Task PrintAsync()
    {
        await RunRoundsAsync(WarmUpRounds, DevicesAtOnce[^1]);
        foreach (var atOnce in DevicesAtOnce)
        {
            var rounds = await RunRoundsAsync(Rounds, atOnce);
            var servedRate = rounds.Select(round => round.ServedRate).Median();
            var shares = rounds.ConvertAll(round => round.ServedRate / round.BareRate);
            Console.WriteLine(
                $"{atOnce} at once: pond serve {servedRate:F0} readings a second "
                    + $"at {rounds.Average(round => round.ProcessorMs):F2} ms of processor time each, "
                    + $"bare {rounds.Select(round => round.BareRate).Median():F0}. "
                    + $"Share: median {shares.Median():P0}, from {shares.Min():P0} to {shares.Max():P0}."
            );
        }
    }

    private async Task<List<Round>> RunRoundsAsync(int count, int atOnce)
    {
        List<Round> rounds = [];
        while (rounds.Count < count)
        {
            rounds.Add(await RunRoundAsync(atOnce));
        }

        return rounds;
    }

    /// <summary>Posts a reading from every pond, and then writes the rows which that made to the bare file.</summary>
    private async Task<Round> RunRoundAsync(int atOnce)
    {
        var ponds = Enumerable.Range(0, Ponds).ToList();
        var time = SimulatedFleet.Now;
        var bodies = ponds.ConvertAll(pond => SimulatedFleet.Message(pond, time, isLow: false).Body);

        var processorBefore = server.ProcessorTime;
        var watch = Stopwatch.StartNew();
        await Concurrently.ForEachAsync(ponds, pond => server.PostAsync(keys[pond], bodies[pond]), default, atOnce);
        var servedRate = Ponds / watch.Elapsed.TotalSeconds;
        var processorMs = (server.ProcessorTime - processorBefore).TotalMilliseconds / Ponds;

        var written = await Concurrently.SelectAsync(ponds, pond => RowsWrittenAsync(pond, time), default);
        watch.Restart();
        foreach (var pond in ponds)
        {
            bare.Commit(Fleet.PartitionOf(pond), written[pond]);
        }

        return new(servedRate, Ponds / watch.Elapsed.TotalSeconds, processorMs);
    }

    /// <summary>The pond's state, its reading and its device's last message.</summary>
    private async Task<List<StoredRow>> RowsWrittenAsync(int pond, DateTimeOffset time)
    {
        var probe = SimulatedFleet.Probe(pond);
        var partition = Fleet.PartitionOf(pond);
        var state = await served.GetAsync(partition, SimulatedFleet.StateKey, default);
        var reading = await served.GetAsync(partition, new HistoryEntry(probe.Device, probe.At(time)).Key(), default);
        var message = await served.PrefixAsync(partition, "last-message|", default).SingleAsync();
        return [state!, reading ?? throw new InvalidOperationException("A reading was not stored."), message];
    }

    /// <summary>The rates are in readings a second, and the server's processor time is for one reading.</summary>
    private sealed record Round(double ServedRate, double BareRate, double ProcessorMs);
}
