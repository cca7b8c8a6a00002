using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>A <see cref="NightRisk"/>, with the judgements that the evening message makes of it.</summary>
[SchemaName("Tonight")]
internal sealed record TonightView(
    [property: JsonPropertyName("date")] DateOnly Date,
    [property: JsonPropertyName("minimum")] double Minimum,
    [property: JsonPropertyName("minimumTime")] DateTimeOffset MinimumTime,
    [property: JsonPropertyName("chance")] double Chance,
    [property: JsonPropertyName("aerateBy")] DateTimeOffset AerateBy,
    [property: JsonPropertyName("usual")] double? Usual,
    [property: JsonPropertyName("atRisk")] bool AtRisk,
    [property: JsonPropertyName("unusual")] bool Unusual,
    [property: JsonPropertyName("thin")] bool Thin
)
{
    public static TonightView Of(NightRisk risk) =>
        new(
            risk.Date,
            risk.Minimum,
            risk.MinimumTime,
            risk.Chance,
            risk.AerateBy,
            risk.Usual,
            risk.AtRisk,
            risk.Unusual,
            risk.Thin
        );
}
