using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.Payloads;

/// <summary>A device's message, and what the device's present settings make of it.</summary>
public sealed record MessageReport
{
    private const int MaxTextLength = 4000;

    public required DateTimeOffset Received { get; init; }

    public required string? Topic { get; init; }

    /// <summary>The start of the body.</summary>
    public required string Text { get; init; }

    /// <summary>The envelope's name, if the message could be opened.</summary>
    public string? Format { get; init; }

    /// <summary>The payload before any decoding, if the envelope has that.</summary>
    public byte[]? Bytes { get; init; }

    public IReadOnlyList<FieldUse> Fields { get; init; } = [];

    public IReadOnlyList<string> Doubts { get; init; } = [];

    /// <summary>The first thing that cannot be used, or why the device could not be reached.</summary>
    public string? Problem { get; init; }

    /// <summary>Whether it is no message of the device's, but word that the device could not be reached.</summary>
    public bool IsLinkFailure { get; init; }

    /// <summary>The start of a body, as text.</summary>
    public static string TextOf(DeviceMessage message) =>
        PlainText.Shorten(BodyText.Decode(message.Body), MaxTextLength);

    internal static MessageReport Of(LastMessage last, Farm farm)
    {
        var message = last.Message;
        var report = new MessageReport
        {
            Received = message.Enqueued,
            Topic = message.Topic,
            Text = TextOf(message),
        };
        if (last.IsCut)
        {
            return report with { Problem = "It was too long to keep here, so its fields cannot be shown." };
        }

        var opened = PayloadReader.Open(message.Body, message.Topic, message.Enqueued);
        if (message.Gateway is not null)
        {
            opened = opened with { Rows = [.. opened.Rows.Where(row => row.Sender.Is(message.Device!))] };
        }

        var device = message.Device!;
        var content = new OwnRows(farm, farm.PondOf(device)!, device, message.Enqueued).Read(opened);
        var lastRow = opened.Rows.Count > 0 ? opened.Rows[^1] : null;
        return report with
        {
            Format = opened.Format,
            Bytes = lastRow?.Bytes,
            Fields = content.Fields,
            Doubts = [.. content.Readings.Select(reading => reading.Doubt).OfType<string>().Distinct()],
            Problem = content.Problem ?? lastRow?.LinkFailure,
            IsLinkFailure = lastRow?.LinkFailure is not null,
        };
    }
}
