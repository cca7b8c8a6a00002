using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Monitoring.Payloads;

/// <summary>Chooses the field of one row for each variable, by the device's map or else by the fields' names.</summary>
internal sealed class RowReader
{
    private readonly SentRow row;
    private readonly FieldMap map;
    private readonly int? portOfBytes;
    private readonly List<Candidate> chosen = [];
    private readonly List<Candidate> possibleOxygen = [];
    private readonly List<string> doubts = [];
    private readonly List<SentField> unitFields = [];

    public RowReader(SentRow row, FieldMap map, int? portOfBytes)
    {
        this.row = row;
        this.map = map;
        this.portOfBytes = portOfBytes;
        Problem = row.Problem;
        foreach (var variable in Variables.All)
        {
            Choose(variable);
        }

        TakeLowestOfConflictingOxygen();
    }

    /// <summary>The first thing that cannot be used.</summary>
    public string? Problem { get; private set; }

    /// <summary>Whether any variable was found, even if it had no value this time.</summary>
    public bool FoundAnyVariable => chosen.Count > 0;

    /// <summary>Whether the bytes came on a port that, by the device's settings, carries no readings.</summary>
    public bool IsOnOtherPort => portOfBytes is { } wanted && row.LoRaWanPort is { } port && port != wanted;

    private SentField? TimeField => map.Time is { } name ? row.Fields.LastOrDefault(one => one.IsNamed(name)) : null;

    /// <summary>ThingSpeak's clients may say in which zone their time is.</summary>
    private SentField? ZoneField =>
        row.Fields.FirstOrDefault(one => one.IsNamed("timezone") && LocalTime.FindZone(one.Text) is not null);

    private TimeZoneInfo? StatedZone => ZoneField is { } named ? LocalTime.FindZone(named.Text) : null;

    /// <summary>Gives null if no variable has a value.</summary>
    public SentReading? ToReading(Arrival arrival)
    {
        if (!chosen.Exists(candidate => candidate.Value is not null))
        {
            return null;
        }

        var values = new Reading(Time: default);
        foreach (var candidate in chosen.Where(candidate => !candidate.IsPercent))
        {
            values = values.With(candidate.Variable, candidate.Value);
        }

        var percent = chosen.Find(candidate => candidate.IsPercent)?.Value;
        var allDoubts = doubts.Concat(SetupDoubts.Of(chosen, map)).ToList();
        var reading = new SentReading(values, percent, Time: null, Clock: null)
        {
            Doubt = allDoubts.Count > 0 ? string.Join("; ", allDoubts) : null,
        };

        var clock = TimeField?.Text ?? row.Clock;
        if (string.IsNullOrEmpty(clock))
        {
            return reading;
        }

        return reading with
        {
            Time = SentValues.ReadTime(clock, arrival with { Zone = StatedZone ?? arrival.Zone }),
            Clock = FieldUse.Quote(clock),
        };
    }

    /// <summary>What was read, and then what was not.</summary>
    public IEnumerable<FieldUse> Uses()
    {
        var read = chosen.Select(one => new FieldUse(
            one.Field.Name,
            FieldUse.Quote(one.Field.Text),
            one.Variable,
            one.Value,
            one.IsPercent
        ));
        var ignored = row.Fields.Except(
            chosen.Select(one => one.Field).Concat(unitFields).Append(TimeField).Append(ZoneField)
        );
        return read.Concat(ignored.Select(field => FieldUse.Ignored(field!)));
    }

    /// <summary>
    /// A value comes before none, our own name before another, a possible value before a fault code, and mg/L before
    /// percent. Of several thermometers, the one in the oxygen probe is surely in the water.
    /// </summary>
    private static IOrderedEnumerable<Candidate> BestFirst(List<Candidate> candidates) =>
        candidates
            .OrderByDescending(candidate => candidate.Value is not null)
            .ThenByDescending(candidate => Math.Max(candidate.Rank, FieldNames.OwnNameRank - 1))
            .ThenByDescending(candidate => candidate.IsPossible)
            .ThenBy(candidate => candidate.IsPercent)
            .ThenByDescending(candidate => candidate.Rank)
            .ThenByDescending(candidate =>
                candidate.Variable == Variable.Temperature && FieldNames.MentionsOxygen(candidate.Field)
            );

    /// <summary>The settings' unit comes first, then the message's, and then the one in the field's name.</summary>
    private static StatedUnit? UnitOf(Variable variable, SentField field, FieldRule? rule)
    {
        if ((rule?.Unit ?? field.Unit) is { } stated)
        {
            return StatedUnit.Parse(variable, stated);
        }

        var named = FieldNames.Classify(field.Name) ?? MeasurementClassifier.Classify(FoldedText.Of(field.Name));
        return new(named.Variable == variable ? named.Unit : Unit.None);
    }

