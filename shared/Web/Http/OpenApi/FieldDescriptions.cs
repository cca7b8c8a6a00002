using System.Text.Json;
using System.Text.Json.Nodes;

namespace ServerlessPond.Web.Http;

/// <summary>
/// What each field of the API means, and its unit. The sentences are in <c>fields.json</c>, by the names of the schema
/// and the field, because many of the types belong to projects that know nothing of HTTP.
/// </summary>
internal static class FieldDescriptions
{
    public const string ResourceName = "openapi/fields.json";

    public static IReadOnlyDictionary<string, Dictionary<string, string>> BySchema { get; } = Load();

    /// <summary>Gives each of a schema's fields its description.</summary>
    public static void AddTo(JsonNode schema, string schemaName)
    {
        if (schema["properties"] is not JsonObject fields || !BySchema.TryGetValue(schemaName, out var descriptions))
        {
            return;
        }

        foreach (var (name, description) in descriptions)
        {
            switch (fields[name])
            {
                case JsonObject field:
                    field["description"] = description;
                    break;

                // The schema of a field that takes any value is the bare word "true".
                case JsonValue:
                    fields[name] = new JsonObject { ["description"] = description };
                    break;
            }
        }
    }

    private static Dictionary<string, Dictionary<string, string>> Load()
    {
        using var stream = typeof(FieldDescriptions).Assembly.GetManifestResourceStream(ResourceName)!;
        return JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, string>>>(stream)!;
    }
}
