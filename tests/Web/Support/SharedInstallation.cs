namespace ServerlessPond.Web.Tests.Support;

/// <summary>One installation for a class of tests. The first test starts it, so that it can be skipped.</summary>
public sealed class SharedInstallation : IAsyncLifetime
{
    private Task<Installation>? started;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (started is { IsCompletedSuccessfully: true })
        {
            await (await started).DisposeAsync();
        }
    }

    internal Task<Installation> GetAsync(Func<Task<Installation>> start) => started ??= start();

    /// <summary>Adds a farm of the test's own to the class's <c>pond serve</c>.</summary>
    internal async Task<TestFarm> NewFarmOnOneMachineAsync()
    {
        var host = await GetAsync(async () => await OneMachine.StartNewAsync());
        return await TestFarm.CreateAsync(host);
    }
}
