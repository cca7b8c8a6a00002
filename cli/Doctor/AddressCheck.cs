using System.Net;
using System.Text.Json;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Web.Access;

namespace ServerlessPond.Cli.Doctor;

/// <summary>Asks an address for its health, and sees whether it is this store's service that answers.</summary>
internal sealed class AddressCheck(HttpClient http, Heartbeat heartbeat, Remedies remedies, TimeProvider clock)
{
    public const string Subject = "Address";
    public const string Server = "Server";

    /// <summary>How far the service's clock is ahead of this machine's, once the service itself has answered.</summary>
    public TimeSpan? ServiceLead { get; private set; }

    public static Diagnosis Missing(Remedies remedies) =>
        Diagnosis.Warning(
            Subject,
            "The service has no public address, so a text, an email, a call or a webhook cannot be answered.",
            $"Answer in an app or the dashboard, or set Pond__PublicUrl. {remedies.Setting}"
        );

    public static Diagnosis OnlyLocal(Uri publicUrl, Remedies remedies) =>
        Diagnosis.Warning(
            Subject,
            $"No phone or provider can reach the public address, {publicUrl}, so their answers are lost.",
            $"Set Pond__PublicUrl to the address of an HTTPS proxy, or remove it. {remedies.Setting}"
        );

    public static Diagnosis PassedOver(Uri publicUrl) =>
        Diagnosis.Warning(
            Subject,
            $"The public address, {publicUrl}, has not been checked.",
            "Run the doctor without --url."
        );

    public static Diagnosis ServerUnknown() =>
        Diagnosis.Warning(
            Server,
            "The store does not say where `pond serve` listens, so it may have stopped since its last sweep.",
            "Restart `pond serve`, or give its address with --url."
        );

    /// <summary>Checks an address as a phone or a provider would reach it.</summary>
    public async Task<List<Diagnosis>> RunAsync(Uri address, CancellationToken cancellation)
    {
        if (await FindFaultAsync(address, cancellation) is { } fault)
        {
            return [Diagnosis.Failure(Subject, fault, remedies.Address)];
        }

        var finding = $"{address} leads to this installation, as seen from this machine.";
        if (address.Scheme == Uri.UriSchemeHttps || address.IsLoopback)
        {
            return [Diagnosis.Good(Subject, finding)];
        }

        return [Diagnosis.Warning(Subject, $"{finding} It is plain HTTP.", "Put an HTTPS proxy in front of it.")];
    }

    /// <summary>Null if this store's service answers there, and is healthy.</summary>
    public async Task<string?> FindFaultAsync(Uri address, CancellationToken cancellation)
    {
        // A sweep may end between the two questions, so either of these can be the one that the service names.
        var before = await heartbeat.CheckAsync(cancellation);
        using var response = await http.GetAsync(new Uri(address, "health"), cancellation);
        var lead = response.Headers.Date - clock.GetUtcNow();
        var answer = await response.Content.ReadAsStringAsync(cancellation);
        var after = await heartbeat.CheckAsync(cancellation);

        var isOurs = LastSweepIn(answer) is { } named && (named == before.LastSweep || named == after.LastSweep);
        if (isOurs)
        {
            ServiceLead = lead;
        }

        if (response.StatusCode == HttpStatusCode.ServiceUnavailable && !after.Healthy)
        {
            return $"{address} answers that it is not healthy.";
        }

        if (answer.Contains(FirstRun.NothingIsWatched, StringComparison.Ordinal))
        {
            return $"The server at {address} has no farm. It awaits its first run, or was started on the wrong store.";
        }

        if (!response.IsSuccessStatusCode)
        {
            return $"{address}health answers with status {(int)response.StatusCode}.";
        }

        return isOurs ? null : $"Something answers at {address}, but it is not the service of this store.";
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
