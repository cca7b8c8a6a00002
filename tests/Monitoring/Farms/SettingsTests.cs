using System.Text;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.Farms;

public class SettingsTests
{
    private const string Valid = """
        { "farms": [{
          "id": "river", "timeZone": "Asia/Kolkata", // A comment.
          "ponds": [{ "id": "a", "name": "Étang", "species": "trout",
                      "oxygen": { "warning": 7, "critical": 6 }, "devices": ["d1"] },],
          "recipients": [{ "name": "Watch", "phone": "+12025550101", "quietHours": { "from": "22:00", "to": "06:00" } }]
        }]}
        """;

    [Fact]
    public void A_pond_overrides_its_preset_and_the_settings_survive_being_written_out()
    {
        var farm = Assert.Single(SettingsFile.Parse(SettingsFile.Write(SettingsFile.Parse(Valid))));

        Assert.Equal(Limits.Presets["trout"] with { Oxygen = new(7, 6) }, farm.Ponds[0].Limits);
        Assert.Equal(new QuietHours(new(22, 0), new(6, 0)), farm.Recipients[0].QuietHours);
    }

    [Fact]
    public void The_example_file_is_valid() =>
        Assert.NotEmpty(SettingsFile.Parse(File.ReadAllBytes(Repository.PathOf("examples/farm.json"))));

    [Theory]
    [InlineData("Asia/Kolkata", "India", "timeZone 'India' is not an IANA name")]
    [InlineData("\"species\"", "\"specie\"", "Line 3 of the settings: farms[0].ponds[0].specie is not a setting.")]
    [InlineData("trout", "shark", "pond 'a': species 'shark' has no preset")]
    [InlineData("\"critical\": 6", "\"critical\": 8", "oxygen needs 0 < critical <= warning")]
    [InlineData(", \"critical\": 6", "", "farms[0].ponds[0].oxygen lacks 'critical'")]
    [InlineData(
        "\"warning\": 7",
        "\"warning\": \"high\"",
        "farms[0].ponds[0].oxygen.warning has the wrong kind of value"
    )]
    [InlineData("\"warning\": 7", "\"warning\": 7, \"warning\": 8", "is given twice")]
    [InlineData("[\"d1\"]", "[\"d1\", \"d1\"]", "The device 'd1' is listed more than once")]
    [InlineData("[\"d1\"]", "[null]", "holds null")]
    [InlineData("[\"d1\"]", "null", "devices has the wrong kind of value")]
    [InlineData("\"devices\"", "\"model\": \"magic\", \"devices\"", "model 'magic' is not one of auto")]
    [InlineData("+12025550101", "0202 555", "recipient 'Watch': phone needs a plus")]
    [InlineData(
        "\"phone\": \"+12025550101\"",
        "\"email\": \"a@b.example\\r\\nBcc: c@d.example\"",
        "is not an email address"
    )]
    [InlineData("\"river\"", "\"../river\"", "id must be 1 to 40 letters")]
    [InlineData("22:00", "10pm", "quietHours.from has the wrong kind of value")]
    [InlineData("}]}", "", "this is not JSON")]
    public void A_mistake_is_named(string right, string wrong, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InputException>(() => SettingsFile.Parse(Valid.Replace(right, wrong, StringComparison.Ordinal)))
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Unicode_files_are_read_and_a_legacy_code_page_is_refused()
    {
        Assert.All(new[] { Encoding.UTF8, Encoding.Unicode }, encoding =>
            Assert.Equal(
                "Étang",
                SettingsFile.Parse([.. encoding.GetPreamble(), .. encoding.GetBytes(Valid)])[0].Ponds[0].Name
            )
        );
        Assert.Contains(
            "UTF-8",
            Assert.Throws<InputException>(() => SettingsFile.Parse(Encoding.Latin1.GetBytes(Valid))).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_probe_can_move_to_another_pond_or_once_released_to_another_farm()
    {
        var farm = new TestFarm(TestFarm.Usual with { Ponds = [TestFarm.North, .. TestFarm.Ponds(1)] });
        await farm.ReportAsync(7);
        farm.Apply(
            farm.Settings with
            {
                Ponds = [TestFarm.North with { Devices = [] }, new() { Id = "p1", Devices = ["probe"] }],
            }
        );
        await farm.ReportAsync(6);
        Assert.Equal(farm.Now, farm.StateOf("p1").Newest);

        var store = farm.Get<FarmStore>();
        var other = TestFarm.Usual with { Id = "other" };
        Assert.EndsWith(
            "belongs to farm 'farm'.",
            Assert.Single(await store.ApplyAsync([other], default)),
            StringComparison.Ordinal
        );
        Assert.Equal("farm", (await store.OfDeviceAsync("probe", null, default))?.Id);

        Assert.Empty(await store.ApplyAsync([other, farm.Settings with { Ponds = [] }], default));
        Assert.Equal("other", (await store.OfDeviceAsync("probe", null, default))?.Id);
    }

    [Fact]
    public async Task An_owner_cannot_take_another_farms_hub_device_but_can_add_one_under_the_farms_name()
    {
        var store = new TestFarm().Get<FarmStore>();

        await store.SaveAsync(
            TestFarm.Usual with
            {
                Id = "other",
                Ponds = [TestFarm.North with { Devices = ["probe", "unclaimed", "farm.x", "other.x"] }],
            },
            null,
            default
        );

        string[] devices = ["probe", "unclaimed", "farm.x", "other.x"];
        Assert.Equal(
            ["farm", null, null, "other"],
            (await Task.WhenAll(devices.Select(device => store.OfDeviceAsync(device, null, default)))).Select(farm =>
                farm?.Id
            )
        );
        Assert.Equal("other", (await store.OfDeviceAsync("probe", "other", default))?.Id);
    }

    [Fact]
    public async Task Applying_what_owners_saved_succeeds_and_gives_no_farm_anothers_hub_device()
    {
        var store = new TestFarm().Get<FarmStore>();
        Farm[] farms =
        [
            TestFarm.Usual with
            {
                Ponds = [TestFarm.North with { Devices = ["probe", "shared"] }],
            },
            TestFarm.Usual with
            {
                Id = "other",
                Ponds = [TestFarm.North with { Devices = ["probe", "shared", "farm.later"] }],
            },
        ];

        Assert.Equal(4, (await store.ApplyAsync(farms, default)).Count);

        string[] devices = ["probe", "shared", "farm.later"];
        Assert.Equal(
            ["farm", null, null],
            (await Task.WhenAll(devices.Select(device => store.OfDeviceAsync(device, null, default)))).Select(farm =>
                farm?.Id
            )
        );
    }

    [Fact]
    public async Task A_save_from_an_old_version_is_refused()
    {
        var store = new TestFarm().Get<FarmStore>();
        var (farm, version) = (await store.FindVersionAsync("farm", default))!.Value;

        Assert.True(await store.SaveAsync(farm with { Name = "First" }, version, default));
        Assert.False(await store.SaveAsync(farm with { Name = "Second" }, version, default));
        Assert.Equal("First", (await store.FindCachedAsync("farm", default))?.Name);
    }
}
