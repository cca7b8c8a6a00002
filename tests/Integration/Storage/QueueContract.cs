using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Integration.Tests.Storage;

/// <summary>What the use cases may rely on from any queue.</summary>
public abstract class QueueContract
{
    private protected abstract IWorkQueue Queue { get; }

    [Fact]
    public async Task A_message_reaches_only_its_own_queue_unchanged()
    {
        await Queue.SendAsync(IWorkQueue.Jobs, "job", null, default);
        await Queue.SendAsync(IWorkQueue.Alerts, "Étang \"№2\"\n", null, default);

        Assert.Equal("Étang \"№2\"\n", await ReceiveAsync(IWorkQueue.Alerts, succeed: true));
        Assert.Equal("job", await ReceiveAsync(IWorkQueue.Jobs, succeed: true));
    }

    [Fact]
    public async Task A_scheduled_message_waits_for_its_time_and_holds_up_no_other()
    {
        var soon = TimeProvider.System.GetUtcNow().AddMilliseconds(400);
        await Queue.SendAsync(IWorkQueue.Alerts, "tomorrow", soon.AddDays(1), default);
        await Queue.SendAsync(IWorkQueue.Alerts, "soon", soon, default);

        Assert.Equal("soon", await ReceiveAsync(IWorkQueue.Alerts, succeed: true));

        // AMQP keeps whole milliseconds.
        Assert.True(TimeProvider.System.GetUtcNow() >= soon.AddMilliseconds(-1));
    }

    [Fact]
    public async Task Ten_failures_make_a_dead_letter_that_can_be_listed_and_replayed()
    {
        string[] bodies = ["first", "second"];
        foreach (var body in bodies)
        {
            await Queue.SendAsync(IWorkQueue.Sweeps, body, null, default);
            for (var delivery = 1; delivery <= 10; delivery++)
            {
                Assert.DoesNotContain(await Queue.DeadLettersAsync(IWorkQueue.Sweeps, 10, default), letter =>
                    letter.Body == body
                );
                Assert.Equal(body, await ReceiveAsync(IWorkQueue.Sweeps, succeed: false));
            }
        }

        var letter = Assert.Single(await Queue.DeadLettersAsync(IWorkQueue.Sweeps, 1, default));
        Assert.Equal(IWorkQueue.Sweeps, letter.Queue);
        Assert.Equal("first", letter.Body);
        Assert.NotEmpty(letter.Reason);
        Assert.Equal(
            bodies,
            (await Queue.DeadLettersAsync(IWorkQueue.Sweeps, 10, default)).Select(letter => letter.Body)
        );
        Assert.Equal(0, await Queue.ReplayDeadLettersAsync(IWorkQueue.Jobs, default));

        Assert.Equal(2, await Queue.ReplayDeadLettersAsync(IWorkQueue.Sweeps, default));

        Assert.Empty(await Queue.DeadLettersAsync(IWorkQueue.Sweeps, 10, default));
        Assert.Equal("first", await ReceiveAsync(IWorkQueue.Sweeps, succeed: true));
        Assert.Equal("second", await ReceiveAsync(IWorkQueue.Sweeps, succeed: true));
    }

    /// <summary>Waits for the next message, and settles it as a handler that returned or threw would.</summary>
    protected abstract Task<string> ReceiveAsync(string queue, bool succeed);
}
