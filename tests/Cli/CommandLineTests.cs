namespace ServerlessPond.Cli.Tests;

public sealed class CommandLineTests
{
    [Theory]
    [InlineData("help", "--help")]
    [InlineData("help forecast", "forecast --help")]
    [InlineData("help alerts list", "alerts list --help")]
    [InlineData("alerts help mute", "alerts mute --help")]
    [InlineData("token help", "token --help")]
    public async Task Help_as_a_word_prints_what_the_option_does(string asWord, string asOption)
    {
        var result = await Pond.RunAsync(asWord.Split(' '));

        Assert.Equal(await Pond.RunAsync(asOption.Split(' ')), result);
        Assert.Equal(0, result.Exit);
        Assert.Contains("Usage:", result.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_that_is_called_help_is_still_a_file()
    {
        var (exit, output, error) = await Pond.RunAsync("forecast", "help");

        Assert.Equal(1, exit);
        Assert.Equal("", output);
        Assert.Contains("help", error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("forcast pond.csv", "There is no command `pond forcast`. Did you mean `pond forecast`?")]
    [InlineData("sevre", "Did you mean `pond serve`?")]
    [InlineData("Demo", "Did you mean `pond demo`?")]
    [InlineData("fore", "Did you mean `pond forecast`?")]
    [InlineData("alerts lsit", "Did you mean `pond alerts list`?")]
    [InlineData("mute", "Did you mean `pond alerts mute`?")]
    [InlineData("help bactest", "Did you mean `pond backtest`?")]
    [InlineData("alerts banana", "There is no command `pond alerts banana`. `pond help alerts` lists")]
    [InlineData("forecast pond.csv --speceis carp", "There is no option --speceis. Did you mean --species?")]
    [InlineData("forecast pond.csv --species Shark", "--species is one of ")]
    [InlineData("factors pond.csv --format xml", "--format is one of table, csv, not 'xml'. See --help.")]
    [InlineData("factors pond.csv --format", "--format")]
    public async Task A_mistyped_word_is_named_with_what_may_have_been_meant(string line, string expected)
    {
        var (exit, output, error) = await Pond.RunAsync(line.Split(' '));

        Assert.Equal(2, exit);
        Assert.Equal("", output);
        Assert.Contains(expected, error, StringComparison.Ordinal);
    }
}
