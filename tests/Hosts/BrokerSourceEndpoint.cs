using Amqp.Listener;

namespace ServerlessPond.Hosts;

/// <summary>
/// A receiver that closes asks for its link to be drained, and waits for the answer. The library gives none if a
/// message has just used the link's last credit, so this does.
/// </summary>
internal sealed class BrokerSourceEndpoint(IMessageSource source, ListenerLink link) : SourceLinkEndpoint(source, link)
{
    private static readonly TimeSpan LibraryAnswersWithin = TimeSpan.FromSeconds(1);

    public override void OnFlow(FlowContext flowContext)
    {
        base.OnFlow(flowContext);
        if (flowContext.Link.IsDraining)
        {
            _ = AnswerIfForgottenAsync(flowContext.Link);
        }
    }

    private static async Task AnswerIfForgottenAsync(ListenerLink draining)
    {
        await Task.Delay(LibraryAnswersWithin);
        if (draining is { IsDraining: true, IsClosed: false })
        {
            draining.CompleteDrain();
        }
    }
}
