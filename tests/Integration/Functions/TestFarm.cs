using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Integration.Tests.Functions;

internal static class TestFarm
{
    public const string Phone = "+15005550001";
    public const string Email = "owner@farm.example";

    /// <summary>The worker runs on the real clock.</summary>
    public static DateTimeOffset Now =>
        DateTimeOffset.FromUnixTimeSeconds(TimeProvider.System.GetUtcNow().ToUnixTimeSeconds());

    /// <summary>A farm whose ponds <c>pond-0</c>, <c>pond-1</c> and so on each hold one of the probes.</summary>
    public static Farm Of(string id, params SimulatedProbe[] probes) =>
        new()
        {
            Id = id,
            TimeZone = Midday.Zone,
            Ponds =
            [
                .. probes.Select(
                    (probe, i) =>
                        new Pond
                        {
                            Id = $"pond-{i}",
                            Species = "prawn",
                            Devices = [probe.Device],
                        }
                ),
            ],
            Recipients =
            [
                new Recipient
                {
                    Name = "Owner",
                    Phone = Phone,
                    Email = Email,
                    Owner = true,
                },
            ],
        };

    public static bool IsCritical(string message) =>
        message.Contains("CRITICAL", StringComparison.Ordinal)
        || message.Contains("aerators NOW", StringComparison.Ordinal);

    public static ValueTask<List<HistoryEntry>> HistoryAsync(LocalCloud cloud, string farm, string pond) =>
        cloud.Get<History>().ReadAsync(farm, pond, History.Beginning, History.End, default).ToListAsync();
}
