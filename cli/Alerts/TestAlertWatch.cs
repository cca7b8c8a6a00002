using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Cli.Stores;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;

namespace ServerlessPond.Cli.Alerts;

/// <summary>
/// Waits until each message of a test has been tried. The running service gets the first chance to send them, since
/// its settings are the ones that count.
/// </summary>
internal sealed class TestAlertWatch(FarmContext context)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan SendItHereAfter = Pause * 4;
    private static readonly TimeSpan GiveUpOnServeAfter = Pause * 6;
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    /// <summary>Returns the farm's alerts as they then stand.</summary>
    /// <exception cref="InputException">Nothing took the test. It has been taken back.</exception>
    public async Task<FarmAlerts> UntilTriedAsync(CancellationToken cancellation)
    {
        try
        {
            return await WatchAsync(cancellation);
        }
        catch (Exception error) when (error is InputException or OperationCanceledException)
        {
            await context.Get<AlertActions>().WithdrawTestsAsync(context.Farm, CancellationToken.None);
            throw;
        }
    }

    /// <summary>Waits until each of these people has answered one of their tests, or the time is up.</summary>
    /// <returns>The names of those who have not.</returns>
    public async Task<List<string>> UntilAnsweredAsync(
        List<Delivery> tests,
        TimeSpan limit,
        CancellationToken cancellation
    )
    {
        var byPerson = tests.ToLookup(test => test.Recipient);
        for (var waited = TimeSpan.Zero; ; waited += Pause)
        {
            var alerts = await context.Get<FarmAlertsStore>().GetAsync(context.Farm.Id, cancellation);
            var silent = byPerson.Where(own => !own.Any(alerts.HasAnswered)).Select(own => own.Key).ToList();
            if (silent.Count == 0 || waited >= limit)
            {
                return silent;
            }

            await Task.Delay(Pause, cancellation);
        }
    }

    private static bool IsTestBeingSent(Delivery delivery) => delivery is { Purpose: Purpose.Test, Claim: not null };

    private async Task<FarmAlerts> WatchAsync(CancellationToken cancellation)
    {
        for (var waited = TimeSpan.Zero; ; waited += Pause)
        {
            var alerts = await context.Get<FarmAlertsStore>().GetAsync(context.Farm.Id, cancellation);
            var isUntaken = alerts.Notices.Exists(notice => notice.Purpose == Purpose.Test);
            if (isUntaken)
            {
                await StepInIfOverdueAsync(waited, cancellation);
            }
            else if (!alerts.Deliveries.Exists(IsTestBeingSent) || waited >= LongestWait)
            {
                return alerts;
            }

            await Task.Delay(Pause, cancellation);
        }
    }

    private async Task StepInIfOverdueAsync(TimeSpan waited, CancellationToken cancellation)
    {
        if (context.Services.GetService<SqliteWorkQueue>() is not { } localQueue)
        {
            if (waited >= LongestWait)
            {
                throw new InputException(
                    "The deployment has not taken the test after a minute. "
                        + "Check `pond health` and `pond dead-letters list`."
                );
            }
        }
        else if (context.Get<ChannelSet>().IsEmpty)
        {
            if (waited >= GiveUpOnServeAfter)
            {
                throw new InputException(
                    "Nothing can send the test: `pond serve` is not running, and no channel is set up here."
                );
            }
        }
        else if (waited >= SendItHereAfter)
        {
            await SendHereAsync(localQueue, isFirstTry: waited == SendItHereAfter, cancellation);
        }
    }

    private async Task SendHereAsync(SqliteWorkQueue queue, bool isFirstTry, CancellationToken cancellation)
    {
        if (isFirstTry)
        {
            context.Terminal.Warn(
                "`pond serve` did not take the test, so this command sends it. "
                    + "No real alert goes out, and no answer is taken, unless `pond serve` is running."
            );
        }

        await queue.HandleNextAsync(IWorkQueue.Alerts, context.Get<Notifier>().RunAsync, cancellation);
    }
}
