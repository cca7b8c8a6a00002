using System.Text.Json;

namespace ServerlessPond.Integration.Tests.Deployment;

/// <summary>A query, with the tables that it may read and their columns.</summary>
internal sealed record KustoQuery(string Query, Dictionary<string, string> Tables)
{
    // These are some of the columns that Microsoft lists under "Table schemas" in its page on moving to
    // workspace-based Application Insights. Take any further column from there, and never from the query.
    private const string OfEveryItem =
        "timestamp: datetime, itemId: string, operation_Id: string, operation_Name: string, customDimensions: dynamic";

    private const string OfEveryRow =
        "TimeGenerated: datetime, OperationId: string, OperationName: string, Properties: dynamic";

    private static readonly Dictionary<string, string> InsightsTables = new()
    {
        ["customMetrics"] = $"({OfEveryItem}, name: string, value: real, valueCount: int, valueSum: real)",
        ["requests"] = $"({OfEveryItem}, name: string, url: string, success: string, resultCode: string)",
        ["exceptions"] =
            $"({OfEveryItem}, type: string, message: string, outerType: string, outerMessage: string, "
            + "innermostType: string, innermostMessage: string, severityLevel: int)",
    };

    private static readonly Dictionary<string, string> WorkspaceTables = new()
    {
        ["AppRequests"] = $"({OfEveryRow}, Name: string, Url: string, Success: bool, ResultCode: string)",
        ["AppDependencies"] = $"({OfEveryRow}, Name: string, Data: string, Target: string)",
        ["AppExceptions"] = $"({OfEveryRow}, ExceptionType: string, OuterMessage: string)",
        ["AppTraces"] = $"({OfEveryRow}, Message: string, SeverityLevel: int)",
    };

    /// <summary>An alarm knows the tables by Application Insights' names.</summary>
    public static KustoQuery OfAlarm(string query) => new(query, InsightsTables);

    /// <summary>A transformation knows its one table as <c>source</c>, with the workspace's columns.</summary>
    public static KustoQuery OfTransformation(string table, string query) =>
        new(query, new() { ["source"] = WorkspaceTables[table] });

    /// <summary>What Microsoft's parser finds wrong with each query.</summary>
    public static async Task<string[][]> FindFaultsAsync(KustoQuery[] queries)
    {
        var isInstalled = Directory.Exists(Repository.PathOf("tests/node_modules/@kusto/language-service-next"));
        Tools.Require(isInstalled, "The Kusto parser is not installed. Run `npm ci --prefix tests`.");

        var faults = await NodeScript.RunAsync("tests/Integration/Deployment/bind-queries.mjs", queries);
        return JsonSerializer.Deserialize<string[][]>(faults)!;
    }
}
