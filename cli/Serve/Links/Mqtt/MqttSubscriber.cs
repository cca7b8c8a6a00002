using System.Buffers;
using System.Security.Authentication;
using MQTTnet;
using MQTTnet.Exceptions;
using ServerlessPond.Cli.Serve.Workers;

namespace ServerlessPond.Cli.Serve.Links.Mqtt;

/// <summary>Takes in what the devices publish to the broker. Each step is the life of one connection.</summary>
internal sealed class MqttSubscriber(
    BrokerSettings broker,
    Subscriptions subscriptions,
    LinkedDevices devices,
    LinkInbox inbox,
    WorkerContext context
) : Worker("The MQTT subscriber", context)
{
    private static readonly TimeSpan CheckEvery = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PauseBeforeReconnecting = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan ConnectWithin = TimeSpan.FromSeconds(30);

    protected override async Task StepAsync(CancellationToken cancellation)
    {
        try
        {
            await ListenAsync(cancellation);
        }
        catch (Exception error) when (IsFaultOfLink(error) && !cancellation.IsCancellationRequested)
        {
            foreach (var device in await WithTopicsAsync(cancellation))
            {
                await inbox.ReportFailureAsync(device, Describe(error));
            }
        }

        await Task.Delay(PauseBeforeReconnecting, Clock, cancellation);
    }

    private static bool IsFaultOfLink(Exception error) =>
        error
            is LinkException
                or MqttCommunicationException
                or MqttProtocolViolationException
                or OperationCanceledException;

    private static bool Matches(LinkedDevice device, string topic) =>
        MqttTopicFilterComparer.Compare(topic, device.Settings.Topic) == MqttTopicFilterCompareResult.IsMatch;

    private string Describe(Exception error)
    {
        var cause = error.GetBaseException();
        return error switch
        {
            LinkException => error.Message,
            OperationCanceledException => $"The MQTT broker at {broker.Address} did not answer in time.",
            _ when cause is AuthenticationException =>
                $"The certificate of the MQTT broker at {broker.Address} is not trusted, or is for another name. "
                    + "Name its authority in Mqtt__CaFile.",
            _ => $"The connection to the MQTT broker at {broker.Address} failed: {cause.Message}",
        };
    }

    private async Task<List<LinkedDevice>> WithTopicsAsync(CancellationToken cancellation)
    {
        var linked = await devices.ListAsync(cancellation);
        return [.. linked.Where(device => device.Settings.Topic is not null)];
    }

    /// <summary>Ends when the connection does. A fault in storing a message ends it too, and is thrown.</summary>
    private async Task ListenAsync(CancellationToken cancellation)
    {
        var storeFault = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var client = new MqttClientFactory().CreateMqttClient();

        // The broker sends waiting messages as soon as the client connects, so the handler must be there first.
        client.ApplicationMessageReceivedAsync += received => ReceiveAsync(received, storeFault);
        await ConnectAsync(client, cancellation);

        List<string>? subscribed = null;
        while (client.IsConnected && !storeFault.Task.IsCompleted)
        {
            subscribed = await FollowSettingsAsync(client, subscribed, cancellation);
            await Task.Delay(CheckEvery, Clock, cancellation);
        }

        if (storeFault.Task.IsCompleted)
        {
            await storeFault.Task;
        }
    }

    private async Task ConnectAsync(IMqttClient client, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(ConnectWithin);
        var answer = await client.ConnectAsync(broker.ToClientOptions(), limit.Token);
        switch (answer.ResultCode)
        {
            case MqttClientConnectResultCode.Success:
                return;
            case MqttClientConnectResultCode.NotAuthorized or MqttClientConnectResultCode.BadUserNameOrPassword:
                throw new LinkException(
                    $"The MQTT broker at {broker.Address} refused the login. Check Mqtt__User and Mqtt__Password."
                );
            default:
                throw new LinkException($"The MQTT broker at {broker.Address} refused us: {answer.ResultCode}.");
        }
    }

    /// <summary>Subscribes if the connection is new or the settings have changed, and gives the filters.</summary>
    private async Task<List<string>> FollowSettingsAsync(
        IMqttClient client,
        List<string>? subscribed,
        CancellationToken cancellation
    )
    {
        var linked = await WithTopicsAsync(cancellation);
        var wanted = linked.Select(device => device.Settings.Topic!).Distinct().ToList();
        if (subscribed is not null && wanted.SequenceEqual(subscribed))
        {
            return subscribed;
        }

        var refused = await subscriptions.SetAsync(client, wanted, cancellation);
        foreach (var device in linked)
        {
            if (refused.Contains(device.Settings.Topic!))
            {
                await inbox.ReportFailureAsync(device, $"The MQTT broker refused the topic {device.Settings.Topic}.");
            }
            else
            {
                await inbox.NoteConnectedAsync(device, cancellation);
            }
        }

        return wanted;
    }

    /// <summary>
    /// The library acknowledges a message when this ends, unless it is marked as failed. The broker sends a failed one
    /// again only on a new connection. Those behind it are failed too, so that they keep their order.
    /// </summary>
    private async Task ReceiveAsync(MqttApplicationMessageReceivedEventArgs received, TaskCompletionSource storeFault)
    {
        received.ProcessingFailed = true;
        if (storeFault.Task.IsCompleted)
        {
            return;
        }

        try
        {
            await StoreAsync(received.ApplicationMessage);
            received.ProcessingFailed = false;
        }
        catch (Exception error)
        {
            storeFault.TrySetException(error);
        }
    }

    private async Task StoreAsync(MqttApplicationMessage message)
    {
        // The broker gives every new subscription a topic's last value, however old. A live one is not marked so.
        if (message.Retain)
        {
            return;
        }

        var body = message.Payload.ToArray();
        var linked = await WithTopicsAsync(CancellationToken.None);
        var senders = linked.FindAll(device => Matches(device, message.Topic));
        if (senders.Count == 0)
        {
            await inbox.TakeStrayAsync(body, message.Topic);
        }

        foreach (var device in senders)
        {
            await inbox.TakeAsync(device, body, message.Topic);
        }
    }
}
