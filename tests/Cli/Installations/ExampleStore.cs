using System.Text;
using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;

namespace ServerlessPond.Cli.Tests.Installations;

/// <summary>A real SQLite file with the example farm in it, for the commands that work on a store.</summary>
public abstract class ExampleStore : IAsyncLifetime, IDisposable
{
    private protected Pond Folder { get; } = new();

    private protected ServiceProvider Services { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        Assert.Equal(
            "Applied 1 farm: 2 ponds, 1 device, 2 recipients.",
            await OkAsync("apply", Repository.PathOf("examples/farm.json"))
        );
        Services = new ServiceCollection()
            .AddSqliteStorage(Folder.PathOf("pond.db"))
            .AddMonitoring(new())
            .BuildServiceProvider();
    }

    public async Task DisposeAsync() => await Services.DisposeAsync();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected Task<IngestResult> SendAsync(string body, string device = "north-probe") =>
        Services
            .GetRequiredService<Ingest>()
            .RunAsync([new(device, TimeProvider.System.GetUtcNow(), Encoding.UTF8.GetBytes(body))], default);

    /// <summary>Applies the stored settings again, with some of their text replaced.</summary>
    private protected async Task ApplyWithAsync(string text, string replacement)
    {
        var settings = (await OkAsync("settings")).Replace(text, replacement, StringComparison.Ordinal);
        await OkAsync("apply", Folder.Write("farm.json", settings));
    }

    private protected async Task<string> OkAsync(params string[] args)
    {
        var (exit, output, error) = await Pond.RunAsync([.. args, "--store", Folder.PathOf("pond.db")]);
        Assert.True(exit == 0, error);
        return output.TrimEnd();
    }

    private protected async Task<string> FailsAsync(params string[] args)
    {
        var (exit, _, error) = await Pond.RunAsync([.. args, "--store", Folder.PathOf("pond.db")]);
        Assert.Equal(1, exit);
        return Assert.Single(error.TrimEnd().Split('\n'));
    }
}
