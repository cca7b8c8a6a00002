using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Sqlite;

namespace ServerlessPond.Cli.Tests.Installations;

/// <summary>The commands that move settings and readings, and the errors that all commands share.</summary>
public sealed class InstallationTests : ExampleStore
{
    [Fact]
    public async Task Settings_and_every_reading_move_whole_to_another_store()
    {
        var sheet = Folder.Write(
            "sheet.csv",
            "Date;Time;Oxygen (mg/L);Temp (°C)\n30.01.2025;05:00;2,5;27\n30.01.2025;12:00;7;85\n"
        );
        Assert.Equal(
            "Imported 2 new readings into riverside/north; 0 were there already.",
            await OkAsync("import", sheet, "--pond", "north")
        );
        Assert.Equal(
            "Imported 0 new readings into riverside/north; 2 were there already.",
            await OkAsync("import", sheet, "--pond", "north")
        );
        await SendAsync("""{"do":7}""");
        var settings = await OkAsync("settings");
        var export = await OkAsync("export", "--pond", "north");
        Assert.Equal(
            [
                "time,do,ph,temp,salinity,light,source,flags",
                "2025-01-30T05:00:00+05:30,2.5,,27,,,from a file,",
                "2025-01-30T12:00:00+05:30,7,,85,,,from a file,temp: out of range: a probe's fault code",
            ],
            export.Split('\n')[..3]
        );
        Assert.EndsWith("+05:30,7,,,,,north-probe,", export, StringComparison.Ordinal);
        Assert.Null(Services.GetRequiredService<SqliteWorkQueue>().NextDue(IWorkQueue.Alerts));
        Assert.StartsWith(
            "Imported 0 new",
            await OkAsync("import", Folder.Write("export.csv", export), "--pond", "north"),
            StringComparison.Ordinal
        );

        string[] other = ["--store", Folder.PathOf("other.db")];
        await Pond.RunAsync(["apply", Folder.Write("farm.json", settings), .. other]);
        await Pond.RunAsync(["import", Folder.PathOf("export.csv"), "--pond", "north", .. other]);

        Assert.Equal(settings, (await Pond.RunAsync(["settings", .. other])).Out.TrimEnd());
        Assert.Equal(export, (await Pond.RunAsync(["export", "--pond", "north", .. other])).Out.TrimEnd());
    }

    /// <summary>Never rewrite the file: if this fails, a change has made users' stores unreadable.</summary>
    [Fact]
    public async Task A_store_of_format_1_opens()
    {
        File.Copy(Repository.PathOf("tests/Cli/Installations/format-1.db"), Folder.PathOf("old.db"));
        string[] old = ["--store", Folder.PathOf("old.db")];

        Assert.EndsWith(
            "2026-01-30T05:00:00+05:30,2.5,,,,,from a file,\n",
            (await Pond.RunAsync(["export", "--pond", "north", .. old])).Out,
            StringComparison.Ordinal
        );
        Assert.Matches("owner.*Manager|Manager.*owner", (await Pond.RunAsync(["token", "list", .. old])).Out);
        Assert.Contains(
            "\"timeZone\": \"Asia/Kolkata\"",
            (await Pond.RunAsync(["settings", .. old])).Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_device_named_as_a_formula_is_exported_as_text()
    {
        await ApplyWithAsync("north-probe", "=1+1");
        await SendAsync("""{"do":7,"time":"=cmd|x"}""", "=1+1");

        Assert.EndsWith(
            ",7,,,,,'=1+1,clock: the device said =cmd|x",
            await OkAsync("export", "--pond", "north"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Bad_settings_change_nothing()
    {
        var before = await OkAsync("settings");

        var renamed = before.Replace("Riverside", "Changed", StringComparison.Ordinal);
        var bad = renamed.Replace("prawn", "shark", StringComparison.Ordinal);

        var error = await FailsAsync("apply", Folder.Write("farm.json", bad));

        Assert.Contains("pond 'north': species 'shark' has no preset", error, StringComparison.Ordinal);
        Assert.Equal(before, await OkAsync("settings"));
    }

    [Theory]
    [InlineData("export", "Say which pond with --pond. Farm 'riverside' has: north (North), nursery (Nursery).")]
    [InlineData("export --pond west", "Farm 'riverside' has no pond 'west'")]
    [InlineData("export --farm hill", "There is no farm 'hill'. The store has: riverside.")]
    [InlineData("export --azure", "Give --store or --azure, not both.")]
    [InlineData("apply missing.json", "There is no file missing.json.")]
    [InlineData("alerts mute --pond north --hours 9999", "--hours is from 0 to 720.")]
    [InlineData("alerts test", "Nothing can send the test")]
    [InlineData("alerts test --wait 99", "--wait is from 0 to 15.")]
    [InlineData("health", "No sweep has run yet.")]
    public async Task An_error_is_one_line_that_names_the_cause(string command, string cause) =>
        Assert.Contains(cause, await FailsAsync(command.Split(' ')), StringComparison.Ordinal);

    [Fact]
    public async Task A_mistyped_store_is_not_made()
    {
        var (exit, _, error) = await Pond.RunAsync("health", "--store", Folder.PathOf("typo.db"));

        Assert.Equal(1, exit);
        Assert.Contains("There is no store", error, StringComparison.Ordinal);
        Assert.False(File.Exists(Folder.PathOf("typo.db")));
    }
}
