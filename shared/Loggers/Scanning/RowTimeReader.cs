using ServerlessPond.Loggers.Accounting;
using ServerlessPond.Loggers.Columns;
using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Times;

namespace ServerlessPond.Loggers.Scanning;

/// <summary>
/// Reads the time of each row of a block, as the file writes it. A hand-kept sheet writes a date once and leaves the
/// cells beneath it empty, so the reader remembers the last one.
/// </summary>
internal sealed class RowTimeReader(TimeColumns times, ScannedFile file, ReadOptions options, ReadLog log)
{
    // Under one date, a time in the small hours after one in the evening is on the next day.
    private const long SmallHoursEnd = 5 * TimeSpan.TicksPerHour;

    private readonly FileNotes notes = file.Notes;
    private readonly StatedZones zones = file.Zones;
    private readonly bool isWrittenOnce = times.Date is { IsWrittenOnce: true };

    private int dateLinesSeen = file.Notes.DateLineCount;
    private RawReading? lastReading;
    private Timestamp lastDate = file.Notes.Date;
    private long lastClock;
    private int daysSinceLastDate;

    /// <summary>Starts a reading at the row's time. Returns false if the row has no time.</summary>
    /// <param name="row">The row.</param>
    /// <param name="isSameSite">Whether the row is of the same pond as the one before it.</param>
    /// <param name="reading">The reading, which has no values yet.</param>
    public bool TryRead(TableRow row, bool isSameSite, out RawReading reading)
    {
        reading = new RawReading(row.Line);
        if (dateLinesSeen != notes.DateLineCount)
        {
            dateLinesSeen = notes.DateLineCount;
            StartDate(notes.Date);
        }

        if (!TryReadDate(row, out var time))
        {
            ForgetDateIfMistyped(row);
            return false;
        }

        var hasOwnDate = time.HasDate && !IsUnderMergedDate(row, time);
        if (hasOwnDate)
        {
            StartDate(time);
        }

        if (!TryApplyClockColumn(row, ref time))
        {
            return false;
        }

        var canUseLastDate = lastDate.HasDate && time.Clock is not null;
        if (!hasOwnDate && !canUseLastDate)
        {
            return false;
        }

        if (times.Slot is { } slot)
        {
            time = slot.ToTimestamp();
        }

        var clock = ClockOf(row, time);
        if (!hasOwnDate && !TryContinueDate(row, clock, isSameSite))
        {
            return false;
        }

        lastClock = clock;
        var daysLater = times.Slot is { IsOnNextDay: true } ? 1 : daysSinceLastDate;
        reading.Ticks = ((lastDate.Day + daysLater) * TimeSpan.TicksPerDay) + clock;
        reading.UnorderedDate = lastDate.UnorderedDate;
        reading.OffsetMinutes = (short)(time.OffsetMinutes ?? 0);
        reading.ZoneId = zones.IdOf(ZoneInRow(row, time) ?? times.Zone ?? notes.Zone);
        reading.Flags = FlagsOf(time);
        if (isWrittenOnce)
        {
            lastReading = reading;
        }

        return true;
    }

    /// <summary>Starts a reading at the last row's time, if this row has none and such is the sheet's habit.</summary>
    public bool TryRepeat(TableRow row, out RawReading reading)
    {
        reading = lastReading.GetValueOrDefault();
        reading.Line = row.Line;
        return lastReading is not null && times.All().All(column => IsEmptyOrDitto(row[column.Index]));
    }

    private static bool IsEmptyOrDitto(ReadOnlySpan<char> cell) => cell is "" or "\"" or "″" or "〃";

    private static RawFlags FlagsOf(in Timestamp time)
    {
        if (time.IsUnix)
        {
            return RawFlags.UnixTime;
        }

        return time.OffsetMinutes is null ? RawFlags.None : RawFlags.HasOffset;
    }

    private void StartDate(in Timestamp date)
    {
        lastDate = date;
        lastClock = 0;
        daysSinceLastDate = 0;
        lastReading = null;
    }

    // The rows beneath a date that cannot be read must not take the date before it. A remark changes nothing.
    private void ForgetDateIfMistyped(TableRow row)
    {
        var cell = times.Date is { } date ? row[date.Column.Index] : default;
        var looksLikeDate = cell is [>= '0' and <= '9', ..] || row.HasNumber();
        if (looksLikeDate)
        {
            StartDate(default);
        }
    }

    // A date that is merged down over a night's rows is written once, as far as midnight is concerned.
    private bool IsUnderMergedDate(TableRow row, in Timestamp time) =>
        times is { Date: { } date, Clock: not null } && row.IsRepeat(date.Column.Index) && time == lastDate;

    /// <summary>Returns false if the date is unreadable, and true with no date if the row leaves it out.</summary>
    private bool TryReadDate(TableRow row, out Timestamp time)
    {
        if (times.Parts is { } parts)
        {
            return parts.TryRead(row, out time);
        }

        if (times.Date is { } date)
        {
            return date.TryRead(row, out time) || IsEmptyOrDitto(row[date.Column.Index]);
        }

        time = default;
        return true;
    }

    /// <summary>Takes the time of day from its own column, if it has one. Returns false if it is unreadable.</summary>
    private bool TryApplyClockColumn(TableRow row, ref Timestamp time)
    {
        if (times.Clock is null)
        {
            return true;
        }

        if (!times.Clock.TryRead(row, out var clock))
        {
            return false;
        }

        clock.OffsetMinutes ??= time.OffsetMinutes;
        time = clock;
        return true;
    }

    private long ClockOf(TableRow row, in Timestamp time)
    {
        var clock = time.Clock ?? 0;

        // On a 24-hour clock, a morning round that ends at 12:10 does not end just after midnight.
        var isPastNoon = times.Clock is { HasAfternoonHours: true } && clock >= ClockTime.Noon;
        if (!isPastNoon && times.PartOfDay is { } column && column.TryRead(row, out var part) && part.IsPartOfDay)
        {
            var usualHour = (int)(part.Clock!.Value / TimeSpan.TicksPerHour);
            clock = ClockTime.InPartOfDay(clock, usualHour);
        }

        if (time.IsPartOfDay)
        {
            log.AssumeHour((int)(clock / TimeSpan.TicksPerHour));
        }

        return clock;
    }

    /// <summary>Returns false if a row with no date cannot be trusted to have that of the row above.</summary>
    private bool TryContinueDate(TableRow row, long clock, bool isSameSite)
    {
        var isPastMidnight = lastClock >= ClockTime.Evening && clock < SmallHoursEnd;
        if (isSameSite && isPastMidnight && options.IsNextDayAfterMidnight is not false)
        {
            daysSinceLastDate++;
            log.Warn(AfterMidnight.Warning("Rows with no date of their own run"));
            return true;
        }

        // Another pond's round starts on the written date again.
        if (!isSameSite && clock >= ClockTime.Evening)
        {
            daysSinceLastDate = 0;
        }

        var isGap = times.Date is { IsWrittenOnEachRow: true } date && row[date.Column.Index].IsEmpty;
        if (isGap && clock < lastClock)
        {
            StartDate(default);
        }

        return lastDate.HasDate;
    }

    private ZoneStatement? ZoneInRow(TableRow row, in Timestamp time)
    {
        if (time.ZoneAbbreviation is { } abbreviation)
        {
            return zones.FindInCell(abbreviation);
        }

        return times.ZoneColumn is { } column ? zones.FindInCell(row[column.Index]) : null;
    }
}
