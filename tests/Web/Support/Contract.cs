using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;

namespace ServerlessPond.Web.Tests.Support;

/// <summary>The OpenAPI document that a host serves. Every answer in these tests is held against it.</summary>
internal sealed class Contract(string text)
{
    private static readonly ConcurrentDictionary<string, JsonSchema> Schemas = new();

    private readonly JsonNode document = JsonNode.Parse(text)!;

    public string Text => text;

    public IEnumerable<(string Method, string Path, JsonNode Operation)> Operations =>
        document["paths"]!
            .AsObject()
            .SelectMany(path =>
                path.Value!.AsObject().Select(method => (method.Key.ToUpperInvariant(), path.Key, method.Value!))
            );

    public void Check(HttpRequestMessage request, Answer answer)
    {
        var path = request.RequestUri!.AbsolutePath;
        var ofMethod = Operations.Where(one => one.Method == request.Method.Method);
        var operation = ofMethod.SingleOrDefault(one => Fits(path, one.Path)).Operation;
        if (operation is null)
        {
            return;
        }

        var response = answer.Status < 400 ? answer.Status.ToString(CultureInfo.InvariantCulture) : "default";
        var declared = operation["responses"]![response];
        Assert.True(declared is not null, $"{operation["operationId"]} does not declare the status {answer.Status}.");
        var content = declared["content"]?.AsObject().Single();
        Assert.Equal(content?.Key, answer.MediaType);
        if (content?.Value!["schema"] is { } shape)
        {
            var result = Schemas
                .GetOrAdd((string)shape["$ref"]!, Load)
                .Evaluate(answer.Json, new() { OutputFormat = OutputFormat.List });
            if (!result.IsValid)
            {
                var errors = JsonSerializer.Serialize(result.Details.Where(one => one.HasErrors));
                Assert.Fail($"{operation["operationId"]}: {errors}");
            }
        }
    }

    private static bool Fits(string path, string template) =>
        Regex.IsMatch(path, $"^{Regex.Replace(template, "{.*?}", "[^/]+")}$");

    private JsonSchema Load(string reference) =>
        JsonSchema.FromText(
            new JsonObject { ["$ref"] = reference, ["$defs"] = document["components"]!["schemas"]!.DeepClone() }
                .ToJsonString()
                .Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal)
        );
}
