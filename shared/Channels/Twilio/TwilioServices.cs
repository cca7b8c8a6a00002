using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Monitoring.Sending;

namespace ServerlessPond.Channels;

internal static class TwilioServices
{
    /// <summary>
    /// If Twilio is set up, adds texts, calls if there is a number for them, and the callbacks' check.
    /// </summary>
    public static void AddTwilio(this IServiceCollection services, IConfiguration configuration)
    {
        if (ChannelOptions.Read<TwilioOptions>(configuration.GetSection(TwilioOptions.Section)) is not { } options)
        {
            return;
        }

        services.AddProviderClient(TwilioAccount.Name, options.Origin());
        services.AddSingleton(options);
        services.AddSingleton<TwilioAccount>();
        services.AddSingleton(new TwilioSignature(options.AuthToken));
        services.AddSingleton<IChannel, SmsChannel>();
        if (options.CallerNumber() is not null)
        {
            services.AddSingleton<IChannel, CallChannel>();
        }
    }
}
