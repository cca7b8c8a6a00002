using System.Globalization;

namespace ServerlessPond.Loggers.Times;

/// <summary>Reads and names offsets from UTC, in minutes.</summary>
internal static class UtcOffset
{
    public const int MinutesPerHour = 60;
    public const int MaxMinutes = 14 * MinutesPerHour;

    /// <summary>Every zone's offset is a whole number of these.</summary>
    public const int StepMinutes = 15;

    private const int MaxHourDigits = 2;
    private const int MaxDigits = 4;

    /// <summary>Reads the offset that the text starts with, such as +5, -0400, +05:30, +5.5 or -06:00:00.</summary>
    public static bool TryParseStart(ReadOnlySpan<char> text, out int offsetMinutes, out int length)
    {
        offsetMinutes = 0;
        length = 0;
        if (text is not ['+' or '-' or '−', .. var unsigned])
        {
            return false;
        }

        var number = ReadDigits(unsigned, out var digits);
        if (digits is 0 or > MaxDigits)
        {
            return false;
        }

        var hours = number;
        int minutes;
        var suffixLength = 0;
        if (digits > MaxHourDigits)
        {
            hours = number / 100;
            minutes = number % 100;
        }
        else
        {
            minutes = ReadMinutes(unsigned[digits..], out suffixLength);
        }

        var size = (hours * MinutesPerHour) + minutes;
        offsetMinutes = text[0] == '+' ? size : -size;
        length = 1 + digits + suffixLength;
        return minutes < MinutesPerHour && size <= MaxMinutes;
    }

    /// <summary>Gives a name such as UTC or UTC+05:30.</summary>
    public static string Name(int offsetMinutes)
    {
        if (offsetMinutes == 0)
        {
            return "UTC";
        }

        var sign = offsetMinutes < 0 ? '-' : '+';
        var hours = Math.Abs(offsetMinutes) / MinutesPerHour;
        var minutes = Math.Abs(offsetMinutes) % MinutesPerHour;
        return string.Create(CultureInfo.InvariantCulture, $"UTC{sign}{hours:00}:{minutes:00}");
    }

    // It reads one digit more than an offset can have, so that the caller can tell when there are too many.
    private static int ReadDigits(ReadOnlySpan<char> text, out int digits)
    {
        var number = 0;
        var count = 0;
        for (; count < text.Length && count <= MaxDigits && char.IsAsciiDigit(text[count]); count++)
        {
            number = (number * 10) + (text[count] - '0');
        }

        digits = count;
        return number;
    }

    private static int ReadMinutes(ReadOnlySpan<char> text, out int length)
    {
        if (text is [':', var tens, var ones, .. var rest] && char.IsAsciiDigit(tens) && char.IsAsciiDigit(ones))
        {
            length = rest.StartsWith(":00") ? ":mm:ss".Length : ":mm".Length;
            return ((tens - '0') * 10) + (ones - '0');
        }

        if (text.StartsWith(".5"))
        {
            length = ".5".Length;
            return MinutesPerHour / 2;
        }

        length = 0;
        return 0;
    }
}
