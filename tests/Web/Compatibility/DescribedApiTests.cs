using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Tests.Compatibility;

/// <summary>A client's writer must not have to guess a field's meaning, its unit or a problem's kind.</summary>
public sealed partial class DescribedApiTests
{
    private static readonly List<Field> Fields = FieldsOfEveryRoute();

    [Fact]
    public void Every_field_has_a_description() =>
        AssertNone(Fields.Where(field => string.IsNullOrWhiteSpace(field.Description)));

    [Fact]
    public void Every_number_says_its_unit_or_what_it_counts()
    {
        var numbers = Fields.FindAll(field => field.IsNumber);

        AssertNone(numbers.Where(field => !Unit().IsMatch(field.Description ?? "")));
        Assert.Superset(
            new HashSet<string> { "Reading.do", "Session.utcOffsetMinutes", "VariableOutlook.mean" },
            numbers.Select(field => field.Name).ToHashSet()
        );
    }

    [Fact]
    public void No_description_is_of_a_field_that_is_gone()
    {
        var described = FieldDescriptions.BySchema.SelectMany(schema =>
            schema.Value.Keys.Select(name => $"{schema.Key}.{name}")
        );

        // Every page of a list shares one description.
        Assert.Empty(described.Except(Fields.Select(field => PageOfAList().Replace(field.Name, "Page."))));
    }

    /// <summary>The manual spells the codes out, so renaming one cannot go unnoticed.</summary>
    [Fact]
    public void The_problem_codes_are_those_that_the_manual_lists()
    {
        var constants = typeof(ProblemCodes).GetFields(BindingFlags.Public | BindingFlags.Static);
        var rows = CodeInManual().Matches(File.ReadAllText(Repository.PathOf("docs/api.md")));

        Assert.Equal(
            rows.Select(row => row.Groups["code"].Value).Order(),
            constants.Select(constant => (string)constant.GetValue(null)!).Order()
        );
    }

    private static void AssertNone(IEnumerable<Field> lacking)
    {
        var names = string.Join(", ", lacking.Select(field => field.Name));
        Assert.True(names.Length == 0, $"Mend these in fields.json: {names}");
    }

    private static List<Field> FieldsOfEveryRoute()
    {
        using var services = new ServiceCollection()
            .AddSqliteStorage(null)
            .AddMonitoring(new InstallationSettings())
            .AddWeb()
            .BuildServiceProvider();
        var routes = services.GetRequiredService<Router>().Routes;
        var shapes = routes.SelectMany(route => new[] { route.RequestBody?.Shape, route.ResponseBody?.Shape });
        var schemas = new OpenApiSchemas();
        foreach (var shape in shapes.OfType<Type>().Append(typeof(Problem)))
        {
            schemas.ReferenceTo(shape);
        }

        return [.. schemas.ByName.SelectMany(schema => FieldsOf(schema.Key, schema.Value!))];
    }

    private static IEnumerable<Field> FieldsOf(string schemaName, JsonNode schema)
    {
        foreach (var (name, node) in schema["properties"]!.AsObject())
        {
            var shape = node as JsonObject ?? [];
            var types = $"{shape["type"]} {shape["items"]?["type"]}";
            yield return new($"{schemaName}.{name}", (string?)shape["description"], NumberType().IsMatch(types));
        }
    }

    [GeneratedRegex("number|integer")]
    private static partial Regex NumberType();

    [GeneratedRegex(
        @"mg/L|°C|g/kg|%|\b[Ii]n (mm|m/s|degrees|metres|seconds|minutes|hours|days|bytes|bits)\b|\bunits?\b"
            + @"|from \d+ to \d+|\bHow many\b|\b(numbers?|code|factor)\b"
    )]
    private static partial Regex Unit();

    [GeneratedRegex(@"^\w+Page\.")]
    private static partial Regex PageOfAList();

    [GeneratedRegex(@"^\| \d{3} \| `(?<code>[a-z-]+)` \|", RegexOptions.Multiline)]
    private static partial Regex CodeInManual();

    private sealed record Field(string Name, string? Description, bool IsNumber);
}
