using System.Globalization;
using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Loggers.Vocabulary;

/// <summary>Reads numbers as loggers print them and as people type them.</summary>
internal static class NumberParser
{
    public const char NoThousandsMark = '\0';
    public const int DigitsPerThousand = 3;

    private const int MaxLength = 48;

    // A double holds every whole number of this many digits exactly.
    private const int MaxExactDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static bool IsNumber(ReadOnlySpan<char> cell) => TryParse(cell, out _, out _);

    public static bool TryParse(ReadOnlySpan<char> cell, out double value) => TryParse(cell, out value, out _);

    /// <summary>Reads a finite number, with a point or a comma before its decimals.</summary>
    /// <param name="cell">The text, already trimmed.</param>
    /// <param name="value">The number.</param>
    /// <param name="unit">The unit that is typed after the number, if there is one.</param>
    /// <param name="thousandsMark">The mark that separates thousands even when it is the only mark in the cell.</param>
    public static bool TryParse(
        ReadOnlySpan<char> cell,
        out double value,
        out Unit unit,
        char thousandsMark = NoThousandsMark
    )
    {
        // Nearly every cell is a few digits and one mark, so that form is read here without copying the text.
        unit = Unit.None;
        var significand = 0L;
        var digits = 0;
        var digitsBeforeMark = -1;
        var signLength = cell is ['-' or '+', ..] ? 1 : 0;
        for (var i = signLength; i < cell.Length; i++)
        {
            var letter = cell[i];
            if (char.IsAsciiDigit(letter) && digits < MaxExactDigits)
            {
                significand = (significand * 10) + (letter - '0');
                digits++;
            }
            else if (letter is '.' or ',' && digitsBeforeMark < 0 && letter != thousandsMark)
            {
                digitsBeforeMark = digits;
            }
            else
            {
                return TryParseAnyForm(cell, out value, out unit, thousandsMark);
            }
        }

        // Both numbers are exact in a double, so their quotient is correctly rounded.
        var signed = cell is ['-', ..] ? -significand : significand;
        var decimals = digitsBeforeMark < 0 ? 0 : digits - digitsBeforeMark;
        value = signed / PowersOfTen[decimals];
        return digits > 0;
    }

    private static bool TryParseAnyForm(ReadOnlySpan<char> cell, out double value, out Unit unit, char thousandsMark)
    {
        value = 0;
        unit = Unit.None;
        if (cell.Length > MaxLength)
        {
            return false;
        }

        Span<char> buffer = stackalloc char[MaxLength];
        var length = CopyNumber(cell, buffer, out var suffix);
        if (length == 0)
        {
            return false;
        }

        if (!suffix.IsEmpty && !UnitParser.TryParse(suffix, out unit))
        {
            return false;
        }

        var invariant = ToInvariantMarks(buffer[..length], thousandsMark);
        return double.TryParse(invariant, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    /// <summary>Copies the number that the cell starts with, in ASCII, and returns the length of the copy.</summary>
    private static int CopyNumber(ReadOnlySpan<char> cell, Span<char> number, out ReadOnlySpan<char> suffix)
    {
        // A spreadsheet marks a number that is kept as text with an apostrophe.
        var position = cell is ['\'', ..] ? 1 : 0;
        var length = 0;
        for (; position < cell.Length; position++)
        {
            var letter = Letters.Fold(cell[position]);
            var isExponent = letter == 'e' && length > 0;
            if (char.IsAsciiDigit(letter) || letter is '.' or ',' or '-' or '+' || isExponent)
            {
                number[length] = letter;
                length++;
                continue;
            }

            // Spaces and apostrophes may stand before the number and between its thousands.
            var isSpacer = letter is ' ' or '\'' && (length == 0 || StartsWithThousands(cell[(position + 1)..]));
            if (!isSpacer)
            {
                break;
            }
        }

        suffix = cell[position..];
        return length;
    }

    /// <summary>Takes out the thousands marks and makes the decimal mark a point, in place.</summary>
    private static Span<char> ToInvariantMarks(Span<char> number, char thousandsMark)
    {
        var lastPoint = number.LastIndexOf('.');
        var lastComma = number.LastIndexOf(',');
        if (lastPoint >= 0 && lastComma >= 0)
        {
            // In a number with both marks, the later one is the decimal mark.
            thousandsMark = number[Math.Min(lastPoint, lastComma)];
        }

        var length = 0;
        for (var i = 0; i < number.Length; i++)
        {
            var separatesThousands = number[i] == thousandsMark && StartsWithThousands(number[(i + 1)..]);
            if (!separatesThousands)
            {
                number[length] = number[i] == ',' ? '.' : number[i];
                length++;
            }
        }

        return number[..length];
    }

    private static bool StartsWithThousands(ReadOnlySpan<char> text)
    {
        var firstNonDigit = text.IndexOfAnyExceptInRange('0', '9');
        var digits = firstNonDigit < 0 ? text.Length : firstNonDigit;
        return digits == DigitsPerThousand;
    }
}
