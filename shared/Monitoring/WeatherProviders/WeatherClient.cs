using System.Net;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Net.Http.Headers;

namespace ServerlessPond.Monitoring.WeatherProviders;

/// <summary>Asks the provider for a forecast. Its failure is an answer, and never an exception.</summary>
internal sealed class WeatherClient(
    InstallationSettings installation,
    IHttpClientFactory httpClients,
    TimeProvider clock,
    ILogger logger
)
{
    private const string ClientName = "weather";

    // A real answer is about 50 kB, with up to 340 periods.
    private const int MaxAnswerBytes = 1024 * 1024;
    private const int MaxPeriods = 1000;

    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LeastWaitAfterRefusal = TimeSpan.FromHours(1);
    private static readonly TimeSpan LeastReach = TimeSpan.FromDays(1);

    private readonly IWeatherProvider provider = installation.Weather.UsesOpenMeteo
        ? new OpenMeteo(installation.Weather)
        : new MetNorway(installation.Weather);

    private string Name => provider.Credit.Name;

    /// <summary>Adds a client that leaves no address in a log or a trace, as that holds a position and a key.</summary>
    public static void AddTo(IServiceCollection services, WeatherSettings settings)
    {
        services
            .AddHttpClient(ClientName, ConfigureClient)
            .RemoveAllLoggers()
            .ConfigurePrimaryHttpMessageHandler(CreateHandler);

        void ConfigureClient(HttpClient client)
        {
            client.Timeout = Timeout.InfiniteTimeSpan;
            client.MaxResponseContentBufferSize = MaxAnswerBytes;
            var version = typeof(WeatherClient).Assembly.GetName().Version?.ToString(fieldCount: 3);
            var identity = $"ServerlessPond/{version} {settings.Contact}".TrimEnd();
            client.DefaultRequestHeaders.TryAddWithoutValidation(HeaderNames.UserAgent, identity);
        }

        // MET Norway requires compression and redirects. Without a propagator, the handler starts no activity.
        SocketsHttpHandler CreateHandler() =>
            new()
            {
                AutomaticDecompression = DecompressionMethods.GZip | DecompressionMethods.Deflate,
                AllowAutoRedirect = true,
                UseCookies = false,
                UseProxy = settings.Url is not { IsLoopback: true },
                ActivityHeadersPropagator = null,
            };
    }

    /// <param name="place">Where.</param>
    /// <param name="known">What is stored of that place, which the provider need not send again.</param>
    /// <param name="cancellation">Stops the request.</param>
    public async Task<WeatherAnswer> AskAsync(Place place, PlaceWeather known, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, provider.UrlOf(place));
        var isConditional = known.LastModified is not null && known.Forecast?.Credit == provider.Credit;
        if (isConditional)
        {
            request.Headers.TryAddWithoutValidation(HeaderNames.IfModifiedSince, known.LastModified);
        }

        using var timer = new CancellationTokenSource(RequestTimeout, clock);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation, timer.Token);
        using var http = httpClients.CreateClient(ClientName);
        try
        {
            using var response = await http.SendAsync(request, deadline.Token);
            return Interpret(response, isConditional);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new() { Trouble = $"{Name} did not answer in time." };
        }
        catch (Exception error) when (error is HttpRequestException or IOException or InvalidDataException)
        {
            // The exception's own words are left out, as they may quote the address.
            return new() { Trouble = $"{Name} could not be reached, or its answer did not arrive whole." };
        }
    }

    private static string? LastModifiedOf(HttpResponseMessage response) =>
        response.Content.Headers.NonValidated.TryGetValues(HeaderNames.LastModified, out var values)
            ? values.FirstOrDefault()
            : null;

    /// <exception cref="InvalidDataException">The forecast must not take the place of the last one.</exception>
    private static void RequireUsable(IReadOnlyList<WeatherPeriod> periods, DateTimeOffset now)
    {
        if (periods.Count > MaxPeriods)
        {
            throw new InvalidDataException("it is too long");
        }

        if (periods.Zip(periods.Skip(1)).Any(pair => pair.Second.Time <= pair.First.Time))
        {
            throw new InvalidDataException("its times are out of order");
        }

        if (periods.Select(period => period.ToRow(issued: null).Fault).OfType<string>().FirstOrDefault() is { } fault)
        {
            throw new InvalidDataException(fault);
        }

        if (!periods.Any(period => period.HasDriver && period.Time >= now + LeastReach))
        {
            throw new InvalidDataException("it says nothing of tomorrow");
        }
    }

    private WeatherAnswer Interpret(HttpResponseMessage response, bool isConditional)
    {
        var status = (int)response.StatusCode;
        switch (response.StatusCode)
        {
            case HttpStatusCode.OK:
                return ReadForecast(response);
            case HttpStatusCode.NonAuthoritativeInformation:
                logger.WeatherServiceEnding(Name);
                return ReadForecast(response);
            case HttpStatusCode.NotModified when isConditional:
                return new() { Wait = WaitAskedBy(response) };
            case HttpStatusCode.TooManyRequests:
                return Refusal(response, $"{Name} has asked for fewer requests ({status}).");
            case HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden:
                return Refusal(response, $"{Name} refused the request ({status}). Check {provider.CredentialSetting}.");
            case HttpStatusCode.BadRequest when installation.Weather.Key is not null:
                return new() { Trouble = $"{Name} answered {status}. Check {provider.CredentialSetting}." };
            default:
                return new() { Trouble = $"{Name} answered {status}.", Wait = WaitAskedBy(response) };
        }
    }

    private WeatherAnswer Refusal(HttpResponseMessage response, string trouble)
    {
        var wait = TimeMath.Longer(WaitAskedBy(response), LeastWaitAfterRefusal);
        return new()
        {
            Trouble = trouble,
            Wait = wait,
            IsRefusal = true,
        };
    }

    private WeatherAnswer ReadForecast(HttpResponseMessage response)
    {
        var answer = new WeatherAnswer { Wait = WaitAskedBy(response) };
        try
        {
            var now = clock.GetUtcNow();
            var forecast = provider.Read(response.Content.ReadAsStream(), now);
            RequireUsable(forecast.Periods, now);
            return answer with { Forecast = forecast, LastModified = LastModifiedOf(response) };
        }
        catch (JsonException)
        {
            return answer with { Trouble = $"The answer from {Name} is not a forecast." };
        }
        catch (InvalidDataException error)
        {
            return answer with { Trouble = $"The forecast from {Name} cannot be used: {error.Message}." };
        }
    }

    private TimeSpan WaitAskedBy(HttpResponseMessage response)
    {
        var retry = response.Headers.RetryAfter;
        if (retry?.Delta is { } delta)
        {
            return delta;
        }

        // An Expires header that is not a date is read as the earliest time that there is.
        var now = clock.GetUtcNow();
        return TimeMath.Later(retry?.Date ?? response.Content.Headers.Expires, now) - now;
    }
}