    private void Choose(Variable variable)
    {
        var rule = map.RuleOf(variable);
        var candidates = rule switch
        {
            { Ignore: true } => [],
            { Offset: { } offset } => FromBytes(variable, rule, offset),
            { From: { } name } => FromNamedField(variable, rule, name),
            _ => ByUsualNames(variable, rule),
        };
        if (candidates.Count == 0)
        {
            return;
        }

        var best = candidates.Count == 1 ? candidates[0] : BestFirst(candidates).First();
        if (variable == Variable.Oxygen)
        {
            possibleOxygen.AddRange(candidates.Where(one => one.IsPossible));
        }

        chosen.Add(best);

        // Text in a field that was passed over matters only if no other field gave a value, or the name is ours.
        var garbled = candidates.Find(one =>
            one.IsGarbled && (best.Value is null || one.Rank >= FieldNames.OwnNameRank)
        );
        if (garbled is not null)
        {
            Problem ??= $"'{garbled.Field.Name}' is \"{FieldUse.Quote(garbled.Field.Text)}\", which is not a number.";
        }
    }

    /// <summary>
    /// Two probes may be behind one device. Until someone says which is this pond's, the lower must ring.
    /// </summary>
    private void TakeLowestOfConflictingOxygen()
    {
        var index = chosen.FindIndex(possibleOxygen.Contains);
        if (index < 0 || possibleOxygen.Count == 1)
        {
            return;
        }

        var best = chosen[index];
        var celsius = chosen.Find(one => one is { Variable: Variable.Temperature, IsPossible: true })?.Value;
        var rivals = possibleOxygen.FindAll(other => OxygenRivals.Conflict(best, other, celsius));
        if (rivals.Count == 0)
        {
            return;
        }

        var measured = rivals.FindAll(rival => OxygenRivals.MayReplace(best, rival));
        chosen[index] = measured.Prepend(best).MinBy(one => OxygenRivals.Roughly(one, celsius))!;
        doubts.Add(measured.Count == rivals.Count ? SetupDoubts.SeveralOxygenFields : SetupDoubts.OtherOxygenField);
    }

    private List<Candidate> FromBytes(Variable variable, FieldRule rule, int offset)
    {
        if (row.Bytes is not { } bytes || IsOnOtherPort || ByteLayout.Of(rule) is not { } layout)
        {
            return [];
        }

        var needed = offset + layout.Size;
        if (bytes.Length < needed)
        {
            Problem ??=
                $"Its payload has {PlainText.Count(bytes.Length, "byte")}, and '{variable.Key()}' needs {needed}.";
            return [];
        }

        var field = new SentField($"byte {offset}", layout.Read(bytes.AsSpan(offset)));
        return Mapped(variable, field, rule);
    }

    private List<Candidate> FromNamedField(Variable variable, FieldRule rule, string name)
    {
        var field = row.Fields.LastOrDefault(one => one.IsNamed(name));
        return field is null ? [] : Mapped(variable, field, rule);
    }

    private List<Candidate> Mapped(Variable variable, SentField field, FieldRule rule)
    {
        if (UnitOf(variable, field, rule) is { } unit)
        {
            return [new(variable, field, unit, FieldNames.OwnNameRank, rule)];
        }

        Problem ??= $"'{field.Name}' is in {field.Unit}, which is not a unit of {variable.Label()}.";
        return [];
    }

    private List<Candidate> ByUsualNames(Variable variable, FieldRule? rule)
    {
        var candidates = new List<Candidate>();
        foreach (var field in row.Fields)
        {
            var measurement = FieldNames.Classify(field.Name);
            if (measurement is null || measurement.Variable != variable || IsMapped(field) || IsLookalike(field))
            {
                continue;
            }

            if (UnitOf(variable, WithUnitBeside(field, measurement), rule) is { } unit)
            {
                candidates.Add(new(variable, field, unit, measurement.Rank, rule));
            }
        }

        return candidates;
    }

    private SentField WithUnitBeside(SentField field, Measurement measurement)
    {
        var isUnstated = field.Unit is null && measurement is { Variable: Variable.Oxygen, Unit: Unit.None };
        if (!isUnstated || Neighbours.PercentUnitOf(field, row) is not { } unit)
        {
            return field;
        }

        unitFields.Add(unit);
        return field with { Unit = unit.Text };
    }

    private bool IsLookalike(SentField field) => Neighbours.IsDigitalOutput(field, row) || Neighbours.IsGas(field, row);

    private bool IsMapped(SentField field) => map.Rules.Any(rule => rule.From is { } name && field.IsNamed(name));
}
