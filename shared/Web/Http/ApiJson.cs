using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using ServerlessPond.Monitoring.Storage;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace ServerlessPond.Web.Http;

/// <summary>
/// The API's JSON. An answer always has all of its fields, and a request may have none that is unknown. Each field and
/// enum value states its name, and a test holds that.
/// </summary>
internal static class ApiJson
{
    public const string MediaType = "application/json";

    /// <summary>Answers are written with these, and the OpenAPI schemas are made from them.</summary>
    public static readonly JsonSerializerOptions Options = new(StoredFormat.Json)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.Never,
        PropertyNameCaseInsensitive = true,
        AllowDuplicateProperties = false,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    private const string FieldPathPrefix = "$.";

    private static readonly JsonSerializerOptions RequestOptions = CreateRequestOptions();

    /// <exception cref="ProblemException">The body is not of that shape.</exception>
    public static T Read<T>(byte[] body)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(body, RequestOptions) ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            // The library's messages name .NET types, which mean nothing to a caller.
            var detail = $"The body must be a JSON object with the fields {ListFields(typeof(T))}.";
            if (FieldAtFault(error) is { } field)
            {
                detail = $"'{field}' is unknown, repeated or has a wrong value. {detail}";
            }

            throw new ProblemException(Status400BadRequest, detail) { Code = ProblemCodes.InvalidBody };
        }
    }

    private static JsonSerializerOptions CreateRequestOptions()
    {
        var options = new JsonSerializerOptions(Options);
        options.Converters.Insert(0, new AnyCaseRoleConverter());
        return options;
    }

    private static string ListFields(Type type)
    {
        var fields = Options.GetTypeInfo(type).Properties;
        return string.Join(", ", fields.Select(field => field.IsRequired ? $"{field.Name} (required)" : field.Name));
    }

    /// <summary>Returns null if the fault is in the JSON's syntax or in the body as a whole.</summary>
    private static string? FieldAtFault(JsonException error)
    {
        var isSyntaxError = error.InnerException is JsonException;
        if (isSyntaxError || error.Path is null || !error.Path.StartsWith(FieldPathPrefix, StringComparison.Ordinal))
        {
            return null;
        }

        return error.Path[FieldPathPrefix.Length..];
    }
}
