using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>Writes in a pond's log. A harvest leaves the pond empty, and a stocking starts it afresh.</summary>
public sealed class Logbook(ITableStore store, PondLog log, PondRework rework, TimeProvider clock)
{
    private static readonly TimeSpan Millisecond = TimeSpan.FromMilliseconds(1);

    /// <summary>Adds an entry, and returns it as it is stored.</summary>
    /// <exception cref="InputException">Its note or its time cannot be right, or it does not fit the crop.</exception>
    public async Task<LogEntry> AddAsync(Farm farm, Pond pond, LogEntry sent, CancellationToken cancellation)
    {
        var entry = Tidy(sent);
        if (!entry.IsOfCrop)
        {
            await SaveAsync(farm, pond, entry, cancellation);
            return entry;
        }

        // The entry may be stored already, if its answer was lost and it has been sent again.
        if (await log.FindAsync(farm.Id, pond.Id, entry.Id, cancellation) is { Withdrawn: null } stored)
        {
            return stored;
        }

        await rework.ChangeCropAsync(farm, pond, crop => CheckFollows(entry, crop, farm.Zone), cancellation);
        return entry;
    }

    /// <summary>
    /// Withdraws an entry or, with no mark, restores it. Withdrawing a harvest brings the crop back, with its forecast.
    /// Returns null if the pond has no such entry.
    /// </summary>
    public async Task<LogEntry?> MarkAsync(
        Farm farm,
        Pond pond,
        string id,
        Withdrawal? mark,
        CancellationToken cancellation
    )
    {
        var entry = await log.FindAsync(farm.Id, pond.Id, id, cancellation);
        if (entry is null || Withdrawal.ChangesNothing(entry.Withdrawn, mark))
        {
            return entry;
        }

        var changed = entry with { Withdrawn = mark };
        if (changed.IsOfCrop)
        {
            await rework.ChangeCropAsync(farm, pond, _ => changed, cancellation);
        }
        else
        {
            await SaveAsync(farm, pond, changed, cancellation);
        }

        return changed;
    }

    /// <summary>Stockings and harvests take turns, each after the last.</summary>
    private static LogEntry CheckFollows(LogEntry entry, Crop? crop, TimeZoneInfo zone)
    {
        if (crop is null || (crop.Harvested ?? crop.Stocked) is not { } last)
        {
            return entry;
        }

        var isEmpty = crop.Harvested is not null;
        var what = isEmpty ? "harvested" : "stocked";
        var fact = FormattableString.Invariant($"This pond was {what} on {zone.Local(last):yyyy-MM-dd HH:mm}.");
        if (isEmpty && entry.Kind == LogKind.Harvested)
        {
            throw new InputException($"{fact} It is empty already.");
        }

        if (!isEmpty && entry.Kind == LogKind.Stocked)
        {
            throw new InputException($"{fact} Note its harvest first, or withdraw that stocking if it is wrong.");
        }

        if (entry.Time <= last)
        {
            throw new InputException($"{fact} Give a later time.");
        }

        return entry;
    }

    private LogEntry Tidy(LogEntry sent)
    {
        if (sent.Time - clock.GetUtcNow() > History.MaxAhead)
        {
            throw new InputException("That time is in the future.");
        }

        var note = PlainText.OneLine(sent.Note ?? "");
        if (note.Length > LogEntry.MaxNoteLength)
        {
            throw new InputException(
                $"A note may have {LogEntry.MaxNoteLength} characters, and this has {note.Length}."
            );
        }

        if (note.Length == 0 && sent.Kind == LogKind.Note)
        {
            throw new InputException("Write something in the note.");
        }

        return sent with
        {
            Time = sent.Time.ToUniversalTime().RoundDown(Millisecond),
            Note = note.Length > 0 ? note : null,
        };
    }

    private Task<bool> SaveAsync(Farm farm, Pond pond, LogEntry entry, CancellationToken cancellation) =>
        store.CommitAsync(Partitions.OfPond(farm.Id, pond.Id), [PondLog.RowOf(entry)], cancellation);
}
