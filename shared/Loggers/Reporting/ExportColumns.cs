using System.Globalization;
using ServerlessPond.Loggers.Times;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Loggers.Reporting;

/// <summary>The layout of a pond's export, which its writer and its reader share.</summary>
internal static class ExportColumns
{
    public const string PlainHeader = "time,do,ph,temp,salinity,light,source,flags";
    public const string FullHeader = $"{PlainHeader},by,import,withdrawn,log,note";

    // These are places in the full header.
    public const int Time = 0;
    public const int FirstValue = 1;
    public const int Source = 6;
    public const int Flags = 7;
    public const int By = 8;
    public const int Import = 9;
    public const int Withdrawn = 10;
    public const int Log = 11;
    public const int Note = 12;

    /// <summary>The source of a row that is an entry of the log. No device's id has a space.</summary>
    public const string LogSource = "the log";

    private const string Alone = " by ";
    private const string WithImport = " with its import by ";

    private static readonly string[] TimeForms = ["yyyy-MM-dd'T'HH:mm:sszzz", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz"];

    /// <summary>As in "2026-01-30T06:10:00+05:30 by Ana".</summary>
    public static string WriteMark(Withdrawal mark, TimeZoneInfo zone)
    {
        var time = IsoTime.Format(TimeZoneInfo.ConvertTime(mark.At, zone));
        return time + (mark.WithImport ? WithImport : Alone) + mark.By;
    }

    /// <summary>Returns null if <see cref="WriteMark"/> did not write the text.</summary>
    public static Withdrawal? ReadMark(string text)
    {
        var timeText = text.Split(' ')[0];
        if (ReadTime(timeText) is not { } time)
        {
            return null;
        }

        var rest = text[timeText.Length..];
        if (rest.StartsWith(WithImport, StringComparison.Ordinal))
        {
            return new(rest[WithImport.Length..], time) { WithImport = true };
        }

        return rest.StartsWith(Alone, StringComparison.Ordinal) ? new(rest[Alone.Length..], time) : null;
    }

    /// <summary>Reads a time with its offset, as an export has it, and gives it in UTC. Any other gives null.</summary>
    public static DateTimeOffset? ReadTime(string text)
    {
        var withOffset = text.Replace("Z", "+00:00", StringComparison.Ordinal);
        var isTime = DateTimeOffset.TryParseExact(
            withOffset,
            TimeForms,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var time
        );
        return isTime ? time.ToUniversalTime() : null;
    }
}
