using System.Net;
using ServerlessPond.Cli.Serve;

namespace ServerlessPond.Cli.Tests.Serve;

public sealed class SetupInvitationTests
{
    [Fact]
    public void The_addresses_that_a_phone_can_reach_come_first()
    {
        var roots = SetupInvitation.Roots(
            new("http://127.0.0.1:8080/"),
            new("https://farm.example/water/"),
            [IPAddress.Parse("192.0.2.7")]
        );

        Assert.Equal(
            ["https://farm.example/water/", "http://192.0.2.7:8080/", "http://127.0.0.1:8080/"],
            roots.Select(root => root.AbsoluteUri)
        );
    }

    [Fact]
    public void A_server_on_loopback_names_no_address_on_the_network() =>
        Assert.Empty(SetupInvitation.AddressesOnNetwork(IPAddress.Loopback));
}
