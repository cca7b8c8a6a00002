using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Payloads;

/// <summary>Turns one device's rows into readings, and accounts for every field.</summary>
internal sealed class FieldReader(DeviceSettings? settings, Arrival arrival)
{
    public const int MaxFieldsListed = 200;

    private const int MaxNamesInAProblem = 8;

    private readonly FieldMap map = settings?.Map ?? FieldMap.Empty;

    public PayloadContent Read(OpenedMessage message)
    {
        var readings = new List<SentReading>();
        var uses = new OrderedDictionary<string, FieldUse>();
        var problem = message.Problem;
        var isRoutine = true;
        foreach (var row in message.Rows)
        {
            var reader = new RowReader(row, map, settings?.PortOfBytes);
            if (reader.ToReading(arrival) is { } reading)
            {
                readings.Add(reading);
            }

            Note(uses, reader.Uses());
            problem ??= reader.Problem;
            if (reader.FoundAnyVariable || !IsRoutine(row, reader))
            {
                isRoutine = false;
                problem ??= FindWhyEmpty(row, reader);
            }
        }

        return new(readings, problem) { Fields = [.. uses.Values], IsRoutine = isRoutine && problem is null };
    }

    private static void Note(OrderedDictionary<string, FieldUse> uses, IEnumerable<FieldUse> more)
    {
        foreach (var use in more)
        {
            if (uses.Count < MaxFieldsListed || uses.ContainsKey(use.Name))
            {
                uses[use.Name] = use;
            }
        }
    }

    private static bool IsRoutine(SentRow row, RowReader reader) =>
        reader.IsOnOtherPort || (row.Fields.Count > 0 && row.Fields.All(FieldNames.IsHousekeeping));

    /// <summary>Gives null if the row has a variable, or has a good reason to have none.</summary>
    private string? FindWhyEmpty(SentRow row, RowReader reader)
    {
        if (reader.FoundAnyVariable || row.MayHaveNoValues || IsOneOfOtherValues(row))
        {
            return null;
        }

        if (row is { Fields.Count: 0, Bytes: not null })
        {
            return "Its bytes are not decoded. Give the network the maker's decoder, or give the device a field map.";
        }

        const string NoneFound = "It has none of the fields do, doPercent, ph, temp, tempF, salinity and light";
        if (row.Fields.Count == 0)
        {
            return $"{NoneFound}.";
        }

        var names = string.Join(", ", row.Fields.Take(MaxNamesInAProblem).Select(field => field.Name));
        var expected = string.Join(", ", map.Rules.Select(rule => rule.From).OfType<string>());
        if (expected.Length > 0)
        {
            return $"The device's field map expects {expected}, but the message has: {names}.";
        }

        return $"{NoneFound}, by any name that is known. Give the device a field map for what it has: {names}.";
    }

    /// <summary>A node that publishes each sensor on a topic of its own has other sensors than ours.</summary>
    private bool IsOneOfOtherValues(SentRow row)
    {
        if (!row.IsBareValue)
        {
            return false;
        }

        var ownerHasChosen = map.Rules.Any(rule => rule.HasPlace || rule.Ignore == true);
        return ownerHasChosen || row.Fields.All(FieldNames.IsOtherQuantity);
    }
}
