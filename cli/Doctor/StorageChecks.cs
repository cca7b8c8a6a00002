using ServerlessPond.Cli.Stores;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;

namespace ServerlessPond.Cli.Doctor;

/// <summary>Checks the store and the queues.</summary>
internal sealed class StorageChecks(StoreContext context)
{
    public const string Storage = "Storage";
    public const string Queues = "Queues";

    private const int MaxCounted = 100;
    private const long BytesInAMegabyte = 1024 * 1024;
    private const long LeastFreeMegabytes = 200;

    /// <summary>A store that can only be read would lose every reading, so this writes a row and deletes it.</summary>
    public async Task<List<Diagnosis>> CheckStoreAsync(CancellationToken cancellation)
    {
        var store = context.Get<ITableStore>();
        var key = $"doctor|{Guid.NewGuid():N}";
        await store.PutAsync(Partitions.System, key, context.Now, cancellation);
        var row = await store.GetAsync(Partitions.System, key, cancellation)
            ?? throw new IOException("A row that was just written cannot be read.");
        await store.CommitAsync(Partitions.System, [Write.Delete(row)], cancellation);

        // Asking for a file that is not there shows that the outlooks can be reached.
        await context.Get<IBlobStore>().ExistsAsync("doctor", cancellation);
        return [Diagnosis.Good(Storage, "Rows can be written and read, and the outlooks can be reached.")];
    }

    public static IEnumerable<Diagnosis> CheckDisk(string path)
    {
        var freeMegabytes = new DriveInfo(Path.GetFullPath(path)).AvailableFreeSpace / BytesInAMegabyte;
        if (freeMegabytes < LeastFreeMegabytes)
        {
            yield return Diagnosis.Warning(
                Storage,
                $"The disk has only {freeMegabytes} MB free.",
                "Make room. On a full disk no reading is stored, and so none raises an alarm."
            );
        }
    }

    public async Task<List<Diagnosis>> CheckQueuesAsync(CancellationToken cancellation)
    {
        List<Diagnosis> found = [];
        foreach (var name in IWorkQueue.Names)
        {
            var dead = await context.Get<IWorkQueue>().DeadLettersAsync(name, MaxCounted, cancellation);
            if (dead.Count > 0)
            {
                found.Add(
                    Diagnosis.Failure(
                        Queues,
                        $"The {name} queue has {Counted(dead.Count, "dead letter")}.",
                        "`pond dead-letters list` gives the cause. Mend it, and run `pond dead-letters replay`."
                    )
                );
            }
        }

        return found.Count > 0 ? found : [Diagnosis.Good(Queues, "All can be reached, and none has a dead letter.")];
    }

    public async Task<List<Diagnosis>> CheckSetAsideAsync(CancellationToken cancellation)
    {
        var count = await context
            .Get<SetAsideStore>()
            .ListAsync(cancellation)
            .Take(MaxCounted)
            .CountAsync(cancellation);
        if (count == 0)
        {
            return [];
        }

        return
        [
            Diagnosis.Warning(
                "Set aside",
                $"{Counted(count, "message")} from devices could not be used whole.",
                "`pond set-aside list` gives the reasons. Then replay or drop them."
            ),
        ];
    }

    private static string Counted(int count, string noun) =>
        count < MaxCounted ? PlainText.Count(count, noun) : $"{MaxCounted} or more {noun}s";
}
