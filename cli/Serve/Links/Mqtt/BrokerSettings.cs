using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Configuration;
using MQTTnet;
using MQTTnet.Formatter;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Cli.Serve.Links.Mqtt;

/// <summary>The installation's MQTT broker, from the configuration section <c>Mqtt</c>.</summary>
internal sealed class BrokerSettings
{
    private const string PlainScheme = "mqtt";
    private const string TlsScheme = "mqtts";
    private const int PlainPort = 1883;
    private const int TlsPort = 8883;

    // Every broker must take an id of 23 letters and digits.
    private const int MaxClientIdLength = 23;

    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan AnswerWithin = TimeSpan.FromSeconds(20);

    private readonly Uri url;
    private readonly string? user;
    private readonly string? password;
    private readonly X509Certificate2Collection? authorities;
    private readonly string clientId;

    private BrokerSettings(Uri url, IConfiguration section, string storePath)
    {
        this.url = url;
        user = TextOrNull(section["User"]);
        password = TextOrNull(section["Password"]);
        if (password is not null && user is null)
        {
            throw new InputException("Mqtt__Password needs Mqtt__User.");
        }

        if (TextOrNull(section["CaFile"]) is { } file)
        {
            if (!UsesTls)
            {
                throw new InputException("Mqtt__CaFile needs an mqtts:// address.");
            }

            authorities = ReadAuthorities(file);
        }

        // The broker keeps messages for this id while it is offline, so it must be the same after a restart.
        var hash = Keys.Of($"{Environment.MachineName}|{Path.GetFullPath(storePath)}");
        clientId = $"pond{hash}"[..MaxClientIdLength];
    }

    /// <summary>The host and the port, which are no secret.</summary>
    public string Address => $"{url.Host}:{Port}";

    private bool UsesTls => url.Scheme == TlsScheme;

    private int Port
    {
        get
        {
            var usual = UsesTls ? TlsPort : PlainPort;
            return url.Port > 0 ? url.Port : usual;
        }
    }

    /// <summary>Gives null if no broker is set up.</summary>
    /// <exception cref="InputException">A setting is not valid. The message quotes no secret.</exception>
    public static BrokerSettings? From(IConfiguration configuration, string storePath)
    {
        var section = configuration.GetSection("Mqtt");
        if (TextOrNull(section["Url"]) is not { } address)
        {
            var hasOthers = section.GetChildren().Any(setting => !string.IsNullOrEmpty(setting.Value));
            if (hasOthers)
            {
                throw new InputException("Mqtt__Url is missing, though other Mqtt settings are given.");
            }

            return null;
        }

        var isUrl = Uri.TryCreate(address, UriKind.Absolute, out var url);
        if (!isUrl || url is not { Scheme: PlainScheme or TlsScheme, Host.Length: > 0, UserInfo: "" })
        {
            throw new InputException(
                "Mqtt__Url must be an address such as mqtt://127.0.0.1 or mqtts://broker.example:8883. "
                    + "The login goes in Mqtt__User and Mqtt__Password."
            );
        }

        return new(url, section, storePath);
    }

    /// <summary>Version 3.1.1 is the one that every broker speaks, and it has all that is needed here.</summary>
    public MqttClientOptions ToClientOptions()
    {
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(url.IdnHost, Port)
            .WithProtocolVersion(MqttProtocolVersion.V311)
            .WithClientId(clientId)
            .WithCleanSession(false)
            .WithKeepAlivePeriod(KeepAlive)
            .WithTimeout(AnswerWithin);
        if (user is not null)
        {
            options.WithCredentials(user, password);
        }

        if (UsesTls)
        {
            options.WithTlsOptions(ConfigureTls);
        }

        return options.Build();
    }

    private static string? TextOrNull(string? setting) => string.IsNullOrEmpty(setting) ? null : setting;

    private static X509Certificate2Collection ReadAuthorities(string file)
    {
        var certificates = new X509Certificate2Collection();
        try
        {
            certificates.ImportFromPemFile(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new InputException($"Mqtt__CaFile cannot be read. {error.Message}", error);
        }

        if (certificates.Count == 0)
        {
            throw new InputException("Mqtt__CaFile holds no PEM certificate.");
        }

        return certificates;
    }

    private void ConfigureTls(MqttClientTlsOptionsBuilder tls)
    {
        // A farm's own authority has no revocation list, and readings must not wait for anyone else's.
        tls.UseTls().WithTargetHost(url.IdnHost).WithRevocationMode(X509RevocationMode.NoCheck);
        if (authorities is not null)
        {
            tls.WithTrustChain(authorities);
        }
    }
}
