using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Payloads;

/// <summary>
/// Reads a message that came as one device's, though its rows may name others. Water that may be another pond's must
/// never show that this one is safe. It may yet be this pond's, so a low in it must still ring.
/// </summary>
internal sealed class OwnRows(Farm farm, Pond pond, string device, DateTimeOffset arrived)
{
    private readonly FieldReader reader = new(farm.SettingsOf(device), new(arrived, farm.Zone));

    public PayloadContent Read(OpenedMessage message)
    {
        var senders = message.Rows.Select(row => row.Sender).Distinct().ToList();
        if (senders.Count > PayloadReader.MaxDevices)
        {
            return new([], $"It names {senders.Count} devices; the limit is {PayloadReader.MaxDevices}.");
        }

        if (senders.Select(sender => sender.FindIn(farm)).FirstOrDefault(IsOfAnotherPond) is { } other)
        {
            return OnlyCriticalLows(reader.Read(message), other);
        }

        return senders.Count > 1 ? WithOneSendersOxygen(message, senders) : reader.Read(message);
    }

    private static List<SentReading> Doubted(IEnumerable<SentReading> readings, string doubt) =>
        [.. readings.Select(one => one with { Doubt = one.Doubt is null ? doubt : $"{one.Doubt}; {doubt}" })];

    private static IEnumerable<FieldUse> AsIgnored(IEnumerable<SentRow> rows) =>
        rows.SelectMany(row => row.Fields.Select(field => FieldUse.Ignored(field, row.Sender.Label)))
            .DistinctBy(use => use.Name);

    private bool IsOfAnotherPond(string? listed) => listed is not null && farm.PondOf(listed)!.Id != pond.Id;

    private PayloadContent OnlyCriticalLows(PayloadContent content, string other)
    {
        if (content.IsRoutine)
        {
            return content;
        }

        var lows = content.Readings.Where(reading => OxygenOf(reading) is { } oxygen && IsCritical(oxygen));
        var problem =
            $"It came as '{device}', but it names '{other}', which is in another pond. "
            + "Correct the name in the message, or use that device's key or a gateway key.";
        return content with { Readings = Doubted(lows, SetupDoubts.OtherPondsDevice), Problem = problem };
    }

    private bool IsCritical(double oxygen) => oxygen < pond.Limits.Oxygen.Critical;

    /// <summary>
    /// A sender may be just one sensor of the device, as SenML names a thermometer. Only those with oxygen are rivals.
    /// </summary>
    private PayloadContent WithOneSendersOxygen(OpenedMessage message, List<Sender> senders)
    {
        var latestOxygen = new OrderedDictionary<Sender, double>();
        foreach (var sender in senders)
        {
            if (LatestOxygenOf(sender, message) is { } oxygen)
            {
                latestOxygen.Add(sender, oxygen);
            }
        }

        // A row that names nobody is the device's own, however its other rows name it.
        var named = latestOxygen.Where(pair => pair.Key.Label is not null).ToList();
        if (named.Count <= 1)
        {
            return reader.Read(message);
        }

        var own = named.FindAll(pair => pair.Key.Is(device));
        var taken = (own.Count > 0 ? own : named).MinBy(pair => pair.Value).Key;
        var passedOver = named.Select(pair => pair.Key).Where(sender => sender != taken).ToHashSet();
        var content = reader.Read(message with { Rows = [.. message.Rows.Where(row => !IsPassedOver(row))] });
        return content with
        {
            Readings = own.Count > 0 ? content.Readings : Doubted(content.Readings, SetupDoubts.SeveralSenders),
            Fields =
            [
                .. content.Fields,
                .. AsIgnored(message.Rows.Where(IsPassedOver)).Take(FieldReader.MaxFieldsListed),
            ],
        };

        bool IsPassedOver(SentRow row) => passedOver.Contains(row.Sender);
    }

    private double? LatestOxygenOf(Sender sender, OpenedMessage message)
    {
        var content = reader.Read(message with { Rows = [.. message.Rows.Where(row => row.Sender == sender)] });
        var oldestFirst = content.Readings.OrderBy(reading => reading.Time ?? arrived);
        return oldestFirst.Select(OxygenOf).LastOrDefault(oxygen => oxygen is not null);
    }

    /// <summary>In mg/L; null if it has none that water can have.</summary>
    private double? OxygenOf(SentReading sent)
    {
        var incoming = IncomingReading.Of([sent], device, arrived)[0];
        return incoming.InMgPerLitre(farm, pond, lastCelsius: null, lastSalinity: null).Entry.Reading.Valid().Oxygen;
    }
}
