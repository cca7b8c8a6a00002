using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>How a file disagrees with a pond's history in one variable.</summary>
/// <param name="Variable">The variable's key, such as <c>do</c>.</param>
/// <param name="Compared">How many new readings have a stored one within half an hour.</param>
/// <param name="Differing">How many of those are far from it in value.</param>
/// <param name="Time">When they are furthest apart.</param>
/// <param name="InFile">The file's value then, in the variable's unit.</param>
/// <param name="Stored">The pond's value then, in the variable's unit.</param>
[SchemaName("Disagreement")]
internal sealed record DisagreementView(
    [property: JsonPropertyName("variable")] string Variable,
    [property: JsonPropertyName("compared")] int Compared,
    [property: JsonPropertyName("differing")] int Differing,
    [property: JsonPropertyName("time")] DateTimeOffset Time,
    [property: JsonPropertyName("inFile")] double InFile,
    [property: JsonPropertyName("stored")] double Stored
)
{
    public static DisagreementView Of(Disagreement found) =>
        new(
            found.Variable.Key(),
            found.Compared,
            found.Differing,
            found.InFile.Time,
            found.InFile.Value,
            found.Stored.Value
        );
}
