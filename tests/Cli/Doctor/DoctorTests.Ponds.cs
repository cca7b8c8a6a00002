using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Web.Access;

namespace ServerlessPond.Cli.Tests.Doctor;

// Ponds that look well, and yet are not watched.
public sealed partial class DoctorTests
{
    private TokenStore Tokens => new(service.GetRequiredService<ITableStore>(), clock);

    [Theory]
    [InlineData(Role.Device, "probe", "`pond token create probe --role device` makes a new key")]
    [InlineData(Role.Gateway, "The mast", "`pond token create \"The mast\" --role gateway` makes a new key")]
    public async Task A_fresh_reading_does_not_hide_a_revoked_key(Role role, string holder, string remedy)
    {
        await StartAsync(Farm, """{"do":6.5}""");
        var key = await PostWithNewKeyAsync(role, holder);
        var before = await DoctorAsync();

        await Tokens.RevokeAsync(Farm.Id, key.Id, default);
        var (exit, output, _) = await DoctorAsync();

        Assert.Equal(0, before.Exit);
        Assert.Equal(1, exit);
        Assert.Matches($@"FAIL  North, probe: .*has been revoked.*\s+{remedy}", output);
        Assert.DoesNotContain("ok    North", output);
    }

    [Fact]
    public async Task A_new_key_passes_only_once_the_device_has_used_it()
    {
        await StartAsync(Farm, """{"do":6.5}""");
        var old = await PostWithNewKeyAsync(Role.Device, "probe");
        var spare = await Tokens.CreateAsync(Farm, Role.Device, "probe", default);
        await Tokens.RevokeAsync(Farm.Id, old.Id, default);

        var unused = await DoctorAsync();
        await PostAsync(spare.Grant);

        Assert.Matches(@"FAIL  North, probe: .*revoked.*\s+See that probe has its other key", unused.Out);
        Assert.Equal(0, (await DoctorAsync()).Exit);
    }

    [Fact]
    public async Task A_hand_meter_whose_key_has_been_revoked_is_a_warning()
    {
        var farm = Farm with { Ponds = [Farm.Ponds[0] with { HandMeters = ["meter", "unused"] }] };
        await StartAsync(farm, """{"do":6.5}""");
        var key = await Tokens.CreateAsync(farm, Role.Device, "meter", default);
        await PostAsync(key.Grant);

        await Tokens.RevokeAsync(Farm.Id, key.Grant.Id, default);
        var (_, output, _) = await DoctorAsync();

        Assert.Matches("WARN  North, meter: .*revoked", output);
        Assert.DoesNotContain("unused", output);
    }

    [Theory]
    [InlineData("""{"id":"probe","topic":"ponds/north"}""", false)]
    [InlineData("""{"id":"probe","preset":"dfrobot-sen0680","modbus":{"port":"/dev/ttyUSB0"}}""", false)]
    [InlineData("""{"id":"probe"}""", true)]
    public async Task A_device_needs_a_key_only_if_it_has_no_link(string settings, bool needsKey)
    {
        var json = $$"""{"id":"farm","timeZone":"UTC","ponds":[{"id":"north","devices":["probe"]}],""";
        json += $$"""
            "recipients":[{"name":"Watch","phone":"+12025550101"}],"deviceSettings":[{{settings}}]}
            """;
        await ApplyAsync(SettingsFile.ParseFarm(json));

        var (_, output, _) = await DoctorAsync();

        Assert.Contains("FAIL  north, probe: NOT WATCHED", output);
        Assert.Equal(needsKey, output.Contains("It has no key, MQTT topic or Modbus port"));
        Assert.Equal(needsKey, output.Contains("pond token create"));
    }

