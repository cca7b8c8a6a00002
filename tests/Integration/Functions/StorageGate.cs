using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace ServerlessPond.Integration.Tests.Functions;

/// <summary>
/// Stands between a worker and Azurite's table service, so that a fault comes at a chosen write and not at a lucky
/// moment.
/// </summary>
internal sealed class StorageGate(StorageAccount account) : IAsyncDisposable
{
    private readonly HttpClient http = Loopback.Client();
    private readonly TaskCompletionSource stalled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private WebApplication server = null!;
    private int writesLeft = int.MaxValue;
    private int refusals;
    private volatile bool refusing;

    public int Refusals => Volatile.Read(ref refusals);

    public string ConnectionString =>
        account.ConnectionString.Replace(account.TableUrl.Authority, server.Url().Authority, StringComparison.Ordinal);

    public static async Task<StorageGate> StartAsync(StorageAccount account)
    {
        var gate = new StorageGate(account);
        gate.server = await Loopback.ServeAsync(gate.PassAsync);
        return gate;
    }

    /// <summary>
    /// Answers that many more writes, and then stores each without answering it. Ends at the first of those.
    /// </summary>
    public Task StallAfterWrites(int count)
    {
        Volatile.Write(ref writesLeft, count);
        return stalled.Task;
    }

    public void RefuseWrites() => refusing = true;

    public void Open()
    {
        Volatile.Write(ref writesLeft, int.MaxValue);
        refusing = false;
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        http.Dispose();
    }

    private async Task PassAsync(HttpContext context)
    {
        var isWrite = !HttpMethods.IsGet(context.Request.Method);
        if (isWrite && refusing)
        {
            Interlocked.Increment(ref refusals);
            context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
            return;
        }

        using var request = Relay.Request(context.Request, account.TableUrl);
        using var response = await http.SendAsync(request);
        if (isWrite && Interlocked.Decrement(ref writesLeft) < 0)
        {
            stalled.TrySetResult();
            await Task.Delay(Timeout.Infinite, context.RequestAborted);
        }

        await Relay.AnswerAsync(context.Response, response);
    }
}
