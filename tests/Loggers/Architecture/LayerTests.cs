using System.Text.RegularExpressions;
using ArchUnitNET.Fluent.Syntax.Elements.Types;
using ArchUnitNET.Loader;
using ArchUnitNET.xUnit;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace ServerlessPond.Loggers.Tests.Architecture;

public class LayerTests
{
    private const string Root = "ServerlessPond.Loggers";

    /// <summary>
    /// A folder may use only the folders before it. The first four are tools that know nothing of a file. The others
    /// are the steps of a file's path.
    /// </summary>
    private static readonly string[] Folders =
    [
        "Text",
        "Vocabulary",
        "Times",
        "Accounting",
        "Bytes",
        "Rows",
        "Columns",
        "Scanning",
        "Readings",
        "Reporting",
    ];

    private static readonly ArchUnitNET.Domain.Architecture Code = new ArchLoader()
        .LoadAssemblies(typeof(LoggerFile).Assembly, typeof(LayerTests).Assembly)
        .Build();

    public static TheoryData<string> FolderNames => [.. Folders];

    [Theory]
    [MemberData(nameof(FolderNames))]
    public void A_folder_uses_no_later_folder_and_no_entry_point(string folder)
    {
        var later = Folders.SkipWhile(name => name != folder).Skip(1);
        string[] forbidden = [.. later, nameof(LoggerFile), nameof(ReadingCsv), nameof(HistoryCsv), nameof(WeatherCsv)];

        MustNotUse($"{Root}.{folder}", forbidden.Select(name => $"{Root}.{name}")).Check(Code);
    }

    [Theory]
    [InlineData(nameof(Breaches.InMethod))]
    [InlineData(nameof(Breaches.InLambda))]
    [InlineData(nameof(Breaches.InCapturingLambda))]
    [InlineData(nameof(Breaches.InLocalFunction))]
    [InlineData(nameof(Breaches.InIterator))]
    [InlineData(nameof(Breaches.InAsyncMethod))]
    [InlineData(nameof(Breaches.InAsyncLambda))]
    public void The_rule_sees_a_use_wherever_the_compiler_puts_it(string breach)
    {
        var user = $"{typeof(Breaches).FullName}+{breach}";

        Assert.False(MustNotUse(user, [$"{Root}.Times"]).HasNoViolations(Code));
        Assert.True(MustNotUse(user, [$"{Root}.Rows"]).HasNoViolations(Code));
    }

    [Fact]
    public void Every_folder_has_a_place_in_the_order()
    {
        var namespaces = typeof(LoggerFile).Assembly.GetTypes().Select(type => type.Namespace).OfType<string>();
        var folders = namespaces.Where(name => name.StartsWith($"{Root}.", StringComparison.Ordinal));

        Assert.Equal(Folders.Select(folder => $"{Root}.{folder}").Order(), folders.Distinct().Order());
    }

    [Fact]
    public void Only_the_contract_is_public()
    {
        string[] contract =
        [
            nameof(AmbiguousFileException),
            nameof(ColumnReport),
            nameof(DateOrder),
            nameof(HistoryCsv),
            nameof(IgnoredColumn),
            nameof(LoggerFile),
            nameof(ReadingCsv),
            nameof(ReadOptions),
            nameof(ReadReport),
            nameof(ReadResult),
            nameof(SheetReport),
            nameof(SkippedRows),
            nameof(WeatherCsv),
        ];

        var exported = typeof(LoggerFile).Assembly.GetExportedTypes().Select(type => type.FullName);

        Assert.Equal(contract.Select(name => $"{Root}.{name}").Order(), exported.Order());
    }

    private static TypesShouldConjunction MustNotUse(string user, IEnumerable<string> forbidden) =>
        Types()
            .That()
            .HaveFullNameMatching(Within([user]))
            .Should()
            .NotDependOnAny(Types().That().HaveFullNameMatching(Within(forbidden)));

    /// <summary>Gives a pattern for the names of these namespaces and types, and of all that is in them.</summary>
    private static string Within(IEnumerable<string> names) => $@"^({string.Join('|', names.Select(Regex.Escape))})\b";
}
