namespace ServerlessPond.Web.Tests.Api;

public sealed class ServeApiTests(SharedInstallation shared) : ApiTests(shared)
{
    private protected override async Task<Installation> StartAsync() => await OneMachine.StartNewAsync();
}
