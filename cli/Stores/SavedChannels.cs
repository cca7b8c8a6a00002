using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Sqlite;
using ServerlessPond.Web.Access;

namespace ServerlessPond.Cli.Stores;

/// <summary>The first run keeps its ntfy server in the store, so that a farm needs no file of settings.</summary>
internal static class SavedChannels
{
    private const string NtfyUrl = "Ntfy:Url";

    /// <summary>The environment's settings, with the store's ntfy server unless they name one of their own.</summary>
    public static async Task<IConfiguration> AddToAsync(
        IConfiguration environment,
        string path,
        CancellationToken cancellation
    )
    {
        if (!string.IsNullOrWhiteSpace(environment[NtfyUrl]))
        {
            return environment;
        }

        await using var storage = new ServiceCollection().AddSqliteStorage(path).BuildServiceProvider();
        var server = await FirstRun.FindNtfyServerAsync(storage.GetRequiredService<ITableStore>(), cancellation);
        return new ConfigurationBuilder()
            .AddConfiguration(environment)
            .AddInMemoryCollection([new(NtfyUrl, server)])
            .Build();
    }
}
