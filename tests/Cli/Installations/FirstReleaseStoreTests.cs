namespace ServerlessPond.Cli.Tests.Installations;

/// <summary>
/// What the commands print of <c>format-1-full.db</c>, a simulated store with every kind of row and every field filled.
/// Commit 6e63ac0 wrote it, and it must never be rewritten: it stands for the stores that users already have.
/// </summary>
public sealed class FirstReleaseStoreTests : IDisposable
{
    private readonly Pond pond = new();

    [Theory]
    [InlineData("settings", "settings")]
    [InlineData("export-north", "export --farm delta --pond north")]
    [InlineData("export-nursery", "export --farm delta --pond nursery")]
    [InlineData("export-west", "export --farm delta --pond west")]
    [InlineData("set-aside", "set-aside list")]
    [InlineData("dead-letters", "dead-letters list")]
    [InlineData("tokens", "token list --farm delta")]
    public async Task A_command_prints_the_same_as_before(string snapshot, string command)
    {
        var store = pond.PathOf("old.db");
        File.Copy(Repository.PathOf("tests/Cli/Installations/format-1-full.db"), store);

        var result = await Pond.RunAsync([.. command.Split(' '), "--store", store]);

        Assert.Equal("", result.Error);
        Assert.Equal(0, result.Exit);
        Snapshot.Match($"tests/Cli/Installations/Snapshots/{snapshot}.txt", result.Out);
    }

    public void Dispose() => pond.Dispose();
}
