using System.Text.RegularExpressions;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>The ids of readings, imports and log entries. Each is a time in digits, a hyphen and a hash.</summary>
public static partial class RecordIds
{
    /// <summary>An id becomes part of a row's key, so one from outside is checked first.</summary>
    public static bool IsWellFormed(string id) => Form().IsMatch(id);

    [GeneratedRegex(@"\A[0-9]{15,17}-[0-9a-f]{4,32}\z")]
    private static partial Regex Form();
}
