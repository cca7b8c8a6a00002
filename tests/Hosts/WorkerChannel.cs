using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Http;

namespace ServerlessPond.Hosts;

/// <summary>
/// The host's end of the one gRPC stream that a Functions worker opens. Messages are written as protobuf's JSON form
/// and converted with the worker library's own descriptor, so a field that the protocol lacks is an error.
/// </summary>
internal sealed class WorkerChannel(Action<JsonNode> onLog)
{
    /// <summary>A compression flag and a big-endian length.</summary>
    private const int FrameHeader = 5;

    /// <summary>This only stops a hang, so it is generous.</summary>
    private static readonly TimeSpan ReplyLimit = TimeSpan.FromMinutes(10);

    private static readonly MessageDescriptor Descriptor = (MessageDescriptor)
        Assembly
            .Load("Microsoft.Azure.Functions.Worker.Grpc")
            .GetType("Microsoft.Azure.Functions.Worker.Grpc.Messages.StreamingMessage", throwOnError: true)!
            .GetProperty("Descriptor")!
            .GetValue(null)!;

    private readonly Channel<byte[]> outgoing = Channel.CreateUnbounded<byte[]>();
    private readonly ConcurrentDictionary<string, TaskCompletionSource<JsonNode>> awaited = new();
    private Exception? closed;

    /// <summary>Sends a message, and waits for the reply of that kind and, for an invocation, that id.</summary>
    public async Task<JsonNode> AskAsync(object message, string replyKind, string invocationId = "")
    {
        var reply = new TaskCompletionSource<JsonNode>(TaskCreationOptions.RunContinuationsAsynchronously);
        awaited[replyKind + invocationId] = reply;
        if (Volatile.Read(ref closed) is { } reason)
        {
            throw reason;
        }

        var body = JsonParser.Default.Parse(JsonSerializer.Serialize(message), Descriptor).ToByteArray();
        var frame = new byte[FrameHeader + body.Length];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), body.Length);
        body.CopyTo(frame, FrameHeader);
        outgoing.Writer.TryWrite(frame);
        return await reply.Task.WaitAsync(ReplyLimit);
    }

    /// <summary>Fails every question, present and future.</summary>
    public void Close(Exception reason)
    {
        Interlocked.Exchange(ref closed, reason);
        outgoing.Writer.TryComplete();
        foreach (var reply in awaited.Values)
        {
            reply.TrySetException(reason);
        }
    }

    public async Task ServeAsync(HttpContext context)
    {
        context.Response.ContentType = "application/grpc";
        await Task.WhenAll(WriteAsync(context.Response), ReadAsync(context.Request.Body));
    }

    private async Task WriteAsync(HttpResponse response)
    {
        await foreach (var frame in outgoing.Reader.ReadAllAsync())
        {
            await response.BodyWriter.WriteAsync(frame);
        }
    }

    private async Task ReadAsync(Stream stream)
    {
        var header = new byte[FrameHeader];
        while (await stream.ReadAtLeastAsync(header, FrameHeader, throwOnEndOfStream: false) == FrameHeader)
        {
            var body = new byte[BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(1))];
            await stream.ReadExactlyAsync(body);
            var message = JsonNode.Parse(JsonFormatter.Default.Format(Descriptor.Parser.ParseFrom(body)))!.AsObject();
            var (kind, content) = message.Single(field => field.Key != "requestId");
            if (kind == "rpcLog")
            {
                onLog(content!);
            }
            else if (awaited.TryRemove($"{kind}{content!["invocationId"]}", out var reply))
            {
                reply.TrySetResult(content);
            }
        }
    }
}
