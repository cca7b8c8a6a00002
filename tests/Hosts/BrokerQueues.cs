using Amqp;

namespace ServerlessPond.Hosts;

/// <summary>What <see cref="Broker"/> holds: messages that are due, scheduled, locked or dead.</summary>
public sealed class BrokerQueues
{
    public const string DeadLetterSuffix = "/$DeadLetterQueue";

    private const int MaxDeliveries = 10;

    private readonly Lock turn = new();
    private readonly List<Entry> entries = [];
    private readonly Dictionary<string, int> sent = [];
    private TaskCompletionSource changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long sequence;

    /// <summary>Ends at the next change that could make a message available.</summary>
    public Task Changed => Volatile.Read(ref changed).Task;

    /// <summary>
    /// True when no message is due or being handled. Scheduled messages and dead letters do not count.
    /// </summary>
    public bool IsIdle => Locked(() => !entries.Exists(entry => !entry.IsDead && entry.Due <= Now));

    public int DeadLetters => Locked(() => entries.Count(entry => entry.IsDead));

    public int Scheduled => Locked(() => entries.Count(entry => entry.Due > Now));

    private static DateTime Now => TimeProvider.System.GetUtcNow().UtcDateTime;

    public int SentTo(string queue) => Locked(() => sent.GetValueOrDefault(queue));

    public void Add(string queue, Message message, DateTime? due) =>
        Change(() =>
        {
            sequence++;
            entries.Add(new Entry(message, sequence, Now) { Queue = queue, Due = due ?? Now });
            sent[queue] = sent.GetValueOrDefault(queue) + 1;
        });

    /// <summary>Makes a queue's scheduled messages due now, so that a test need not wait for them.</summary>
    public void MakeDue(string queue) =>
        Change(() => entries.FindAll(entry => entry.Queue == queue).ForEach(entry => entry.Due = Now));

    /// <summary>Locks the first due message, until it is settled or its holder is released.</summary>
    public Entry? TryLock(string queue, object holder) =>
        Locked(() =>
        {
            var now = Now;
            var next = entries.Find(entry => entry.Queue == queue && entry.Holder is null && entry.Due <= now);
            if (next is not null)
            {
                next.Holder = holder;
                next.LockToken = Guid.NewGuid();
            }

            return next;
        });

    public List<Entry> Peek(string queue, long fromSequence, int most) =>
        Locked(() =>
            entries.Where(entry => entry.Queue == queue && entry.Sequence >= fromSequence).Take(most).ToList()
        );

    public void Complete(Entry entry) => Change(() => entries.Remove(entry));

    public void Abandon(Entry entry) =>
        Change(() =>
        {
            entry.Holder = null;
            entry.FailedDeliveries++;
            if (entry.FailedDeliveries >= MaxDeliveries && !entry.IsDead)
            {
                entry.Queue += DeadLetterSuffix;
            }
        });

    /// <summary>Gives up what a receiver held when it went away, as the service does once its locks run out.</summary>
    public void Release(object holder) =>
        Change(() => entries.FindAll(entry => entry.Holder == holder).ForEach(Abandon));

    private T Locked<T>(Func<T> read)
    {
        lock (turn)
        {
            return read();
        }
    }

    private void Change(Action change)
    {
        lock (turn)
        {
            change();
        }

        Interlocked.Exchange(ref changed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
    }

    public sealed class Entry(Message message, long sequence, DateTime enqueued)
    {
        public Message Message => message;

        public long Sequence => sequence;

        public DateTime Enqueued => enqueued;

        public required string Queue { get; set; }

        public required DateTime Due { get; set; }

        public uint FailedDeliveries { get; set; }

        public object? Holder { get; set; }

        public Guid LockToken { get; set; }

        public bool IsDead => Queue.EndsWith(DeadLetterSuffix, StringComparison.Ordinal);
    }
}
