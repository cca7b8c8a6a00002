using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using ServerlessPond.Web.Access;

namespace ServerlessPond.Cli.Serve;

/// <summary>What <c>pond serve</c> prints while it has no farm: the link, at each address that leads here.</summary>
internal static class SetupInvitation
{
    public static void Print(Terminal terminal, IEnumerable<Uri> roots, string code)
    {
        terminal.Out.WriteLine("It has no farm yet, and watches nothing. To set one up, open this link:");
        terminal.Out.WriteLine();
        foreach (var root in roots)
        {
            terminal.Out.WriteLine($"  {FirstRun.Link(root, code)}");
        }

        terminal.Out.WriteLine();
        terminal.Out.WriteLine("Whoever uses it first becomes the owner. It works once, for 24 hours, and each");
        terminal.Out.WriteLine("start prints a new one. Ctrl+C stops the server.");
    }

    /// <summary>
    /// The addresses that a phone can reach come first, because the dashboard makes its QR codes from the one that it
    /// was opened at.
    /// </summary>
    public static List<Uri> Roots(Uri local, Uri? publicUrl, IEnumerable<IPAddress> onNetwork)
    {
        List<Uri> roots = publicUrl is null ? [] : [publicUrl];
        roots.AddRange(onNetwork.Select(address => new UriBuilder(local) { Host = address.ToString() }.Uri));
        roots.Add(local);
        return [.. roots.Distinct()];
    }

    /// <summary>This machine's addresses on its networks, if the server listens on every one.</summary>
    public static List<IPAddress> AddressesOnNetwork(IPAddress listening)
    {
        if (!listening.Equals(IPAddress.Any))
        {
            return [];
        }

        try
        {
            var connected = NetworkInterface.GetAllNetworkInterfaces().Where(IsConnected);
            var assigned = connected.SelectMany(network => network.GetIPProperties().UnicastAddresses);
            return [.. assigned.Select(one => one.Address).Where(IsForOtherMachines)];
        }
        catch (NetworkInformationException)
        {
            // A confined service may not list them. The link still works at any address that its reader knows.
            return [];
        }
    }

    private static bool IsConnected(NetworkInterface network) => network.OperationalStatus == OperationalStatus.Up;

    private static bool IsForOtherMachines(IPAddress address) =>
        address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(address);
}
