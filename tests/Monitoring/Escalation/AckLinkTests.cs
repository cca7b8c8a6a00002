using ServerlessPond.Monitoring.Sending;
using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.Escalation;

public class AckLinkTests
{
    private readonly TestFarm farm = new(TestFarm.Usual with { Ponds = [TestFarm.North with { Devices = [] }] });

    [Fact]
    public async Task The_link_in_a_mail_names_its_delivery_until_it_expires_and_cannot_be_altered()
    {
        await farm.ByHandAsync(2);
        var mail = farm.Email.Accepted[0];
        var links = farm.Get<AckLinks>();
        var token = mail.Body.Split("https://farm.example/ack/")[1].Trim();

        Assert.Equal(("farm", mail.Delivery), links.Read(token));
        Assert.All(Enumerable.Range(0, token.Length), at =>
            Assert.Null(links.Read(token.Remove(at, 1).Insert(at, token[at] == '1' ? "2" : "1")))
        );
        var elsewhere = TestFarm.Options with { SigningKey = "another installation's signing key" };
        Assert.Null(new AckLinks(elsewhere, farm.Memory.Clock).Read(token));
        Assert.DoesNotContain(farm.Journal, delivery => delivery.Text!.Body.Contains(token, StringComparison.Ordinal));

        farm.Memory.Now = farm.Now.AddHours(24);
        Assert.Null(links.Read(token));
    }
}
