using System.Text.Json.Serialization;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>What became of an uploaded file.</summary>
/// <param name="Report">What was understood of it.</param>
/// <param name="Readings">How many readings it holds.</param>
/// <param name="Sample">The first few of them.</param>
/// <param name="Added">How many were new to history. A preview adds none.</param>
/// <param name="Id">Names the import, to withdraw it. It is null in a preview, and if nothing was new.</param>
/// <param name="Disagreements">Where the file overlaps the pond's history and has other values.</param>
[SchemaName("Import")]
internal sealed record ImportView(
    [property: JsonPropertyName("report")] ReadReportView Report,
    [property: JsonPropertyName("readings")] int Readings,
    [property: JsonPropertyName("sample")] IReadOnlyList<ReadingView> Sample,
    [property: JsonPropertyName("added")] int Added,
    [property: JsonPropertyName("id")] string? Id,
    [property: JsonPropertyName("disagreements")] IReadOnlyList<DisagreementView> Disagreements
);
