using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Sending;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.WeatherProviders;

namespace ServerlessPond.Monitoring.UseCases;

public static class MonitoringServices
{
    private static readonly TimeSpan WatchdogTimeout = TimeSpan.FromSeconds(10);

    /// <summary>Adds the use cases. The host adds the stores, the queue and the channels.</summary>
    public static IServiceCollection AddMonitoring(this IServiceCollection services, InstallationSettings settings)
    {
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton<IRowCodec<PondState>>(new RememberingCodec<PondState>());
        services.TryAddSingleton<IRowCodec<FarmAlerts>>(new RememberingCodec<FarmAlerts>());

        // The factory's own loggers would write the watchdog's address, which is a secret.
        services
            .AddHttpClient(Heartbeat.WatchdogClient, client => client.Timeout = WatchdogTimeout)
            .RemoveAllLoggers();

        WeatherClient.AddTo(services, settings.Weather);
        return services
            .AddLogging()
            .AddSingleton(settings)
            .AddSingleton(provider => new ChannelSet(
                provider.GetServices<IChannel>().Select(channel => channel.Traits)
            ))
            .AddSingleton<FarmStore>()
            .AddSingleton<PondStore>()
            .AddSingleton<History>()
            .AddSingleton<PondLog>()
            .AddSingleton<ImportList>()
            .AddSingleton<SetAsideStore>()
            .AddSingleton<OutlookStore>()
            .AddSingleton<WeatherStore>()
            .AddSingleton<KnownWeather>()
            .AddSingleton<WeatherFetch>()
            .AddSingleton<FarmAlertsStore>()
            .AddSingleton<AckLinks>()
            .AddSingleton<MessageSender>()
            .AddSingleton<PondRepair>()
            .AddSingleton<Replies>()
            .AddSingleton<Answers>()
            .AddSingleton<Ringing>()
            .AddSingleton<ReachReport>()
            .AddSingleton<ReadingRecorder>()
            .AddSingleton<Ingest>()
            .AddSingleton<HandReadings>()
            .AddSingleton<FarmSetAside>()
            .AddSingleton<LastMessageStore>()
            .AddSingleton<Importer>()
            .AddSingleton<Exporter>()
            .AddSingleton<PondRework>()
            .AddSingleton<LimitReview>()
            .AddSingleton<Withdrawals>()
            .AddSingleton<Logbook>()
            .AddSingleton<OutlookPublisher>()
            .AddSingleton<TrackerRefit>()
            .AddSingleton<SlowModels>()
            .AddSingleton<ModelJobs>()
            .AddSingleton<Notifier>()
            .AddSingleton<AlertActions>()
            .AddSingleton<CurrentAlerts>()
            .AddSingleton<Sweep>()
            .AddSingleton<Heartbeat>()
            .AddSingleton<Drills>()
            .AddSingleton<FailedSends>()
            .AddSingleton<Scheduler>();
    }
}