    [Fact]
    public async Task A_fresh_reading_does_not_hide_a_link_that_has_failed_since()
    {
        await StartWithTopicAsync();
        var before = await DoctorAsync();

        clock.Advance(TimeSpan.FromMilliseconds(1));
        await IngestAsync(new("probe", clock.GetUtcNow(), LinkMessages.OfFailure("The broker is down."), Farm.Id));
        var failed = await DoctorAsync();
        await PublishAsync();

        Assert.Equal(0, before.Exit);
        Assert.Matches(@"FAIL  North, probe: .*cannot be reached\. The broker is down\.", failed.Out);
        Assert.Equal(0, (await DoctorAsync()).Exit);
    }

    [Fact]
    public async Task A_gateways_key_does_not_hide_that_a_devices_topic_has_been_removed()
    {
        await StartWithTopicAsync();
        await Tokens.CreateAsync(Farm, Role.Gateway, "The mast", default);

        await ApplyAsync(Farm);

        Assert.Matches("FAIL  North, probe: .*topic or a Modbus port that it no longer has", (await DoctorAsync()).Out);
    }

    [Fact]
    public async Task A_device_that_has_not_reported_since_an_upgrade_is_not_passed()
    {
        await StartAsync(Farm, """{"do":6.5}""");
        await Tokens.CreateAsync(Farm, Role.Device, "probe", default);

        // The first release kept no last message.
        var store = service.GetRequiredService<ITableStore>();
        var partition = Partitions.OfPond(Farm.Id, "north");
        var last = await store.PrefixAsync(partition, "last-message|", default).SingleAsync();
        await store.CommitAsync(partition, [Write.Delete(last)], default);

        Assert.Matches("WARN  North, probe: .*its key may no longer work", (await DoctorAsync()).Out);
    }

    [Fact]
    public async Task An_empty_pond_whose_probe_reports_critical_oxygen_fails()
    {
        await StartAsync(Farm, """{"do":6.5}""");
        await LogAsync(LogKind.Harvested);

        clock.Advance(TimeSpan.FromMilliseconds(1));
        await StartAsync(Farm, """{"do":1.1}""");

        Assert.Matches(@"FAIL  North: .*Its oxygen was 1.1 mg/L.*\s+.*Start its aerators", (await DoctorAsync()).Out);
    }

    [Fact]
    public async Task An_old_low_in_an_empty_pond_is_shown_and_is_no_failure()
    {
        clock.AdjustTime(clock.GetUtcNow().AddHours(-4));
        await StartAsync(Farm, """{"do":6.5}""");
        await LogAsync(LogKind.Harvested);
        clock.Advance(TimeSpan.FromMilliseconds(1));
        await StartAsync(Farm, """{"do":1.1}""");

        clock.Advance(TimeSpan.FromHours(4));
        await StartAsync(Farm, """{"ph":7.9}""");

        Assert.Matches("WARN  North: .*Its oxygen was 1.1 mg/L", (await DoctorAsync()).Out);
    }

    [Fact]
    public async Task A_device_whose_id_on_the_hub_has_gone_to_another_farm_fails()
    {
        await StartAsync(Farm, """{"do":6.5}""");
        var farms = service.GetRequiredService<FarmStore>();
        await farms.ApplyAsync([Farm with { Ponds = [] }, Farm with { Id = "other" }], default);
        await farms.SaveAsync(Farm, version: null, default);

        Assert.Matches("FAIL  North, probe: .*IoT Hub does not bring that id to this farm", (await DoctorAsync()).Out);
    }

    [Fact]
    public async Task An_empty_pond_is_a_warning_and_a_louder_one_while_its_probe_reports()
    {
        await StartAsync(Farm, """{"do":6.5}""");
        await LogAsync(LogKind.Harvested);
        var quiet = await DoctorAsync();

        clock.Advance(TimeSpan.FromMilliseconds(1));
        await StartAsync(Farm, """{"do":6.6}""");
        var reporting = await DoctorAsync();

        Assert.Matches(@"WARN  North: It was marked as empty.*wakes nobody\.\s+If it holds stock, choose", quiet.Out);
        Assert.Matches("WARN  North: .*probe is still reporting, so its stocking may have been FORG", reporting.Out);
        Assert.Equal(0, reporting.Exit);
    }

