using System.Text.Json.Serialization;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>One variable's unflagged values, at times in Unix seconds, and apart from them the flagged ones.</summary>
[SchemaName("TrendLine")]
internal sealed record TrendLine(
    [property: JsonPropertyName("variable")] string Variable,
    [property: JsonPropertyName("times")] long[] Times,
    [property: JsonPropertyName("values")] double[] Values,
    [property: JsonPropertyName("flagged")] IReadOnlyList<FlaggedValue> Flagged
)
{
    /// <summary>
    /// Cuts the range into <paramref name="buckets"/> equal spans. Each keeps its lowest and its highest value, so that
    /// no crash is averaged away, and its first flagged value.
    /// </summary>
    public static TrendLine Of(
        Variable variable,
        IEnumerable<FlaggedReading> readings,
        DateTimeOffset from,
        DateTimeOffset before,
        int buckets
    )
    {
        var kept = new List<Reading>();
        var flagged = new List<FlaggedValue>();
        var measured = readings.Where(one => one.Reading[variable] is not null);
        foreach (var bucket in measured.GroupBy(BucketOf))
        {
            kept.AddRange(Extremes(bucket, variable));
            if (FirstFlagged(bucket, variable) is { } value)
            {
                flagged.Add(value);
            }
        }

        var times = kept.Select(reading => reading.Time.ToUnixTimeSeconds());
        var values = kept.Select(reading => reading[variable]!.Value);
        return new(variable.Key(), [.. times], [.. values], flagged);

        int BucketOf(FlaggedReading one) => (int)((one.Reading.Time - from) / (before - from) * buckets);
    }

    /// <summary>Makes one line of the pieces of a variable, which are oldest first.</summary>
    public static TrendLine Join(IGrouping<string, TrendLine> pieces) =>
        new(
            pieces.Key,
            [.. pieces.SelectMany(piece => piece.Times)],
            [.. pieces.SelectMany(piece => piece.Values)],
            [.. pieces.SelectMany(piece => piece.Flagged)]
        );

    /// <summary>The readings with the lowest and the highest unflagged value, oldest first.</summary>
    private static IEnumerable<Reading> Extremes(IEnumerable<FlaggedReading> bucket, Variable variable)
    {
        var unflagged = bucket
            .Where(one => !one.Flags.Exists(flag => flag.Variable == variable))
            .Select(one => one.Reading)
            .ToList();
        if (unflagged.Count == 0)
        {
            return [];
        }

        var lowest = unflagged.MinBy(reading => reading[variable])!;
        var highest = unflagged.MaxBy(reading => reading[variable])!;
        return new[] { lowest, highest }.Distinct().OrderBy(reading => reading.Time);
    }

    private static FlaggedValue? FirstFlagged(IEnumerable<FlaggedReading> bucket, Variable variable)
    {
        foreach (var one in bucket)
        {
            // A flag with no variable is about the whole reading.
            var doubt = one.Flags.Find(flag => flag.Variable is null || flag.Variable == variable);
            if (doubt is not null)
            {
                return new(
                    one.Reading.Time.ToUnixTimeSeconds(),
                    one.Reading[variable]!.Value,
                    doubt.Reason,
                    doubt.Kind
                );
            }
        }

        return null;
    }
}
