using System.Net.Http.Json;
using ServerlessPond.Cli.Access;
using ServerlessPond.Cli.Stores;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Web.Access;

namespace ServerlessPond.Cli.Doctor;

/// <summary>Posts a low for a scratch pond as a device would, and times its alarm to each provider.</summary>
internal sealed class Drill(StoreContext context, HttpClient http, Uri address, Remedies remedies)
{
    public const string Subject = "Drill";

    public static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(6);

    private const double LowMgPerLitre = 1.5;

    // On Azure, two functions may have to start from cold, one after the other.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(4);
    private static readonly TimeSpan BetweenReadings = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan RingsFor = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestCleanUp = TimeSpan.FromSeconds(45);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private readonly Drills drills = context.Get<Drills>();
    private readonly TimeProvider clock = context.Get<TimeProvider>();

    /// <param name="scratch">What <see cref="Drills.StartAsync"/> made. It is removed, however the drill ends.</param>
    /// <param name="cancellation">Ends the drill early.</param>
    public async Task<List<Diagnosis>> RunAsync(Farm scratch, CancellationToken cancellation)
    {
        try
        {
            var key = await context.Tokens().CreateAsync(scratch, Role.Device, Drills.Device, cancellation);
            var started = clock.GetTimestamp();
            await PostLowAsync(key.Token, cancellation);
            return await WatchAsync(scratch, started, cancellation);
        }
        finally
        {
            await CleanUpAsync(scratch);
        }
    }

    private static bool HasBeenTried(Delivery message) =>
        message.Status != DeliveryStatus.Pending || message is { Attempts: > 0, Claim: null };

    private static bool HasGone(Delivery message) =>
        message.Status is DeliveryStatus.Sent or DeliveryStatus.Delivered or DeliveryStatus.Unanswered;

    private static Diagnosis Judge(Delivery message, TimeSpan taken)
    {
        var route = $"The alarm to {message.Recipient} by {ChannelTraits.Of(message.Medium).NameInSentence()}";
        if (HasGone(message))
        {
            var seconds = FormattableString.Invariant($"{taken.TotalSeconds:0.0} s");
            return Diagnosis.Good(Subject, $"{route} was taken by its provider {seconds} after the reading.");
        }

        var remedy = "Mend that address or channel, and run the drill again.";
        return Diagnosis.Failure(Subject, $"{route} did not go. {message.Explain()}", remedy);
    }

    /// <summary>One low reading alone would be taken for a spike, so it sends two.</summary>
    private async Task PostLowAsync(string key, CancellationToken cancellation)
    {
        DateTimeOffset[] times = [context.Now - BetweenReadings, context.Now];
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(address, "api/v1/telemetry"));
        request.Headers.Authorization = new("Bearer", key);
        request.Content = JsonContent.Create(times.Select(time => new { time, @do = LowMgPerLitre }));
        using var response = await http.SendAsync(request, cancellation);
        if (!response.IsSuccessStatusCode)
        {
            throw new IOException($"{address} refused the reading, with status {(int)response.StatusCode}.");
        }
    }

    private async Task<List<Diagnosis>> WatchAsync(Farm scratch, long started, CancellationToken cancellation)
    {
        Dictionary<Contact, Diagnosis> tried = [];
        var waiting = scratch.Recipients[0].Contacts.Distinct().Count();
        var isRinging = false;
        while (tried.Count < waiting && clock.GetElapsedTime(started) < LongestWait)
        {
            await Task.Delay(Pause, clock, cancellation);
            var messages = await drills.MessagesAsync(scratch, cancellation);
            foreach (
                var message in messages.Where(message => message.Purpose == Purpose.Alarm && HasBeenTried(message))
            )
            {
                tried.TryAdd(new(message.Medium, message.To), Judge(message, clock.GetElapsedTime(started)));
                isRinging |= HasGone(message) && ChannelTraits.Of(message.Medium).RingsFor is not null;
            }
        }

        if (isRinging)
        {
            // Stopped at once, the phone might never make a sound.
            await Task.Delay(RingsFor, clock, cancellation);
        }

        if (tried.Count < waiting)
        {
            var finding = $"The reading was taken, but an alarm was still unsent after {LongestWait.Minutes} minutes.";
            return [.. tried.Values, Diagnosis.Failure(Subject, finding, remedies.Service)];
        }

        return [.. tried.Values];
    }

    /// <summary>It goes on after Ctrl+C. What it cannot finish, the service does ten minutes after the start.</summary>
    private async Task CleanUpAsync(Farm scratch)
    {
        var started = clock.GetTimestamp();
        while (!await drills.TryEndAsync(scratch.Id, CancellationToken.None))
        {
            if (clock.GetElapsedTime(started) > LongestCleanUp)
            {
                context.Terminal.Warn("The drill's alarm has not stopped yet. The service goes on trying to stop it.");
                return;
            }

            await Task.Delay(TimeSpan.FromSeconds(1), clock, CancellationToken.None);
        }
    }
}
