using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Sqlite;
using ServerlessPond.Web.Access;
using ServerlessPond.Web.Api;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Tests.Api;

public sealed class FirstRunPartsTests : IDisposable
{
    private readonly ServiceProvider services = new ServiceCollection().AddSqliteStorage(null).BuildServiceProvider();
    private readonly FakeTimeProvider clock = new();

    private ITableStore Store => services.GetRequiredService<ITableStore>();

    [Fact]
    public async Task A_host_that_has_not_opened_it_refuses_even_the_right_code_on_an_empty_store()
    {
        var code = await NewFirstRun().OpenAsync(default);

        var refusal = await Assert.ThrowsAsync<ProblemException>(() => NewFirstRun().VerifyAsync(code, default));

        Assert.Equal("setup-closed", refusal.Code);
    }

    [Fact]
    public async Task The_code_is_stored_as_a_hash_and_works_for_a_day()
    {
        var firstRun = NewFirstRun();
        var code = await firstRun.OpenAsync(default);

        clock.Advance(TimeSpan.FromHours(24));
        var row = await firstRun.VerifyAsync(code, default);
        clock.Advance(TimeSpan.FromSeconds(1));
        var refusal = await Assert.ThrowsAsync<ProblemException>(() => firstRun.VerifyAsync(code, default));

        Assert.DoesNotContain(code!, Encoding.UTF8.GetString(row.Value), StringComparison.Ordinal);
        Assert.Equal(401, refusal.Status);
    }

    [Fact]
    public async Task Of_two_callers_who_have_both_been_verified_only_the_first_can_spend_the_code()
    {
        var firstRun = NewFirstRun();
        var row = await firstRun.VerifyAsync(await firstRun.OpenAsync(default), default);

        await firstRun.SpendAsync(row, new Uri("http://127.0.0.1:1/"), default);
        await Assert.ThrowsAsync<ProblemException>(() => firstRun.SpendAsync(row, new("http://127.0.0.1:2/"), default));

        Assert.Equal("http://127.0.0.1:1/", await FirstRun.FindNtfyServerAsync(Store, default));
    }

    [Fact]
    public async Task A_farm_that_a_crash_left_half_made_does_not_close_it_but_a_damaged_one_does()
    {
        await Store.PutAsync(Partitions.Fleet, "half", new FleetEntry("half", 1), default);
        Assert.NotNull(await NewFirstRun().OpenAsync(default));

        await Store.CommitAsync(Partitions.OfFarm("half"), [Write.Put("settings", "{damaged"u8.ToArray())], default);
        Assert.Null(await NewFirstRun().OpenAsync(default));
    }

    [Fact]
    public void Names_in_any_script_give_different_ids_and_stay_as_they_were_typed()
    {
        string[] names = ["Đầm Số 1", "dam so 1", "చెరువు", "บ่อ", "<b>& / ..", new('x', 80)];
        SetupPerson[] people = [new("Asha"), new("Ravi", Tier: 2)];

        var farm = FirstFarm.From(new("ฟาร์ม", "UTC", [.. names.Select(name => new SetupPond(name))], people));

        Assert.Equal("farm", farm.Id);
        Assert.Equal(
            ["dam-so-1", "dam-so-1-2", "pond", "pond-2", "b", new('x', 32)],
            farm.Ponds.Select(pond => pond.Id)
        );
        Assert.Equal(names, farm.Ponds.Select(pond => pond.Name));
        Assert.Equal([true, false], farm.Recipients.Select(person => person.Owner));
        Assert.Distinct(farm.Recipients.Select(person => person.Contacts.Single().Address));
    }

    [Theory]
    [InlineData("Estanque Ñandú, CAMARÓN y pingüino", "estanque-nandu-camaron-y-pinguin")]
    [InlineData("Viveiro São João, Conceição", "viveiro-sao-joao-conceicao")]
    [InlineData("Ao Ương Giống Thẻ Chân Trắng", "ao-uong-giong-the-chan-trang")]
    [InlineData("ĐẦM NƯỚC LỢ MỸ XUYÊN", "dam-nuoc-lo-my-xuyen")]
    [InlineData("Sa\u0303o So\u0302\u0301 1", "sao-so-1")]
    [InlineData("Straße Ø", "strasse-o")]
    [InlineData("İznik Gölü, Łódź", "iznik-golu-lodz")]
    public void An_id_keeps_accented_letters_without_their_accents(string name, string id)
    {
        var farm = FirstFarm.From(new(name, "UTC", [new(name)], [new("Asha")]));

        Assert.Equal([id, id], [farm.Id, farm.Ponds[0].Id]);
    }

    public void Dispose() => services.Dispose();

    private FirstRun NewFirstRun() => new(Store, new FarmStore(Store, clock), clock);
}
