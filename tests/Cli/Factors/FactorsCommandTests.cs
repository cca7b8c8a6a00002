using System.Globalization;

namespace ServerlessPond.Cli.Tests.Factors;

public sealed class FactorsCommandTests : IDisposable
{
    private readonly Pond pond = new();

    public void Dispose() => pond.Dispose();

    [Fact]
    public async Task It_ranks_the_factors_and_says_which_it_left_out()
    {
        var (exit, output, error) = await Pond.RunAsync("factors", Simulated(96), "--format", "csv");

        Assert.Equal(0, exit);
        Assert.Matches(
            @"^factor,grade,direction,chosen\s+temp,(1\.000|0\.99\d),opposite,true\s+ph,0\.[4-7]\d\d,\w+,\w+\s+$",
            output
        );
        Assert.Contains("Left out salinity", error);
    }

    [Fact]
    public async Task The_table_is_for_the_variable_that_was_named()
    {
        var (_, output, _) = await Pond.RunAsync("factors", Simulated(96), "--variable", "temp");

        Assert.Contains("As temperature rises", output);
        Assert.Matches(@"oxygen\W+[01]\.\d\d\W+falls\W+yes", output);
    }

    [Fact]
    public async Task A_short_file_gets_a_reason()
    {
        var (exit, _, error) = await Pond.RunAsync("factors", Simulated(5));

        Assert.Equal(1, exit);
        Assert.Contains("error: There is nothing to rank. That takes 12 readings of oxygen", error);
    }

    private string Simulated(int hours)
    {
        var rows = Enumerable.Range(0, hours).Select(SimulatedRow);
        return pond.Write("simulated.csv", "time,do,ph,temp,salinity\n" + string.Concat(rows));
    }

    /// <summary>Temperature mirrors oxygen, pH is noise, and salinity never changes.</summary>
    private static string SimulatedRow(int hour)
    {
        var time = new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero).AddHours(hour);
        var sun = Math.Sin(2 * Math.PI * hour / 24);
        var noise = Math.Sin(hour * hour) / 2;
        return string.Create(CultureInfo.InvariantCulture, $"{time:s}Z,{6 + sun:F3},{8 + noise:F2},{27 - sun:F3},15\n");
    }
}
