using ServerlessPond.Web.Access;

namespace ServerlessPond.Web.Tests.Api;

public abstract partial class ApiTests
{
    [SkippableFact]
    public async Task No_role_and_no_stranger_can_set_up_an_installation_that_has_a_farm()
    {
        var farm = await NewFarmAsync();
        var before = (await farm.Owner.GetAsync("settings")).Text;
        var answers = new
        {
            name = farm.Settings.Id,
            timeZone = "UTC",
            ponds = new[] { new { name = "Taken" } },
            people = new[] { new { name = "Stranger" } },
        };

        foreach (var client in Enum.GetValues<Role>().Select(farm.As).Append(farm.Anyone))
        {
            Assert.Equal("setup-closed", (string?)(await client.SendAsync("GET", "setup")).Is(403).Json["code"]);
            Assert.Equal("setup-closed", (string?)(await client.PostAsync("setup", answers)).Is(403).Json["code"]);
        }

        Assert.Equal(before, (await farm.Owner.GetAsync("settings")).Text);
    }

    [SkippableFact]
    public async Task A_persons_new_token_comes_with_a_link_at_the_public_address_and_a_devices_with_none()
    {
        var owner = (await NewFarmAsync()).Owner;

        var person = (await owner.PostAsync("tokens", new { name = "Relief", role = "viewer" })).Is(201).Json;
        var device = (await owner.PostAsync("tokens", new { name = "probe", role = "device" })).Is(201).Json;

        Assert.Equal($"{Installation.PublicUrl}#token={person["token"]}", (string?)person["link"]);
        Assert.Null(device["link"]);
    }

    [SkippableFact]
    public async Task Problems_of_one_status_are_told_apart_by_their_codes()
    {
        var farm = await NewFarmAsync();

        Answer[] answers =
        [
            await farm.Viewer.SendAsync("GET", "nothing"),
            await farm.Viewer.SendAsync("GET", "ponds/nowhere"),
            await farm.Owner.SendAsync("DELETE", "tokens/none"),
            await farm.Viewer.SendAsync("GET", "alerts?limit=0"),
            await farm.Owner.PostAsync("tokens", "[]"),
            await farm.Viewer.SendAsync("GET", "tokens"),
            await farm.Anyone.SendAsync("GET", "tokens"),
        ];

        Assert.Equal(
            "no-such-route no-such-pond not-found invalid-input invalid-body role-not-allowed unauthorized",
            string.Join(' ', answers.Select(answer => (string?)answer.Json["code"]))
        );
    }

    [SkippableFact]
    public async Task Settings_are_checked_and_one_owner_cannot_undo_anothers_change()
    {
        var owner = (await NewFarmAsync()).Owner;
        var read = await owner.GetAsync("settings");
        var tag = ("If-Match", read.Headers["ETag"]);
        string With(string old, string text) => read.Text.Replace(old, text, StringComparison.Ordinal);

        (await owner.SendAsync("PUT", "settings", read.Text)).Is(428, "If-Match");
        (await owner.SendAsync("PUT", "settings", With("prawn", "shark"), tag)).Is(
            400,
            "species 'shark' has no preset"
        );
        (await owner.SendAsync("PUT", "settings", With("eveningHour", "evening"), tag)).Is(
            400,
            "evening is not a setting"
        );
        (await owner.SendAsync("PUT", "settings", With("prawn", "trout"), tag)).Is(204);
        (await owner.SendAsync("PUT", "settings", With("prawn", "carp"), tag)).Is(412, "Someone else");

        Assert.Equal(5, (double)(await owner.GetAsync("ponds/north")).Json["limits"]!["oxygen"]!["critical"]!);
    }
}
