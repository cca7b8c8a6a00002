using System.Globalization;

namespace ServerlessPond.Web.Api;

/// <summary>
/// Takes the accents off Latin letters. It has its own table, because the runtime can take a letter apart only with
/// ICU, which the Linux archives do without.
/// </summary>
internal static class Accents
{
    // The capital İ is here because it has no lower-case form of one character.
    private static readonly Dictionary<char, string> FormsByLetter = new()
    {
        ['a'] = "àáâãäåāăąǎǟǡǻȁȃȧḁạảấầẩẫậắằẳẵặ",
        ['b'] = "ḃḅḇ",
        ['c'] = "çćĉċčḉ",
        ['d'] = "ďḋḍḏḑḓđ",
        ['e'] = "èéêëēĕėęěȅȇȩḕḗḙḛḝẹẻẽếềểễệ",
        ['f'] = "ḟ",
        ['g'] = "ĝğġģǧǵḡ",
        ['h'] = "ĥȟḣḥḧḩḫẖ",
        ['i'] = "ìíîïĩīĭįǐȉȋḭḯỉịıİ",
        ['j'] = "ĵǰ",
        ['k'] = "ķǩḱḳḵ",
        ['l'] = "ĺļľḷḹḻḽł",
        ['m'] = "ḿṁṃ",
        ['n'] = "ñńņňǹṅṇṉṋ",
        ['o'] = "òóôõöōŏőơǒǫǭȍȏȫȭȯȱṍṏṑṓọỏốồổỗộớờởỡợø",
        ['p'] = "ṕṗ",
        ['r'] = "ŕŗřȑȓṙṛṝṟ",
        ['s'] = "śŝşšșṡṣṥṧṩ",
        ['t'] = "ţťțṫṭṯṱẗ",
        ['u'] = "ùúûüũūŭůűųưǔǖǘǚǜȕȗṳṵṷṹṻụủứừửữự",
        ['v'] = "ṽṿ",
        ['w'] = "ŵẁẃẅẇẉẘ",
        ['x'] = "ẋẍ",
        ['y'] = "ýÿŷȳẏẙỳỵỷỹ",
        ['z'] = "źżžẑẓẕ",
    };

    /// <summary>The text in lower case. An accent may be part of its letter, or a character that follows it.</summary>
    public static string RemoveFrom(string text)
    {
        var lower = text.ToLowerInvariant().Replace("ß", "ss", StringComparison.Ordinal);
        return string.Concat(lower.Where(character => !IsMark(character)).Select(PlainLetter));
    }

    private static bool IsMark(char character) => char.GetUnicodeCategory(character) == UnicodeCategory.NonSpacingMark;

    private static char PlainLetter(char character)
    {
        foreach (var (letter, forms) in FormsByLetter)
        {
            if (forms.Contains(character, StringComparison.Ordinal))
            {
                return letter;
            }
        }

        return character;
    }
}
