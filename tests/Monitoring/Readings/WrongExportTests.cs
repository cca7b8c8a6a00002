using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.Readings;

/// <summary>Another pond's export, with its log and its own imports, is imported by mistake.</summary>
public class WrongExportTests
{
    private const string GoodImport = "20200101000000000-aaaa";
    private const string BadImport = "20200102000000000-bbbb";

    private readonly TestFarm farm = new();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Withdrawing_it_takes_back_its_harvest_and_rings_for_the_low_that_it_hid(bool hasReadings)
    {
        var id = await ImportAsync(hasReadings ? Readings() : [], [Entry(LogKind.Harvested, daysAgo: 1)]);
        await farm.ReportAsync(2.2, 2.1);
        Assert.Equal(PondStatus.Empty, farm.Verdict().Status);

        await MarkAsync(id, farm.Mark());

        Assert.Null(farm.State.Crop);
        Assert.Equal(Severity.Critical, Assert.Single(farm.Alerts.Open).Alert.Finding.Severity);
    }

    [Fact]
    public async Task One_withdrawal_takes_back_all_of_it_and_a_restore_brings_back_only_what_stood()
    {
        var withdrawnNote = Entry(LogKind.Deaths, daysAgo: 2) with { Withdrawn = farm.Mark() };
        var id = await ImportAsync(Readings(), [Entry(LogKind.Stocked, daysAgo: 9), withdrawnNote]);
        var imports = await farm.Get<ImportList>().ReadAsync("farm", "north", default);
        Assert.Equal(3, imports[id].Readings);

        await MarkAsync(id, farm.Mark());

        Assert.Empty(StandingOxygen());
        Assert.Empty(await StandingLogAsync());
        Assert.Null(farm.State.Crop);

        await MarkAsync(id, mark: null);

        Assert.Equal([5, 6], StandingOxygen());
        Assert.Equal([LogKind.Stocked], await StandingLogAsync());
        Assert.NotNull(farm.State.Crop?.Stocked);
    }

    [Fact]
    public async Task Restoring_it_does_not_empty_the_pond_again()
    {
        var id = await ImportAsync(Readings(), [Entry(LogKind.Liming, 2), Entry(LogKind.Harvested, daysAgo: 1)]);
        await MarkAsync(id, farm.Mark());
        await farm.ReportAsync(2.2, 2.1);

        await MarkAsync(id, mark: null);

        Assert.Equal(Severity.Critical, farm.Level());
        Assert.Equal([LogKind.Liming], await StandingLogAsync());
    }

    [Fact]
    public async Task Its_harvest_does_not_end_an_alarm_for_low_oxygen()
    {
        await farm.ReportAsync(2.2, 2.1);
        await farm.PassAsync(5);

        await ImportAsync([], [Entry(LogKind.Harvested, daysAgo: 0)]);

        Assert.Equal(Severity.Critical, farm.Level());
        Assert.Empty(await StandingLogAsync());
    }

    private LogEntry Entry(LogKind kind, int daysAgo) =>
        new(farm.Now.AddDays(-daysAgo), kind, Note: null, Records.Person);

    private List<HistoryEntry> Readings() =>
        [
            new(HistoryEntry.ByHand, new(farm.Now.AddDays(-5), 5)),
            new(HistoryEntry.FromFile, new(farm.Now.AddDays(-4), 6)) { Import = GoodImport },
            new(HistoryEntry.FromFile, new(farm.Now.AddDays(-3), 7))
            {
                Import = BadImport,
                Withdrawn = farm.Mark() with { WithImport = true },
            },
        ];

    private async Task<string> ImportAsync(List<HistoryEntry> entries, List<LogEntry> log)
    {
        var imports = new Dictionary<string, ImportRecord>
        {
            [GoodImport] = new(GoodImport, "good.csv", Records.Person),
            [BadImport] = new(BadImport, "bad.csv", Records.Person) { Withdrawn = farm.Mark() },
        };
        var file = new ImportFile([], Sources: null) { Records = new(entries, log, imports) };
        var importer = farm.Get<Importer>();
        var plan = await importer.PlanAsync(farm.Settings, TestFarm.North, file, default);
        var id = await importer.StoreAsync(plan, progress: null, default);
        Assert.NotNull(id);
        return id;
    }

    private async Task MarkAsync(string id, Withdrawal? mark)
    {
        await farm.Get<Withdrawals>().MarkImportAsync(farm.Settings, TestFarm.North, id, mark, default);
        await farm.DrainAsync();
    }

    private List<double?> StandingOxygen() =>
        [.. farm.History.Where(one => one.Entry.Withdrawn is null).Select(one => one.Reading.Oxygen)];

    private async Task<List<LogKind>> StandingLogAsync()
    {
        var log = await farm.Get<PondLog>().ReadAsync("farm", "north", TimeRange.All, default);
        return [.. log.Where(entry => entry.Withdrawn is null).Select(entry => entry.Kind)];
    }
}
