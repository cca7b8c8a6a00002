using System.Net;
using System.Text.Json;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Cli.Doctor;

/// <summary>Asks the service's address for its health, as a phone or a provider would reach it.</summary>
internal sealed class AddressCheck(HttpClient http, Heartbeat heartbeat, Remedies remedies, TimeProvider clock)
{
    public const string Subject = "Address";

    /// <summary>How far the service's clock is ahead of this machine's, once it has answered.</summary>
    public TimeSpan? ServiceLead { get; private set; }

    public static Diagnosis Missing(Remedies remedies) =>
        Diagnosis.Warning(
            Subject,
            "The service has no public address, so a text, an email, a call or a webhook cannot be answered.",
            $"Answer in an app or the dashboard, or set Pond__PublicUrl. {remedies.Setting}"
        );

    public async Task<List<Diagnosis>> RunAsync(Uri address, CancellationToken cancellation)
    {
        // A sweep may end between the two questions, so either of these can be the one that the service names.
        var before = await heartbeat.CheckAsync(cancellation);
        using var response = await http.GetAsync(new Uri(address, "health"), cancellation);
        ServiceLead = response.Headers.Date - clock.GetUtcNow();
        var answer = await response.Content.ReadAsStringAsync(cancellation);
        var after = await heartbeat.CheckAsync(cancellation);

        if (response.StatusCode == HttpStatusCode.ServiceUnavailable && !after.Healthy)
        {
            return [Diagnosis.Failure(Subject, $"{address} answers that it is not healthy.", remedies.Service)];
        }

        if (!response.IsSuccessStatusCode)
        {
            var finding = $"{address}health answers with status {(int)response.StatusCode}.";
            return [Diagnosis.Failure(Subject, finding, remedies.Address)];
        }

        if (LastSweepIn(answer) is not { } named || (named != before.LastSweep && named != after.LastSweep))
        {
            var finding = $"Something answers at {address}, but it is not the service of this store.";
            return [Diagnosis.Failure(Subject, finding, remedies.Address)];
        }

        return [Reached(address)];
    }

    private static Diagnosis Reached(Uri address)
    {
        var finding = $"{address} leads to this installation, as seen from this machine.";
        if (address.Scheme == Uri.UriSchemeHttps || address.IsLoopback)
        {
            return Diagnosis.Good(Subject, finding);
        }

        return Diagnosis.Warning(Subject, $"{finding} It is plain HTTP.", "Put an HTTPS proxy in front of it.");
    }

    private static DateTimeOffset? LastSweepIn(string answer)
    {
        try
        {
            return JsonSerializer.Deserialize<Health>(answer)?.LastSweep;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
