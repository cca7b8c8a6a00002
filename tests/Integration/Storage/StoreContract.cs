using System.Text;
using CsCheck;
using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Integration.Tests.Storage;

/// <summary>What the use cases may rely on from any table and blob store.</summary>
public abstract class StoreContract
{
    private static readonly byte[] One = [1];
    private static readonly byte[] Two = [2];

    [SkippableFact]
    public async Task An_empty_store_has_nothing()
    {
        await using var services = await OpenAsync();
        var table = Table(services);
        var blobs = services.GetRequiredService<IBlobStore>();

        Assert.Null(await table.GetAsync("p", "k", default));
        Assert.Empty(await KeysAsync(table));
        Assert.Null(await blobs.GetAsync("latest/a/b.json", default));
        Assert.False(await blobs.ExistsAsync("latest/a/b.json", default));
    }

    [SkippableTheory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(65_536)]
    [InlineData(65_537)]
    [InlineData(ITableStore.MaxRowBytes)]
    public async Task A_value_comes_back_whole_and_leaves_nothing_when_replaced(int length)
    {
        await using var services = await OpenAsync();
        var table = Table(services);
        var value = Noise(length);

        Assert.True(await table.CommitAsync("p", [Write.Put("k", value)], default));
        Assert.Equal(value, (await table.GetAsync("p", "k", default))!.Value);
        Assert.True(await table.CommitAsync("p", [Write.Put("k", One)], default));
        Assert.Equal(One, (await table.GetAsync("p", "k", default))!.Value);
    }

    [SkippableFact]
    public async Task A_write_on_a_stale_version_undoes_its_whole_transaction()
    {
        await using var services = await OpenAsync();
        var table = Table(services);
        await table.CommitAsync("p", [Write.Put("state", One), Write.Put("gone", One)], default);
        var stale = (await table.GetAsync("p", "state", default))!;
        var gone = (await table.GetAsync("p", "gone", default))!;
        Assert.True(
            await table.CommitAsync("p", [Write.IfUnchanged("state", One, stale.Version), Write.Delete(gone)], default)
        );

        Write[] losers =
        [
            Write.IfUnchanged("state", Two, stale.Version),
            Write.IfUnchanged("state", Two, null),
            Write.Delete(stale),
            Write.IfUnchanged("gone", Two, gone.Version),
            Write.Delete(gone),
        ];
        foreach (var loser in losers)
        {
            Assert.False(await table.CommitAsync("p", [loser], default));
            Assert.False(
                await table.CommitAsync("p", [Write.Put("before", Two), loser, Write.Put("after", Two)], default)
            );
        }

        var row = Assert.Single(await table.RangeAsync("p", "", Keys.End, default).ToListAsync());
        Assert.Equal("state", row.Key);
        Assert.Equal(One, row.Value);
        Assert.NotEqual(stale.Version, row.Version);
        Assert.True(await table.CommitAsync("p", [Write.Delete(row)], default));
    }

    [SkippableFact]
    public async Task Writers_that_race_lose_no_update()
    {
        await using var services = await OpenAsync();
        var table = Table(services);

        await Parallel.ForAsync(0, 24, new ParallelOptions { MaxDegreeOfParallelism = 4 }, async (_, cancellation) =>
        {
            StoredRow? row;
            do
            {
                row = await table.GetAsync("p", "count", cancellation);
            } while (
                !await table.CommitAsync(
                    "p",
                    [Write.IfUnchanged("count", [(byte)((row?.Value[0] ?? 0) + 1)], row?.Version)],
                    cancellation
                )
            );
        });

        Assert.Equal([24], (await table.GetAsync("p", "count", default))!.Value);
    }

    [SkippableFact]
    public async Task A_range_runs_past_a_page_and_stays_in_its_bounds_and_partition()
    {
        await using var services = await OpenAsync();
        var table = Table(services);
        var keys = Enumerable.Range(0, 1_100).Select(i => $"r{i:D4}").ToList();
        foreach (var chunk in keys.AsEnumerable().Reverse().Chunk(ITableStore.MaxWrites))
        {
            await table.CommitAsync("p", [.. chunk.Select(key => Write.Put(key, One))], default);
        }

        await table.CommitAsync("p2", [Write.Put("r0500x", One)], default);

        Assert.Equal(keys[3..1_090], await KeysAsync(table, "r0003", "r1090"));
    }

