using ArchUnitNET.Fluent.Syntax.Elements.Types;
using ArchUnitNET.Loader;
using ArchUnitNET.xUnit;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Sending;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.UseCases;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace ServerlessPond.Monitoring.Tests;

public class LayerTests
{
    private const string Root = "ServerlessPond.Monitoring";

    /// <summary>A folder may use only those before it. The first is the project's own top folder.</summary>
    private static readonly string[] Layers =
    [
        Root,
        $"{Root}.Storage",
        $"{Root}.Vocabulary",
        $"{Root}.Farms",
        $"{Root}.Readings",
        $"{Root}.Payloads",
        $"{Root}.Outlooks",
        $"{Root}.WeatherProviders",
        $"{Root}.Ponds",
        $"{Root}.Escalation",
        $"{Root}.Messages",
        $"{Root}.Stores",
        $"{Root}.Sending",
        $"{Root}.UseCases",
    ];

    private static readonly ArchUnitNET.Domain.Architecture Code = new ArchLoader()
        .LoadAssemblies(typeof(Farm).Assembly)
        .Build();

    public static TheoryData<string> LowerLayers => [.. Layers[..^1]];

    [Theory]
    [MemberData(nameof(LowerLayers))]
    public void A_folder_uses_no_later_folder(string layer)
    {
        foreach (var later in Layers.SkipWhile(name => name != layer).Skip(1))
        {
            MustNotUse(layer, later).Check(Code);
        }
    }

    [Fact]
    public void The_rule_sees_a_use_that_is_made_only_inside_an_async_method() =>
        Assert.False(
            Types().That().Are(typeof(Sweep)).Should().NotDependOnAny(typeof(NotifyRequest)).HasNoViolations(Code)
        );

    [Fact]
    public void Every_folder_has_a_place_in_the_order()
    {
        var namespaces = typeof(Farm).Assembly.GetTypes().Select(type => type.Namespace).OfType<string>();

        Assert.Equal(
            Layers.Order(),
            namespaces.Where(name => name.StartsWith(Root, StringComparison.Ordinal)).Distinct().Order()
        );
    }

    [Theory]
    [InlineData("Ponds")]
    [InlineData("Escalation")]
    [InlineData("Messages")]
    public void The_rules_and_the_words_do_no_IO_and_read_no_clock(string folder) =>
        Types()
            .That()
            .ResideInNamespace($"{Root}.{folder}")
            .Should()
            .NotDependOnAny(
                typeof(ITableStore),
                typeof(IBlobStore),
                typeof(IWorkQueue),
                typeof(FarmStore),
                typeof(History),
                typeof(TimeProvider)
            )
            .Check(Code);

    private static TypesShouldConjunction MustNotUse(string user, string forbidden) =>
        Types().That().ResideInNamespace(user).Should().NotDependOnAny(Types().That().ResideInNamespace(forbidden));
}
