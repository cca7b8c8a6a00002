using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Cli.Serve;
using ServerlessPond.Hosts;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;

namespace ServerlessPond.Cli.Tests.Installations;

public sealed class OperationsCommandTests : ExampleStore
{
    [Fact]
    public async Task Health_passes_after_a_sweep()
    {
        await Services.GetRequiredService<Scheduler>().StartAsync(JobKind.Sweep, default);

        Assert.StartsWith("Healthy.", await OkAsync("health"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Health_goes_by_the_sweep_alone_when_the_server_is_on_another_machine()
    {
        await Services.GetRequiredService<Scheduler>().StartAsync(JobKind.Sweep, default);
        var note = new ListeningNote(new($"http://127.0.0.1:{Loopback.FreePort()}")) { Machine = "elsewhere" };
        await Services.GetRequiredService<ITableStore>().PutAsync(Partitions.System, "listening", note, default);

        Assert.StartsWith("Healthy.", await OkAsync("health"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_list_of_alerts_warns_when_no_sweep_is_running()
    {
        var (exit, output, error) = await Pond.RunAsync("alerts", "list", "--store", Folder.PathOf("pond.db"));

        Assert.Equal(0, exit);
        Assert.Contains("No alert is open.", output, StringComparison.Ordinal);
        Assert.StartsWith("warning: No sweep has run yet.", error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Set_aside_messages_are_listed_as_text_and_replayed()
    {
        await SendAsync("{\"do\":6.5,\"note\":\"[red]\\u001b\"}", "new-probe");
        await SendAsync("\u001b[2J[bold]", "north-probe");
        var listed = await OkAsync("set-aside", "list");
        Assert.Contains("No pond lists the device 'new-probe'.", listed.Unwrapped(), StringComparison.Ordinal);
        Assert.Contains("[2J[bold]", listed, StringComparison.Ordinal);
        Assert.DoesNotContain('\u001b', listed);

        await ApplyWithAsync("\"north-probe\"", "\"north-probe\", \"new-probe\"");
        Assert.Equal("Replayed 1 message; 1 still set aside.", await OkAsync("set-aside", "replay"));
        Assert.EndsWith(",6.5,,,,,new-probe,", await OkAsync("export", "--pond", "north"), StringComparison.Ordinal);

        await SendAsync("{}", "stranger");
        Assert.DoesNotContain(
            "north-probe",
            await OkAsync("set-aside", "list", "--device", "stranger"),
            StringComparison.Ordinal
        );
        Assert.Equal("Dropped 1 message.", await OkAsync("set-aside", "drop", "--device", "north-probe"));
        Assert.Equal("Dropped 1 message.", await OkAsync("set-aside", "drop"));
    }

    [Fact]
    public async Task Dead_letters_are_listed_and_replayed()
    {
        var queue = Services.GetRequiredService<SqliteWorkQueue>();
        await queue.SendAsync(IWorkQueue.Jobs, "poison", null, default);
        var hasMore = true;
        while (hasMore)
        {
            hasMore = await queue.HandleNextAsync(
                IWorkQueue.Jobs,
                Services.GetRequiredService<Scheduler>().RunAsync,
                default
            );
        }

        Assert.Matches(
            "jobs .* not one that the sweeps and jobs queues carry.* poison",
            (await OkAsync("dead-letters", "list")).Unwrapped()
        );
        Assert.Equal("Replayed 1 dead letter.", await OkAsync("dead-letters", "replay"));
        Assert.Equal("There are no dead letters.", await OkAsync("dead-letters", "list"));
    }
}
