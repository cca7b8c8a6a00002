using System.Diagnostics;

namespace ServerlessPond.Hosts;

/// <summary>Waits for what another process does. The limit only stops a hang, so it is generous.</summary>
public static class Eventually
{
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan PauseWithinRateLimit = TimeSpan.FromMilliseconds(150);

    public static Task TrueAsync(Func<bool> condition, string what) =>
        TrueAsync(() => Task.FromResult(condition()), what);

    public static Task TrueAsync(Func<Task<bool>> condition, string what, TimeSpan? limit = null) =>
        PollAsync(condition, what, limit ?? Limit, Pause);

    /// <summary>Asks slowly enough that a condition which calls the API stays within its rate limit.</summary>
    public static Task TrueByApiAsync(Func<Task<bool>> condition, string what) =>
        PollAsync(condition, what, Limit, PauseWithinRateLimit);

    private static async Task PollAsync(Func<Task<bool>> condition, string what, TimeSpan limit, TimeSpan pause)
    {
        var watch = Stopwatch.StartNew();
        while (!await condition())
        {
            if (watch.Elapsed > limit)
            {
                throw new TimeoutException($"Gave up waiting for {what}.");
            }

            await Task.Delay(pause);
        }
    }
}
