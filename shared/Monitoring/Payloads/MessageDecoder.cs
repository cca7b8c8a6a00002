using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Payloads;

/// <summary>
/// The one step before ingest: finds a message's ponds, and turns its bytes into readings with times.
/// </summary>
/// <param name="farms">Where the ponds are found.</param>
/// <param name="isReplay">The messages have been set aside, and one with no problem will be forgotten.</param>
internal sealed class MessageDecoder(FarmStore farms, bool isReplay)
{
    /// <summary>
    /// Gives one result, or one for each device that a gateway's message names. At most one of them has a problem. Bad
    /// input is such a problem, and only a fault of the store is thrown.
    /// </summary>
    public async Task<IReadOnlyList<DecodedMessage>> DecodeAsync(DeviceMessage message, CancellationToken cancellation)
    {
        try
        {
            if (message is { Gateway: not null, Farm: { } farmId })
            {
                return await DecodeForGatewayAsync(message, farmId, cancellation);
            }

            return [await DecodeForDeviceAsync(message, cancellation)];
        }
        catch (InputException error)
        {
            // The farm's stored settings cannot be used.
            return [new(message, null, error.Message)];
        }
    }

    private static OpenedMessage Open(DeviceMessage message) =>
        PayloadReader.Open(message.Body, message.Topic, message.Enqueued);

    /// <summary>
    /// One webhook serves a whole application, so one device's key would put every pond's water in one.
    /// </summary>
    private static string? FindOtherDevice(OpenedMessage opened, string device, Farm farm)
    {
        // One mere field may be a slip, so OwnRows weighs it. Rows that name several devices cannot all be the key's.
        var namesSeveral = opened.Rows.Select(row => row.Sender.Label).OfType<string>().Distinct().Count() > 1;
        var senders = opened
            .Rows.Where(row => row.IsSenderVouched || namesSeveral)
            .Select(row => row.Sender)
            .Distinct();
        return senders
            .Where(sender => !sender.Is(device))
            .Select(sender => sender.FindIn(farm))
            .FirstOrDefault(other => other is not null);
    }

    /// <summary>A message is set aside once, however many of its parts have a problem.</summary>
    private static List<DecodedMessage> WithOneProblem(List<DecodedMessage> parts)
    {
        var first = parts.FindIndex(part => part.Problem is not null);
        return [.. parts.Select((part, index) => index == first ? part : part with { Problem = null })];
    }

    private DecodedMessage Decode(DeviceMessage message, OpenedMessage opened, Farm farm, Pond pond)
    {
        var device = message.Device!;
        var payload = new OwnRows(farm, pond, device, message.Enqueued).Read(opened);
        if (payload.IsRoutine)
        {
            return new(message, null, null) { Ignored = payload.Ignored };
        }

        var items = IncomingReading.Of(payload.Readings, device, message.Enqueued);
        var isUnreadable = items.Count == 0 && payload.Problem is not null;
        var readings = new PondReadings(farm, pond, items)
        {
            Unreadable = isUnreadable ? [message] : [],
            Messages = [message],
        };
        var shortfall = isReplay ? ReplayShortfall.Of(opened, payload, farm.SettingsOf(device)) : null;
        return new(message, readings, payload.Problem ?? shortfall) { Ignored = payload.Ignored };
    }

    private DecodedMessage DecodePart(DeviceMessage message, OpenedMessage part, Sender sender, Farm farm)
    {
        if (sender.FindIn(farm) is { } device)
        {
            return Decode(message with { Device = device }, part, farm, farm.PondOf(device)!);
        }

        // An application may hold other devices too, and their batteries are of no concern.
        var payload = new FieldReader(settings: null, new(message.Enqueued, farm.Zone)).Read(part);
        if (payload.IsRoutine)
        {
            return new(message, null, null) { Ignored = payload.Ignored };
        }

        if (sender.Label is not { } label)
        {
            const string Advice = "It came with a gateway key and names no device. Add a field such as \"device\".";
            return new(message, null, part.Problem ?? Advice);
        }

        return new(message with { Device = label }, null, $"No pond lists the device '{label}'.");
    }

    private async Task<DecodedMessage> DecodeForDeviceAsync(DeviceMessage message, CancellationToken cancellation)
    {
        if (message.Device is not { Length: > 0 } device)
        {
            var problem = message.Topic is null
                ? "The hub did not say which device sent it."
                : $"No device has the topic '{message.Topic}'.";
            return new(message, null, problem);
        }

        var farm = await farms.OfDeviceAsync(device, message.Farm, cancellation);
        if (farm?.PondOf(device) is not { } pond)
        {
            return new(message, null, $"No pond lists the device '{device}'.");
        }

        var opened = Open(message);
        if (FindOtherDevice(opened, device, farm) is { } other)
        {
            var problem = $"It came as '{device}', but its envelope says that it is from '{other}'. ";
            return new(message, null, problem + "Use a gateway key, or a topic for each device.");
        }

        return Decode(message, opened, farm, pond);
    }

    private async Task<List<DecodedMessage>> DecodeForGatewayAsync(
        DeviceMessage message,
        string farmId,
        CancellationToken cancellation
    )
    {
        // The settings are read afresh, so that a device that has just been listed is not turned away.
        if (await farms.FindAsync(farmId, cancellation) is not { } farm)
        {
            return [new(message, null, $"There is no farm '{farmId}'.")];
        }

        var opened = Open(message);
        var bySender = opened.Rows.GroupBy(row => row.Sender).ToList();
        if (bySender.Count > PayloadReader.MaxDevices)
        {
            return [new(message, null, $"It names {bySender.Count} devices; the limit is {PayloadReader.MaxDevices}.")];
        }

        var parts = bySender.ConvertAll(rows => DecodePart(message, new(opened.Format, [.. rows]), rows.Key, farm));
        parts.Add(new(message, null, opened.Problem));
        return WithOneProblem(parts);
    }
}