    [SkippableFact]
    public async Task Any_allowed_keys_are_found_again_and_sort_by_ordinal()
    {
        await using var services = await OpenAsync();
        var table = Table(services);
        var key = Gen.String[Gen.Char["abAB09.-_:|@=+!*"], 1, 8];

        await key.HashSet[1, 12]
            .SampleAsync(
                async keys =>
                {
                    var partition = Guid.NewGuid().ToString();
                    Assert.True(
                        await table.CommitAsync(
                            partition,
                            [.. keys.Select(key => Write.Put(key, Encoding.ASCII.GetBytes(key)))],
                            default
                        )
                    );
                    Assert.Equal(keys.Order(StringComparer.Ordinal), await KeysAsync(table, partition: partition));
                    Assert.Equal(
                        keys.First(),
                        Encoding.ASCII.GetString((await table.GetAsync(partition, keys.First(), default))!.Value)
                    );
                },
                seed: "0N0XIzNsQ0O2",
                iter: 25,
                threads: 1
            );
    }

    [SkippableFact]
    public async Task A_quote_in_a_key_is_not_read_as_a_query()
    {
        await using var services = await OpenAsync();
        var table = Table(services);
        await table.CommitAsync("p", [Write.Put("k", One)], default);

        Assert.Empty(await KeysAsync(table, partition: "x' or PartitionKey eq 'p"));
    }

    [SkippableFact]
    public async Task The_largest_transaction_fits_and_anything_past_a_limit_is_refused()
    {
        await using var services = await OpenAsync();
        var table = Table(services);
        static Write[] Rows(int count, int bytes) =>
            [.. Enumerable.Range(0, count).Select(i => Write.Put($"k{i}", Noise(bytes)))];

        Write[][] refused =
        [
            [],
            Rows(ITableStore.MaxWrites + 1, 1),
            Rows(1, ITableStore.MaxRowBytes + 1),
            Rows(4, ITableStore.MaxRowBytes),
            [Write.Put("k", One), Write.Put("k", Two)],
            [Write.Put("a/b", One)],
            [Write.Put("é", One)],
            [Write.Put("", One)],
            [Write.Put(new string('k', 401), One)],
        ];
        foreach (var writes in refused)
        {
            await Assert.ThrowsAsync<ArgumentException>(() => table.CommitAsync("p", writes, default));
        }

        Assert.Empty(await KeysAsync(table));
        Assert.True(
            await table.CommitAsync(
                "p",
                Rows(ITableStore.MaxWrites, TableLimits.MaxCommitBytes / ITableStore.MaxWrites),
                default
            )
        );
    }

    [SkippableFact]
    public async Task A_blob_is_replaced_whole()
    {
        await using var services = await OpenAsync();
        var blobs = services.GetRequiredService<IBlobStore>();

        await blobs.PutAsync("latest/farm/pond 1.csv", Noise(300_000), "text/csv", default);
        await blobs.PutAsync("latest/farm/pond 1.csv", Two, "text/csv", default);

        Assert.Equal(Two, await blobs.GetAsync("latest/farm/pond 1.csv", default));
        Assert.True(await blobs.ExistsAsync("latest/farm/pond 1.csv", default));
        Assert.False(await blobs.ExistsAsync("latest/farm/POND 1.csv", default));
    }

    protected abstract Task<ServiceProvider> OpenAsync();

    private static ITableStore Table(IServiceProvider services) => services.GetRequiredService<ITableStore>();

    private static ValueTask<List<string>> KeysAsync(
        ITableStore table,
        string from = "",
        string before = Keys.End,
        string partition = "p"
    ) => table.RangeAsync(partition, from, before, default).Select(row => row.Key).ToListAsync();

    private static byte[] Noise(int length)
    {
        var bytes = new byte[length];
        new Random(length).NextBytes(bytes);
        return bytes;
    }
}
