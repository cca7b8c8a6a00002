using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Stores;

namespace ServerlessPond.Web.Tests.Links;

/// <summary>A brackish farm on <c>pond serve</c>, with a pond for each device that is named after it.</summary>
internal sealed class LinkedFarm(OneMachine host) : IAsyncDisposable
{
    private Farm settings = new();

    public OneMachine Host => host;

    /// <summary>A scratch folder, which is deleted with the store.</summary>
    public string Folder => Path.GetDirectoryName(host.Store)!;

    public static async Task<LinkedFarm> PrepareAsync() => new(await OneMachine.PrepareAsync());

    public async Task ApplyAsync(params DeviceSettings[] devices)
    {
        settings = new()
        {
            Id = "farm",
            TimeZone = Midday.Zone,
            Ponds =
            [
                .. devices.Select(device => new Pond
                {
                    Id = device.Id,
                    Salinity = 35,
                    Devices = [device.Id],
                }),
            ],
            Recipients = [new() { Name = "Watch", Email = "watch@farm.example" }],
            DeviceSettings = devices,
        };
        await host.Get<FarmStore>().ApplyAsync([settings], default);
    }

    /// <summary>Waits until the device has given so many readings, and gives them all.</summary>
    public async Task<List<Reading>> ReadingsAsync(string device, int atLeast)
    {
        List<Reading> readings = [];
        await Eventually.TrueAsync(
            async () =>
            {
                var history = host.Get<History>().ReadAsync("farm", device, History.Beginning, History.End, default);
                readings = await history.Select(entry => entry.Reading).ToListAsync();
                return readings.Count >= atLeast;
            },
            $"{atLeast} readings from {device}"
        );
        return readings;
    }

    /// <summary>Waits until the dashboard would show the words as the device's problem.</summary>
    public Task ShowsAsync(string device, string words) =>
        Eventually.TrueAsync(
            async () =>
            {
                var reports = await host.Get<LastMessageStore>().ReportAsync(settings, device, default);
                return reports is [{ Problem: { } problem }, ..] && problem.Contains(words, StringComparison.Ordinal);
            },
            $"{device} to show '{words}'"
        );

    public Task ShowsNothingAsync(string device) =>
        Eventually.TrueAsync(
            async () => await host.Get<LastMessageStore>().ReportAsync(settings, device, default) is [],
            $"{device} to show no failure"
        );

    public ValueTask DisposeAsync() => host.DisposeAsync();
}
