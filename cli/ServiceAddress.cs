using ServerlessPond.Monitoring;

namespace ServerlessPond.Cli;

internal static class ServiceAddress
{
    /// <summary>Reads the value of <c>--url</c>. It ends with a slash, so that paths can be joined to it.</summary>
    public static Uri Parse(string text)
    {
        var withSlash = $"{text.TrimEnd('/')}/";
        if (Uri.TryCreate(withSlash, UriKind.Absolute, out var address) && address.Scheme is "http" or "https")
        {
            return address;
        }

        throw new InputException("--url must be an http or https address.");
    }
}
