using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.Fakes;

/// <summary>What a person does to the records of a test farm's first pond.</summary>
internal static class Records
{
    public const string Person = "Ana";

    /// <summary>Withdraws the one reading that has this oxygen.</summary>
    public static Task WithdrawAsync(this TestFarm farm, double oxygen) => farm.MarkAsync(oxygen, farm.Mark());

    public static Task RestoreAsync(this TestFarm farm, double oxygen) => farm.MarkAsync(oxygen, mark: null);

    public static Withdrawal Mark(this TestFarm farm) => new(Person, farm.Now);

    public static async Task<LogEntry> LogAsync(this TestFarm farm, LogKind kind, DateTimeOffset? time = null)
    {
        var sent = new LogEntry(time ?? farm.Now, kind, Note: null, Person);
        var entry = await farm.Get<Logbook>().AddAsync(farm.Settings, farm.Settings.Ponds[0], sent, default);
        await farm.DrainAsync();
        return entry;
    }

    private static async Task MarkAsync(this TestFarm farm, double oxygen, Withdrawal? mark)
    {
        var id = farm.History.Single(one => one.Reading.Oxygen == oxygen).Entry.Id();
        await farm.Get<Withdrawals>().MarkReadingAsync(farm.Settings, farm.Settings.Ponds[0], id, mark, default);
        await farm.DrainAsync();
    }
}