    [Fact]
    public async Task Just_after_a_stocking_a_probe_that_reported_before_it_is_waited_for()
    {
        await StartAsync(Farm, """{"do":6.5}""");
        await LogAsync(LogKind.Harvested);
        await LogAsync(LogKind.Stocked);

        var (_, output, _) = await DoctorAsync();

        Assert.Matches(@"WARN  North, probe: NOT WATCHED.*since the pond was stocked.*\s+Wait for its next", output);
        Assert.DoesNotContain("never", output);
    }

    [Theory]
    [InlineData(null, 0.1, true)]
    [InlineData(null, 1.5, false)]
    [InlineData("trout", 2, true)]
    [InlineData("tilapia", 1.2, false)]
    public async Task A_very_low_oxygen_limit_is_applied_with_a_warning(string? species, double critical, bool warns)
    {
        var farm = Farm with { Ponds = [Farm.Ponds[0] with { Species = species, Oxygen = new(4, critical) }] };
        await StartAsync(farm, """{"do":6.5}""");

        var applied = await ApplyAsync(farm);
        var examined = await DoctorAsync();

        Assert.Equal((0, 0), (applied.Exit, examined.Exit));
        Assert.Equal(warns, applied.Error.Contains("Check pond 'north' of farm 'farm'. Its critical oxygen limit"));
        Assert.Equal(warns, examined.Out.Contains("WARN  North: Its critical oxygen limit"));
    }

    [Fact]
    public async Task Applying_a_limit_over_the_present_oxygen_raises_its_alert()
    {
        await StartAsync(Farm, """{"do":6.5}""");

        await ApplyAsync(Farm with { Ponds = [Farm.Ponds[0] with { Oxygen = new(8, 7) }] });

        var state = await service.GetRequiredService<PondStore>().GetAsync(Farm.Id, "north", default);
        Assert.True(state.Open(AlertKind.LowOxygen)?.IsCritical);
    }

    private Task<CommandResult> ApplyAsync(Farm farm) =>
        Pond.RunAsync("apply", pond.Write("farm.json", SettingsFile.Write([farm])), "--store", pond.PathOf("pond.db"));

    private async Task StartWithTopicAsync()
    {
        await StartAsync(Farm with { DeviceSettings = [new() { Id = "probe", Topic = "north" }] }, """{"do":6.5}""");
        await PublishAsync();
    }

    private Task<IngestResult> PublishAsync()
    {
        clock.Advance(TimeSpan.FromMilliseconds(1));
        return IngestAsync(new("probe", clock.GetUtcNow(), """{"do":6.6}"""u8.ToArray(), Farm.Id) { Topic = "north" });
    }

    private async Task<Grant> PostWithNewKeyAsync(Role role, string holder)
    {
        var key = await Tokens.CreateAsync(Farm, role, holder, default);
        await PostAsync(key.Grant);
        return key.Grant;
    }

    private Task<IngestResult> PostAsync(Grant key)
    {
        clock.Advance(TimeSpan.FromMilliseconds(1));
        var isGateway = key.Role == Role.Gateway;
        var body = isGateway ? """{"device":"probe","do":6.6}"""u8 : """{"do":6.6}"""u8;
        return IngestAsync(
            new(key.Name, clock.GetUtcNow(), body.ToArray(), Farm.Id)
            {
                Gateway = isGateway ? key.Name : null,
                KeyId = key.Id,
            }
        );
    }

    private Task<IngestResult> IngestAsync(DeviceMessage message) =>
        service.GetRequiredService<Ingest>().RunAsync([message], default);

    private Task<LogEntry> LogAsync(LogKind kind)
    {
        clock.Advance(TimeSpan.FromSeconds(1));
        var entry = new LogEntry(clock.GetUtcNow(), kind, Note: null, "Ana");
        return service.GetRequiredService<Logbook>().AddAsync(Farm, Farm.Ponds[0], entry, default);
    }
}
