using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;

namespace ServerlessPond.Cli.Tests.Installations;

/// <summary>What <c>pond export</c> and <c>pond import</c> carry from one store to another, besides readings.</summary>
public sealed class BackupTests : IDisposable
{
    private const string Right = "time,do\n2025-01-30T05:00,4.5\n2025-01-30T12:00,8\n";
    private const string Wrong = "time,do\n2025-01-30T05:00,1.5\n2025-01-30T12:00,3\n";
    private const string AwkwardNote = "=1+1, \"ఉత్తర\"; 40 kg";

    private readonly Pond pond = new();

    public void Dispose() => pond.Dispose();

    [Fact]
    public async Task Withdrawals_names_imports_crops_and_the_log_survive_a_move_to_another_store()
    {
        var export = await ExportOfBusyPondAsync();

        await ApplyAsync("new.db");
        var restored = await RunAsync("new.db", "import", pond.Write("backup.csv", export));
        var repeated = await RunAsync("new.db", "import", pond.PathOf("backup.csv"));

        Assert.Contains("The pond will be empty", restored.Error, StringComparison.Ordinal);
        Assert.StartsWith("Imported 0 new readings", repeated.Out, StringComparison.Ordinal);
        Assert.Equal(export, (await RunAsync("new.db", "export")).Out);

        await using var services = Open("new.db");
        var state = await services.GetRequiredService<PondStore>().GetAsync("riverside", "north", default);
        var log = await services.GetRequiredService<PondLog>().ReadAsync("riverside", "north", TimeRange.All, default);
        var imports = await services.GetRequiredService<ImportList>().ReadAsync("riverside", "north", default);
        Assert.True(state.IsEmpty);
        Assert.Equal([null, AwkwardNote, null], log.Select(entry => entry.Note));
        Assert.Equal("wrong.csv", Assert.Single(imports.Values, import => import.Withdrawn is not null).File);
    }

    [Fact]
    public async Task A_log_that_went_with_its_import_stays_withdrawn_in_another_store()
    {
        var export = await ExportOfBusyPondAsync();
        await ApplyAsync("wrong.db");
        await RunAsync("wrong.db", "import", pond.Write("backup.csv", export));
        await WithdrawNewestImportAsync("wrong.db");
        var withdrawn = (await RunAsync("wrong.db", "export")).Out;
        await ApplyAsync("new.db");

        await RunAsync("new.db", "import", pond.Write("withdrawn.csv", withdrawn));

        Assert.All(withdrawn.TrimEnd().Split('\n').Skip(1), row =>
            Assert.Contains(" by Ana", row, StringComparison.Ordinal)
        );
        Assert.Contains(" by Ana,harvested", withdrawn, StringComparison.Ordinal);
        Assert.DoesNotContain("import by Ana,harvested", withdrawn, StringComparison.Ordinal);
        Assert.Equal(withdrawn, (await RunAsync("new.db", "export")).Out);
    }

    [Fact]
    public async Task A_value_that_was_not_believed_is_not_believed_after_a_restore()
    {
        const string Export =
            "time,do,ph,temp,salinity,light,source,flags,by,import,withdrawn,log,note\n"
            + "2025-01-30T05:00:00+05:30,24,,,,,by hand,"
            + "\"do: not believed: unlikely for this pond and hour, and not confirmed\",Ana,,,,\n";
        await ApplyAsync("pond.db");

        await RunAsync("pond.db", "import", pond.Write("backup.csv", Export));

        Assert.Equal(Export, (await RunAsync("pond.db", "export")).Out);
    }

    [Fact]
    public async Task A_command_that_reads_an_export_as_a_file_skips_what_is_withdrawn_and_says_so()
    {
        var export = pond.Write("backup.csv", await ExportOfBusyPondAsync());

        var converted = await Pond.RunAsync("convert", export);

        var oxygen = converted.Out.TrimEnd().Split('\n').Skip(1).Select(line => line.Split(',')[1]);
        Assert.Equal(["4.5", "8", "6.25"], oxygen);
        Assert.Matches(@"skipped: lines \d+, \d+, \d+: withdrawn", converted.Error);
    }

    [Fact]
    public async Task A_damaged_export_is_refused_by_its_line_and_nothing_is_stored()
    {
        var damaged = (await ExportOfBusyPondAsync()).Replace(",liming,", ",limming,", StringComparison.Ordinal);
        await ApplyAsync("new.db");

        var result = await RunAsync("new.db", "import", pond.Write("backup.csv", damaged));

        Assert.Equal(1, result.Exit);
        Assert.Matches("Line \\d+ of this export has \"limming\" under \"log\"", result.Error);
        Assert.Single((await RunAsync("new.db", "export")).Out.TrimEnd().Split('\n'));
    }

