using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;

namespace ServerlessPond.Web.Tests.Support;

/// <summary><c>pond serve</c> on a scratch file.</summary>
internal sealed class OneMachine : Installation
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("pond-");
    private readonly ServiceProvider services;
    private PondProcess? process;
    private Uri url = null!;

    private OneMachine(TwilioServer twilio)
    {
        Twilio = twilio;
        services = new ServiceCollection()
            .AddMonitoring(new InstallationSettings())
            .AddSqliteStorage(Store)
            .BuildServiceProvider();
        services.GetRequiredService<Database>();
    }

    public string Store => Path.Combine(folder.FullName, "pond.db");

    public override Uri Url => url;

    public override TwilioServer Twilio { get; }

    public override MailServer Mail { get; } = new();

    public override ConcurrentQueue<string> Log => process!.Output;

    /// <summary>The store and the stand-ins, with no server yet.</summary>
    public static async Task<OneMachine> PrepareAsync() => new(await TwilioServer.StartAsync());

    /// <summary>A running server, with both channels and a public address.</summary>
    public static async Task<OneMachine> StartNewAsync()
    {
        var host = await PrepareAsync();
        return await host.StartAsync();
    }

    /// <summary>Starts the server: with both channels and a public address, or with nothing configured.</summary>
    public Task<OneMachine> StartAsync(bool configured = true) =>
        StartWithAsync(configured ? [.. Twilio.Settings, .. Mail.Settings, new("Pond:PublicUrl", PublicUrl)] : []);

    /// <summary>Starts the server with these settings alone.</summary>
    public async Task<OneMachine> StartWithAsync(IEnumerable<KeyValuePair<string, string?>> settings)
    {
        process = await PondProcess.StartAsync(settings, "--store", Store);
        url = process.Url;
        return this;
    }

    public async Task KillAsync()
    {
        await (process?.DisposeAsync() ?? default);
        process = null;
    }

    public override T Get<T>() => services.GetRequiredService<T>();

    public override async ValueTask DisposeAsync()
    {
        await KillAsync();
        await services.DisposeAsync();
        await Twilio.DisposeAsync();
        await Mail.DisposeAsync();
        folder.Delete(recursive: true);
    }
}
