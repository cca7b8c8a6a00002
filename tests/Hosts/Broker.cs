using System.Net;
using Amqp;
using Amqp.Framing;
using Amqp.Handler;
using Amqp.Listener;
using Amqp.Sasl;
using Amqp.Types;

namespace ServerlessPond.Hosts;

/// <summary>
/// Speaks enough of Service Bus's AMQP for the real client: send, schedule, peek, receive under a lock, and dead
/// letters.
/// </summary>
public sealed class Broker : ILinkProcessor, IDisposable
{
    private const int Credit = 500;
    private const ulong MaxMessageBytes = 256 * 1024;

    private static readonly TimeSpan PollPause = TimeSpan.FromMilliseconds(50);

    private readonly int port = Loopback.FreePort();
    private readonly string[] names;
    private readonly ContainerHost host;

    public Broker(params string[] queues)
    {
        names = [.. queues, .. queues.Select(queue => queue + BrokerQueues.DeadLetterSuffix)];
        host = new ContainerHost(new Address($"amqp://127.0.0.1:{port}"))
        {
            AddressResolver = (_, attach) => EntityOf(attach),
        };
        var listener = host.Listeners.Single();
        listener.SASL.EnableAnonymousMechanism = true;
        listener.SASL.EnableMechanism(AnyToken.Name, new AnyToken());
        listener.HandlerFactory = _ => new LockTokenTags();
        host.RegisterRequestProcessor("$cbs", new Responder(_ => Response(HttpStatusCode.Accepted, [])));
        foreach (var name in names)
        {
            host.RegisterRequestProcessor($"{name}/$management", new Responder(request => Peek(name, request)));
        }

        host.RegisterLinkProcessor(this);
        host.Open();
    }

    public BrokerQueues Queues { get; } = new();

    public string ConnectionString =>
        $"Endpoint=sb://127.0.0.1:{port};SharedAccessKeyName=test;SharedAccessKey=test;UseDevelopmentEmulator=true";

    public void Process(AttachContext attachContext)
    {
        var queue = EntityOf(attachContext.Attach);
        attachContext.Attach.MaxMessageSize = MaxMessageBytes;
        if (!names.Contains(queue))
        {
            attachContext.Complete(new Error(ErrorCode.NotFound) { Description = $"There is no queue {queue}." });
        }
        else if (IsReceiver(attachContext.Attach))
        {
            attachContext.Link.AddClosedCallback((link, _) => Queues.Release(link));
            attachContext.Complete(new BrokerSourceEndpoint(new Outlet(Queues, queue), attachContext.Link), 0);
        }
        else
        {
            attachContext.Complete(new TargetLinkEndpoint(new Inlet(Queues, queue), attachContext.Link), Credit);
        }
    }

    public void Dispose() => host.Close();

    private static bool IsReceiver(Attach attach) => attach.Role;

    private static string EntityOf(Attach attach)
    {
        var address = IsReceiver(attach) ? ((Source)attach.Source).Address : ((Target)attach.Target).Address;
        var isUrl = address.Contains("://", StringComparison.Ordinal);
        var path = isUrl ? new Uri(address).AbsolutePath : address;
        return path.TrimStart('/');
    }

    // The token service and the management node spell the status differently.
    private static Message Response(HttpStatusCode status, Map body) =>
        new(body)
        {
            ApplicationProperties = new() { ["status-code"] = (int)status, ["statusCode"] = (int)status },
        };

    private static Message AsDelivered(BrokerQueues.Entry entry) =>
        new()
        {
            Header = new() { DeliveryCount = entry.FailedDeliveries },
            Properties = entry.Message.Properties,
            BodySection = entry.Message.BodySection,
            ApplicationProperties = entry.IsDead ? new() { ["DeadLetterReason"] = "MaxDeliveryCountExceeded" } : null,
            MessageAnnotations = new()
            {
                [new Symbol("x-opt-sequence-number")] = entry.Sequence,
                [new Symbol("x-opt-enqueued-time")] = entry.Enqueued,
                [new Symbol("x-opt-locked-until")] = entry.Due.AddDays(1),
            },
        };

