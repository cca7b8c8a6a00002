using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Payloads;

/// <summary>
/// Finds the signs that a field map is wrong or half made. A replay forgets a message for good, so it keeps one whose
/// oxygen a better map may yet give.
/// </summary>
internal static class ReplayShortfall
{
    /// <summary>Why the message is still needed; null if it is not.</summary>
    public static string? Of(OpenedMessage message, PayloadContent content, DeviceSettings? settings)
    {
        if (content.Readings.Any(HasImpossibleOxygen))
        {
            return "Its oxygen is read as a value that water cannot have. Check the field's unit and scale.";
        }

        if (content.Readings.Select(reading => reading.Doubt).FirstOrDefault(doubt => doubt is not null) is { } first)
        {
            return $"It is stored with a doubt that a field map can settle ({first}).";
        }

        var isOxygenSettled =
            settings?.Map.Oxygen?.Ignore == true || content.Fields.Any(use => use.ReadAs == Variable.Oxygen);
        if (isOxygenSettled || !MayHoldMore(message, content))
        {
            return null;
        }

        return "No oxygen is read from it. Pick the field that holds oxygen, or say that oxygen is not to be read.";
    }

    private static bool HasImpossibleOxygen(SentReading reading) =>
        reading.Values.Fault(Variable.Oxygen) is not null
        || reading.Percent is < 0 or > RangeCheck.MaxPercentSaturation;

    private static bool MayHoldMore(OpenedMessage message, PayloadContent content)
    {
        var unread = content.Fields.Where(use => use.ReadAs is null).Select(use => new SentField(use.Name, use.Text));
        return message.Rows.Any(row => row is { Fields.Count: 0, Bytes: not null }) || unread.Any(IsUnknown);
    }

    private static bool IsUnknown(SentField field) =>
        !FieldNames.IsHousekeeping(field) && !FieldNames.IsOtherQuantity(field);
}
