namespace ServerlessPond.Cli.Tests.Installations;

public sealed class ApplyLimitsTests : ExampleStore
{
    [Fact]
    public async Task Apply_lists_the_alerts_that_new_limits_raise_ease_and_end()
    {
        await ApplyAsync(warning: "2", critical: "1");
        await SendAsync("""{"do":2.5}""", "tank-probe");

        Assert.Matches(
            @"^Raised as CRITICAL: farm/north: oxygen 2\.5 mg/L at \S+, under 3\.0\.$",
            Assert.Single(await ApplyAsync(warning: "4", critical: "3"))
        );
        Assert.Empty(await ApplyAsync(warning: "4", critical: "2.8"));
        Assert.Matches(
            @"^Eased to a warning, and no longer ringing: farm/north: oxygen 2\.5 mg/L at \S+, under 4\.0\.$",
            Assert.Single(await ApplyAsync(warning: "4", critical: "2"))
        );
        Assert.Matches(
            @"^Ended: farm/north: low oxygen: .* \(oxygen 2\.5 mg/L at \S+, limit now 2\.0\)\.$",
            Assert.Single(await ApplyAsync(warning: "2", critical: "1.8"))
        );
    }

    /// <summary>Returns the lines that follow the summary.</summary>
    private async Task<string[]> ApplyAsync(string warning, string critical)
    {
        var settings = $$"""
            { "farms": [{
              "id": "farm",
              "timeZone": "UTC",
              "recipients": [{ "name": "Watch", "phone": "+12025550101" }],
              "ponds": [{
                "id": "north",
                "devices": ["tank-probe"],
                "oxygen": { "warning": {{warning}}, "critical": {{critical}} }
              }]
            }] }
            """;
        var output = await OkAsync("apply", Folder.Write("limits.json", settings));
        return output.ReplaceLineEndings("\n").Split('\n')[1..];
    }
}