    private Message Peek(string queue, Message request)
    {
        if (request.ApplicationProperties["operation"] is not "com.microsoft:peek-message")
        {
            return Response(HttpStatusCode.NotImplemented, []);
        }

        var arguments = (Map)request.Body;
        var fromSequence = (long)arguments["from-sequence-number"];
        var count = (int)arguments["message-count"];
        var found = new List();
        foreach (var entry in Queues.Peek(queue, fromSequence, count))
        {
            var encoded = AsDelivered(entry).Encode();
            found.Add(new Map { ["message"] = encoded.Buffer.AsSpan(encoded.Offset, encoded.Length).ToArray() });
        }

        return Response(
            found.Count > 0 ? HttpStatusCode.OK : HttpStatusCode.NoContent,
            new Map { ["messages"] = found }
        );
    }

    private sealed class Inlet(BrokerQueues queues, string queue) : IMessageProcessor
    {
        public int Credit => Broker.Credit;

        public void Process(MessageContext messageContext)
        {
            var message = messageContext.Message;
            queues.Add(
                queue,
                message,
                message.MessageAnnotations?[new Symbol("x-opt-scheduled-enqueue-time")] as DateTime?
            );
            messageContext.Complete();
        }
    }

    private sealed class Outlet(BrokerQueues queues, string queue) : IMessageSource
    {
        public async Task<ReceiveContext?> GetMessageAsync(ListenerLink link)
        {
            while (!link.IsClosed && !link.IsDraining)
            {
                var changed = queues.Changed;
                if (queues.TryLock(queue, link) is { } entry)
                {
                    return new ReceiveContext(link, AsDelivered(entry)) { UserToken = entry };
                }

                // Nothing signals that a scheduled message has come due, or that the link is closing.
                await changed.WaitAsync(PollPause).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            return null;
        }

        public void DisposeMessage(ReceiveContext receiveContext, DispositionContext dispositionContext)
        {
            var entry = (BrokerQueues.Entry)receiveContext.UserToken;
            if (dispositionContext.DeliveryState is Accepted)
            {
                queues.Complete(entry);
            }
            else
            {
                queues.Abandon(entry);
            }

            // The client waits to hear that its settlement was taken.
            dispositionContext.Link.DisposeMessage(dispositionContext.Message, new Accepted(), settled: true);
        }
    }

    /// <summary>The client reads a message's lock token from its delivery tag.</summary>
    private sealed class LockTokenTags : IHandler
    {
        public bool CanHandle(EventId id) => id == EventId.SendDelivery;

        public void Handle(Event protocolEvent)
        {
            var delivery = (IDelivery)protocolEvent.Context;
            var entry = (delivery.UserToken as ReceiveContext)?.UserToken as BrokerQueues.Entry;
            delivery.Tag = (entry?.LockToken ?? Guid.NewGuid()).ToByteArray();
        }
    }

    private sealed class Responder(Func<Message, Message> respond) : IRequestProcessor
    {
        public int Credit => Broker.Credit;

        public void Process(RequestContext requestContext) => requestContext.Complete(respond(requestContext.Message));
    }

    /// <summary>The SASL mechanism by which the client says that a token will follow.</summary>
    private sealed class AnyToken() : SaslProfile(Name)
    {
        public const string Name = "MSSBCBS";

        protected override ITransport UpgradeTransport(ITransport transport) => transport;

        protected override DescribedList GetStartCommand(string hostname) =>
            throw new NotSupportedException("Only a client starts.");

        protected override DescribedList? OnCommand(DescribedList command) =>
            command is SaslInit ? new SaslOutcome { Code = SaslCode.Ok } : null;
    }
}
