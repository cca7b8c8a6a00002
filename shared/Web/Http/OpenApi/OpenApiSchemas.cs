using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization.Metadata;

namespace ServerlessPond.Web.Http;

/// <summary>The schemas of an OpenAPI document. An object type gets one, however often it is used.</summary>
internal sealed class OpenApiSchemas
{
    /// <summary>The schemas of all the types that have been referred to.</summary>
    public JsonObject ByName { get; } = [];

    public JsonObject ReferenceTo(Type type)
    {
        var name = SchemaNames.Of(type);
        if (!ByName.ContainsKey(name))
        {
            var options = new JsonSchemaExporterOptions
            {
                TreatNullObliviousAsNonNullable = true,
                TransformSchemaNode = Transform,
            };
            var schema = ApiJson.Options.GetJsonSchemaAsNode(type, options);
            FieldDescriptions.AddTo(schema, SchemaNames.Stated(type));
            ByName[name] = schema;
        }

        return new() { ["$ref"] = $"#/components/schemas/{name}" };
    }

    /// <summary>Puts a reference in the place of each object that is nested in the one being described.</summary>
    private JsonNode Transform(JsonSchemaExporterContext context, JsonNode schema)
    {
        if (context.TypeInfo.Kind != JsonTypeInfoKind.Object)
        {
            return schema;
        }

        var isRoot = context.Path.IsEmpty;
        if (isRoot)
        {
            // A later release may add fields to an answer.
            schema.AsObject().Remove("additionalProperties");
            return schema;
        }

        var reference = ReferenceTo(context.TypeInfo.Type);
        if (context.PropertyInfo is { IsGetNullable: true })
        {
            return new JsonObject { ["anyOf"] = new JsonArray(reference, new JsonObject { ["type"] = "null" }) };
        }

        return reference;
    }
}
