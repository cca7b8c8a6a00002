using System.Text.Json.Serialization;
using Microsoft.AspNetCore.WebUtilities;

namespace ServerlessPond.Web.Http;

/// <summary>
/// An error's body, by RFC 9457. For a file that can be read in several ways, it names the option that decides and the
/// choices for it.
/// </summary>
[SchemaName("Problem")]
internal sealed record Problem(
    [property: JsonPropertyName("title")] string Title,
    [property: JsonPropertyName("status")] int Status,
    [property: JsonPropertyName("code")] string Code,
    [property: JsonPropertyName("detail")] string Detail,
    [property: JsonPropertyName("option"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        string? Option = null,
    [property: JsonPropertyName("choices"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        IReadOnlyList<string>? Choices = null
)
{
    public const string MediaType = "application/problem+json";

    public static Problem Of(ProblemException error) =>
        new(
            ReasonPhrases.GetReasonPhrase(error.Status),
            error.Status,
            error.Code,
            error.Message,
            error.Option,
            error.Choices
        );
}
