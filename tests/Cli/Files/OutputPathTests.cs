namespace ServerlessPond.Cli.Tests.Files;

public sealed class OutputPathTests : IDisposable
{
    private readonly Pond pond = new();

    public static TheoryData<string, string> Options =>
        new()
        {
            { "demo", "--chart" },
            { "forecast", "--chart" },
            { "backtest", "--chart" },
            { "backtest", "--forecasts" },
            { "backtest", "--nights" },
            { "replay", "--alerts" },
        };

    [Theory]
    [MemberData(nameof(Options))]
    public async Task A_missing_folder_is_refused_before_any_work(string command, string option)
    {
        var (exit, output, error) = await RunAsync(command, option, pond.PathOf("missing/out.png"));

        Assert.Equal((1, ""), (exit, output));
        Assert.Contains($"{option} must name a file in a folder that exists", error);
    }

    [Theory]
    [MemberData(nameof(Options))]
    public async Task A_file_that_cannot_be_made_is_refused_before_any_work(string command, string option)
    {
        var tooLong = new string('x', 300) + ".png";

        var (exit, output, error) = await RunAsync(command, option, pond.PathOf(tooLong));

        Assert.Equal((1, ""), (exit, output));
        Assert.Contains($"{option} names a file that cannot be written", error);
    }

    [Fact]
    public async Task A_command_that_fails_leaves_no_new_file_and_an_earlier_one_as_it_was()
    {
        var earlier = pond.Write("earlier.png", "an earlier chart");

        await RunAsync("forecast", "--chart", earlier);
        await RunAsync("forecast", "--chart", pond.PathOf("new.png"));

        Assert.Equal("an earlier chart", File.ReadAllText(earlier));
        Assert.False(File.Exists(pond.PathOf("new.png")));
    }

    public void Dispose() => pond.Dispose();

    /// <summary>The readings are of no use, so a command that began its work would fail for that reason.</summary>
    private Task<CommandResult> RunAsync(string command, string option, string path)
    {
        string[] input = command == "demo" ? [] : [pond.Write("readings.csv", "nothing")];
        return Pond.RunAsync([command, .. input, option, path]);
    }
}
