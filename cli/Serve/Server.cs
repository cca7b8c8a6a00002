using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using ServerlessPond.Channels;
using ServerlessPond.Cli.Serve.Links;
using ServerlessPond.Cli.Serve.Workers;
using ServerlessPond.Cli.Simulation;
using ServerlessPond.Cli.Stores;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;
using ServerlessPond.Web;
using ServerlessPond.Web.Access;

namespace ServerlessPond.Cli.Serve;

/// <summary>The host of <c>pond serve</c>: the web application and the workers, until it is stopped.</summary>
internal sealed class Server(Terminal terminal, IPEndPoint endpoint)
{
    public async Task ServeStoreAsync(string path, CancellationToken cancellation)
    {
        if (await ServeUntilSetUpAsync(path, cancellation) is { } port)
        {
            // The channels are fixed as a host is built, so a new one needs a new host. The browser waits for it.
            await new Server(terminal, new IPEndPoint(endpoint.Address, port)).ServeStoreAsync(path, cancellation);
        }
    }

    /// <summary>The demo is in memory, and ignores the environment's channels and addresses.</summary>
    public async Task ServeDemoAsync(CancellationToken cancellation)
    {
        var builder = CreateBuilder(storePath: null);
        builder.Services.AddSimulatedChannels(Show);
        builder.Services.AddMonitoring(new InstallationSettings());
        builder.Services.AddSingleton<LiveDemo>();
        builder.Services.AddHostedService<DemoTimer>();
        await using var app = builder.Build();

        var token = await app.Services.GetRequiredService<LiveDemo>().PrepareAsync(cancellation);
        var url = await StartAsync(app, isDemo: true, cancellation);
        terminal.Out.WriteLine($"Serving a simulated farm at {url}");
        terminal.Out.WriteLine($"Sign in: {TokenStore.SignInLink(url, token)}");
        terminal.Out.WriteLine("Messages are shown here and never sent. Ctrl+C stops it.");
        await app.WaitForShutdownAsync(cancellation);
    }

    private static void ConfigureLogging(ILoggingBuilder logging)
    {
        // Below warnings, ASP.NET logs each request's path, which can be a signed link.
        logging.SetMinimumLevel(LogLevel.Warning);

        // The command itself reports a failure to start.
        logging.AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
        logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        logging.AddSimpleConsole(console =>
        {
            console.SingleLine = true;
            console.TimestampFormat = "yyyy-MM-ddTHH:mm:sszzz ";
        });
    }

    /// <summary>A browser cannot open the address that stands for every interface, so it is given loopback.</summary>
    private static Uri BrowsableUrl(string listening) =>
        new(
            listening
                .Replace("0.0.0.0", "127.0.0.1", StringComparison.Ordinal)
                .Replace("[::]", "[::1]", StringComparison.Ordinal)
        );

    private static async Task<List<Recipient>> EveryRecipientAsync(FarmStore farms)
    {
        List<Recipient> people = [];
        try
        {
            await foreach (var entry in farms.ListAsync(after: null, CancellationToken.None))
            {
                var farm = await farms.FindAsync(entry.Farm, CancellationToken.None);
                people.AddRange(farm?.Recipients ?? []);
            }
        }
        catch (UnreadableRowException)
        {
            // The sweep reports it, and one farm's damaged settings must not stop the server.
        }

        return people;
    }

    /// <summary>Returns its port if the first run added a channel, and null if it was stopped for good.</summary>
    private async Task<int?> ServeUntilSetUpAsync(string path, CancellationToken cancellation)
    {
        var builder = CreateBuilder(path);
        builder.Services.AddChannels(await SavedChannels.AddToAsync(terminal.Configuration, path, cancellation));
        builder.Services.AddAnswerWorkers();
        builder.Services.AddLinks(terminal.Configuration, path);
        var configured = InstallationSettings.From(terminal.Configuration);
        builder.Services.AddMonitoring(await SigningKey.EnsureAsync(configured, path, cancellation));
        await using var app = builder.Build();

        var url = await StartAsync(app, isDemo: false, cancellation);
        var fullPath = app.Services.GetRequiredService<Database>().FilePath;
        await ListeningNote.LeaveAsync(app.Services.GetRequiredService<ITableStore>(), fullPath, url, terminal);
        terminal.Out.WriteLine($"Serving {path} at {url}");
        var firstRun = app.Services.GetRequiredService<FirstRun>();

        // A new code ends the old one, so it is made only once this server is sure to have its port.
        if (await firstRun.OpenAsync(CancellationToken.None) is { } code)
        {
            var onNetwork = SetupInvitation.AddressesOnNetwork(endpoint.Address);
            SetupInvitation.Print(terminal, SetupInvitation.Roots(url, configured.PublicUrl, onNetwork), code);
        }
        else
        {
            terminal.Out.WriteLine("`pond token create` prints a link that signs you in. Ctrl+C stops the server.");
        }

        var shutdown = app.WaitForShutdownAsync(cancellation);
        var needsNewHost = await Task.WhenAny(shutdown, firstRun.ChannelAdded) != shutdown;

        // A host that is stopping finishes the requests that it has, so the first run still gets its answer.
        app.Lifetime.StopApplication();
        await shutdown;
        return needsNewHost && !cancellation.IsCancellationRequested ? url.Port : null;
    }

    private WebApplicationBuilder CreateBuilder(string? storePath)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore();
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Listen(endpoint);
        });
        ConfigureLogging(builder.Logging);
        builder.Services.AddSqliteStorage(storePath).AddWeb().AddWorkers();
        return builder;
    }

    /// <summary>Ends after the first sweep, so that health is true by the time that the address is shown.</summary>
    private async Task<Uri> StartAsync(WebApplication app, bool isDemo, CancellationToken cancellation)
    {
        app.Run(app.Services.GetRequiredService<WebApp>().HandleAsync);
        await app.StartAsync(cancellation);

        var channels = app.Services.GetRequiredService<ChannelSet>();
        var publicUrl = app.Services.GetRequiredService<InstallationSettings>().PublicUrl;
        var people = await EveryRecipientAsync(app.Services.GetRequiredService<FarmStore>());
        var warnings = SetupWarnings.Of(channels, people, endpoint, publicUrl, isDemo);
        foreach (var warning in warnings)
        {
            terminal.Warn(warning);
        }

        // An interruption is left to the host, which then stops its workers in good order.
        var firstSweep = app.Services.FirstSweepAsync().WaitAsync(cancellation);
        await firstSweep.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return BrowsableUrl(app.Urls.Single());
    }

    private void Show(SimulatedMessage sent)
    {
        var line = $"simulated {sent.Channel.NameInSentence()} to {sent.Message.To}: {sent.Preview}";
        terminal.Error.WriteLine(PlainText.OneLine(line));
    }
}
