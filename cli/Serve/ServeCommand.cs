using System.CommandLine;
using System.Net;
using ServerlessPond.Cli.Stores;
using ServerlessPond.Monitoring;

namespace ServerlessPond.Cli.Serve;

/// <summary><c>pond serve</c>: a whole installation in one process, on one SQLite file.</summary>
internal sealed class ServeCommand : Command
{
    private const string Loopback = "127.0.0.1";
    private const int DefaultPort = 8080;

    private readonly Terminal terminal;
    private readonly Option<string> store = StoreOptions.NewPathOption();

    private readonly Option<string> host = new("--host")
    {
        HelpName = "address",
        Description = "The IP address to listen on; 0.0.0.0 is every one.",
        DefaultValueFactory = _ => Loopback,
    };

    private readonly Option<int> port = new("--port")
    {
        HelpName = "number",
        Description = "The port; 0 takes any that is free.",
        DefaultValueFactory = _ => DefaultPort,
    };

    private readonly Option<bool> demo = new("--demo")
    {
        Description = "Serve a live simulated farm. It sends and keeps nothing.",
    };

    public ServeCommand(Terminal terminal)
        : base("serve", "Run the dashboard, the API and the alerts here. A new farm is set up by a link.")
    {
        this.terminal = terminal;
        Add(store);
        Add(host);
        Add(port);
        Add(demo);
        SetAction(RunAsync);
    }

    /// <summary>Where it listens when no option says otherwise.</summary>
    public static Uri DefaultUrl => new($"http://{Loopback}:{DefaultPort}/");

    private static IPEndPoint ParseEndpoint(string host, int port)
    {
        if (!IPAddress.TryParse(host == "localhost" ? Loopback : host, out var address))
        {
            throw new InputException($"--host is an IP address, not '{host}'.");
        }

        if (port is < IPEndPoint.MinPort or > IPEndPoint.MaxPort)
        {
            throw new InputException($"--port is from 0 to {IPEndPoint.MaxPort}.");
        }

        return new IPEndPoint(address, port);
    }

    private Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var server = new Server(terminal, ParseEndpoint(parsed.GetRequiredValue(host), parsed.GetValue(port)));
        var givenPath = parsed.GetValue(store);
        if (parsed.GetValue(demo))
        {
            if (givenPath is not null)
            {
                throw new InputException("The demo keeps nothing, so it takes no --store.");
            }

            return server.ServeDemoAsync(cancellation);
        }

        var path = givenPath ?? StoreOptions.DefaultPath;
        if (!File.Exists(path))
        {
            AnnounceNewStore(Path.GetFullPath(path));
        }

        return server.ServeStoreAsync(path, cancellation);
    }

    /// <summary>A farm that is started in the wrong folder must be able to see why it seems to be empty.</summary>
    private void AnnounceNewStore(string path)
    {
        if (!Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw new InputException($"There is no store {path}, and no folder to make it in.");
        }

        terminal.Error.WriteLine($"Making a new store, {path}. If you have one already, name it with --store.");
    }
}