    [Fact]
    public async Task A_file_that_disagrees_is_warned_of_and_is_imported_unless_the_command_says_stop()
    {
        await ApplyAsync("pond.db");
        await RunAsync("pond.db", "import", pond.Write("right.csv", Right));

        var stopped = await RunAsync("pond.db", "import", pond.Write("wrong.csv", Wrong), "--on-disagreement", "stop");
        var taken = await RunAsync("pond.db", "import", pond.PathOf("wrong.csv"));

        Assert.Equal(1, stopped.Exit);
        Assert.Equal(0, taken.Exit);
        Assert.Contains("At 2025-01-30 12:00 the file has 3 and the pond has 8", taken.Error, StringComparison.Ordinal);
        Assert.StartsWith("Imported 2 new readings", taken.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_export_takes_dates_or_a_crop()
    {
        await ExportOfBusyPondAsync();

        var morning = await RunAsync("pond.db", "export", "--from", "2025-01-30", "--before", "2025-01-30T06:00");
        var crop = await RunAsync("pond.db", "export", "--crop", "1");

        Assert.Equal(3, morning.Out.TrimEnd().Split('\n').Length);
        Assert.EndsWith("harvested,\n", crop.Out, StringComparison.Ordinal);
        Assert.DoesNotContain("by hand", crop.Out, StringComparison.Ordinal);
        Assert.Contains(
            "no crop 2",
            (await RunAsync("pond.db", "export", "--crop", "2")).Error,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "--from is a date",
            (await RunAsync("pond.db", "export", "--from", "May")).Error,
            StringComparison.Ordinal
        );
    }

    /// <summary>
    /// A past crop with a right and a withdrawn import, and since then a right and a withdrawn reading.
    /// </summary>
    private async Task<string> ExportOfBusyPondAsync()
    {
        await ApplyAsync("pond.db");
        await RunAsync("pond.db", "import", pond.Write("right.csv", Right));
        await RunAsync("pond.db", "import", pond.Write("wrong.csv", Wrong));

        await using var services = Open("pond.db");
        var farm = (await services.GetRequiredService<FarmStore>().FindAsync("riverside", default))!;
        var north = farm.GetPond("north");
        var logbook = services.GetRequiredService<Logbook>();
        var stocked = new DateTimeOffset(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);
        await logbook.AddAsync(farm, north, new(stocked, LogKind.Stocked, Note: null, "Ana"), default);
        await logbook.AddAsync(farm, north, new(stocked.AddDays(5), LogKind.Liming, AwkwardNote, "Ana"), default);
        await logbook.AddAsync(farm, north, new(stocked.AddDays(90), LogKind.Harvested, Note: null, "Ana"), default);

        var now = TimeProvider.System.GetUtcNow();
        var ingest = services.GetRequiredService<Ingest>();
        var mistake = new Reading(now, 12.5);
        await ingest.ByHandAsync(farm, north, new(now.AddMinutes(-5), 6.25), "Ravi, the watch", default);
        await ingest.ByHandAsync(farm, north, mistake, "Ravi, the watch", default);

        var withdrawals = services.GetRequiredService<Withdrawals>();
        var imports = await services.GetRequiredService<ImportList>().ReadAsync(farm.Id, north.Id, default);
        var wrong = imports.Values.Single(import => import.File == "wrong.csv");
        var mistakeId = new HistoryEntry(HistoryEntry.ByHand, mistake).Id();
        await withdrawals.MarkImportAsync(farm, north, wrong.Id, new("Ana", now), default);
        await withdrawals.MarkReadingAsync(farm, north, mistakeId, new("Ana", now), default);
        return (await RunAsync("pond.db", "export")).Out;
    }

    private async Task WithdrawNewestImportAsync(string store)
    {
        await using var services = Open(store);
        var farm = (await services.GetRequiredService<FarmStore>().FindAsync("riverside", default))!;
        var imports = await services.GetRequiredService<ImportList>().ReadAsync(farm.Id, "north", default);
        var newest = imports.Keys.Max(StringComparer.Ordinal)!;
        var mark = new Withdrawal("Ana", TimeProvider.System.GetUtcNow());
        var withdrawals = services.GetRequiredService<Withdrawals>();
        await withdrawals.MarkImportAsync(farm, farm.GetPond("north"), newest, mark, default);
    }

    private ServiceProvider Open(string store) =>
        new ServiceCollection().AddSqliteStorage(pond.PathOf(store)).AddMonitoring(new()).BuildServiceProvider();

    private Task<CommandResult> ApplyAsync(string store) =>
        Pond.RunAsync("apply", Repository.PathOf("examples/farm.json"), "--store", pond.PathOf(store));

    private Task<CommandResult> RunAsync(string store, params string[] args) =>
        Pond.RunAsync([.. args, "--pond", "north", "--store", pond.PathOf(store)]);
}
