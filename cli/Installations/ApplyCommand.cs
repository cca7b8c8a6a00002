using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Cli.Stores;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;

namespace ServerlessPond.Cli.Installations;

/// <summary><c>pond apply</c>: farms' settings from a file into a store.</summary>
internal sealed class ApplyCommand : Command
{
    private const int MaxMegabytes = 64;
    private const int BytesInAMegabyte = 1024 * 1024;

    private readonly Terminal terminal;
    private readonly StoreOptions store;

    private readonly Argument<string> file = new("FILE")
    {
        Description = "A JSON file of farms, ponds, devices and recipients.",
    };

    public ApplyCommand(Terminal terminal)
        : base("apply", "Check a settings file and write its farms to a store. Other farms stay as they are.")
    {
        this.terminal = terminal;
        Add(file);
        store = new StoreOptions(this) { MakesStore = true };
        SetAction(RunAsync);
    }

    private static async Task<IReadOnlyList<Farm>> ReadAsync(string path, CancellationToken cancellation)
    {
        var info = new FileInfo(path);
        if (!info.Exists)
        {
            throw new InputException($"There is no file {path}.");
        }

        if (info.Length > MaxMegabytes * BytesInAMegabyte)
        {
            throw new InputException($"A settings file is at most {MaxMegabytes} MB. Apply its farms in parts.");
        }

        return SettingsFile.Parse(await File.ReadAllBytesAsync(info.FullName, cancellation));
    }

    private static string Summary(IReadOnlyList<Farm> farms)
    {
        var ponds = PlainText.Count(farms.Sum(farm => farm.Ponds.Count), "pond");
        var devices = PlainText.Count(farms.Sum(farm => farm.AllDevices().Count()), "device");
        var recipients = PlainText.Count(farms.Sum(farm => farm.Recipients.Count), "recipient");
        return $"Applied {PlainText.Count(farms.Count, "farm")}: {ponds}, {devices}, {recipients}.";
    }

    private static string Describe(Farm farm, LimitEffect effect, DateTimeOffset now)
    {
        var change = effect.Kind switch
        {
            LimitEffectKind.Ended => "Ended",
            LimitEffectKind.Eased when effect.Alert.Finding.Recovering => "Eased, and no longer ringing",
            LimitEffectKind.Eased => "Eased to a warning, and no longer ringing",
            _ when effect.Alert.IsCritical => "Raised as CRITICAL",
            _ => "Raised as a warning",
        };
        var what = Wording.English(farm.Zone, now).What(effect.Alert);
        return $"{change}: {farm.Id}/{effect.Pond}: {what}.";
    }

    // Some rules depend on what is stored already, so only a store can check them.
    private static async Task TryInMemoryAsync(IReadOnlyList<Farm> farms, CancellationToken cancellation)
    {
        var services = new ServiceCollection().AddSqliteStorage(path: null).AddSingleton<FarmStore>();
        await using var provider = services.BuildServiceProvider();
        await provider.GetRequiredService<FarmStore>().ApplyAsync(farms, cancellation);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        // The file is checked first, so that a bad one leaves no empty store behind.
        var farms = await ReadAsync(parsed.GetRequiredValue(file), cancellation);
        if (store.NamesMissingFile(parsed))
        {
            await TryInMemoryAsync(farms, cancellation);
        }

        await using var services = store.Open(parsed, terminal);
        var warnings = await services.GetRequiredService<FarmStore>().ApplyAsync(farms, cancellation);
        foreach (var warning in warnings)
        {
            terminal.Warn(warning);
        }

        var limitReview = services.GetRequiredService<LimitReview>();
        var effectsByFarm = await Concurrently.SelectAsync(
            farms,
            farm => limitReview.RunAsync(farm, cancellation),
            cancellation
        );
        terminal.Out.WriteLine(Summary(farms));

        var now = services.GetRequiredService<TimeProvider>().GetUtcNow();
        foreach (var (farm, effects) in farms.Zip(effectsByFarm))
        {
            foreach (var effect in effects)
            {
                terminal.Out.WriteLine(Describe(farm, effect, now));
            }
        }
    }
}
