using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.Outlooks;

public class ChallengerTests
{
    private readonly TestFarm farm = new();

    private Outlook Latest => Outlook.FromJson(farm.Memory.Blobs["latest/farm/north.json"]);

    [Fact]
    public async Task A_pond_can_name_a_model_which_runs_from_the_queue()
    {
        await ChooseAsync("ar-kalman");
        var auto = Latest.Variables[0].Mean;

        await farm.Get<Scheduler>().StartAsync(JobKind.Forecast, default);
        Assert.Equal(IWorkQueue.Jobs, Assert.Single(farm.Memory.Queued).Queue);
        Assert.Equal("auto", Latest.Variables[0].Model);
        await farm.DrainAsync();

        Assert.StartsWith("ar-kalman", Latest.Variables[0].Model, StringComparison.Ordinal);
        Assert.NotEqual(auto[..4], Latest.Variables[0].Mean[..4]);
        Assert.InRange(Latest.Variables[0].Mean[0], auto[0] - 1, auto[0] + 1);
    }

    [Fact]
    public async Task Auto_fills_in_past_a_models_reach()
    {
        await ChooseAsync("ann");
        var auto = Latest.Variables[0].Mean;
        farm.Get<SlowModels>().Create = name => new Model(name, request => Points(request, 3, _ => 9));

        await farm.RunAsync(JobKind.Forecast);

        Assert.Equal("ann to 45 min, otherwise auto", Latest.Variables[0].Model);
        Assert.Equal([9, 9, 9, .. auto[3..]], Latest.Variables[0].Mean);
    }

    [Fact]
    public async Task A_model_that_fails_gives_way_to_auto_and_the_outlook_says_so()
    {
        await ChooseAsync("ann");
        var auto = Latest.Variables[0].Mean;
        farm.Get<SlowModels>().TimeForAModel = TimeSpan.FromMinutes(10);
        farm.Get<SlowModels>().Create = name => new Model(name, _ => throw new ArithmeticException());

        await farm.RunAsync(JobKind.Forecast);

        AssertAutoStandsIn(auto, "For oxygen, ann failed, so auto stands in.");
    }

    [Fact]
    public async Task A_model_that_hangs_gives_way_to_auto_and_the_outlook_says_so()
    {
        await ChooseAsync("ann");
        var auto = Latest.Variables[0].Mean;
        var never = new TaskCompletionSource<ForecastPoint[]>();
        farm.Get<SlowModels>().TimeForAModel = TimeSpan.FromMilliseconds(50);
        farm.Get<SlowModels>().Create = name => new Model(name, _ => never.Task.Result);

        await farm.RunAsync(JobKind.Forecast);
        never.SetResult([]);

        AssertAutoStandsIn(auto, "For oxygen, ann ran out of time, so auto stands in.");
    }

    [Fact]
    public async Task If_the_models_job_keeps_dying_the_timer_publishes_auto()
    {
        await ChooseAsync("ann");
        farm.Memory.Now = farm.Now.AddHours(2);

        await farm.Get<Scheduler>().StartAsync(JobKind.Forecast, default);

        Assert.Equal(farm.Now, Latest.Origin);
    }

    [Fact]
    public async Task A_contest_is_held_weekly_and_its_winner_is_used_only_where_it_won()
    {
        // A 9-hour wave that no daily model can follow, and a challenger that knows it for an hour and is then useless.
        static double Truth(DateTimeOffset time) =>
            7 + (2 * Math.Sin(2 * Math.PI * time.ToUnixTimeSeconds() / (9.1 * 3600)));
        farm.Apply(farm.Settings with { Ponds = [TestFarm.North with { Contest = true }] });
        var times = Enumerable.Range(0, 20 * 48).Select(i => farm.Now.AddMinutes(-30 * i)).Reverse();
        await farm.Get<Importer>()
            .RunAsync(
                farm.Settings,
                TestFarm.North,
                [.. times.Select(time => new Reading(time, Truth(time)))],
                null,
                null,
                default
            );
        var auto = Latest.Variables[0].Mean;
        farm.Get<SlowModels>().Create = name => new Model(name, request =>
            Points(request, 960, time =>
                name == "arima" && time - request.Origin <= TimeSpan.FromHours(1) ? Truth(time) : 30
            )
        );

        await farm.RunAsync(JobKind.Refit);
        await farm.RunAsync(JobKind.Forecast);

        Assert.Matches(@"^(\d+% )?arima to 60 min, otherwise auto$", Latest.Variables[0].Model);
        Assert.True(
            Math.Abs(Latest.Variables[0].Mean[3] - Truth(farm.Now.AddHours(1)))
                < Math.Abs(auto[3] - Truth(farm.Now.AddHours(1)))
        );
        Assert.Equal(auto[4..], Latest.Variables[0].Mean[4..]);

        await farm.Get<Scheduler>().StartAsync(JobKind.Refit, default);
        Assert.Empty(farm.Memory.Queued);
    }

    [Fact]
    public void The_default_model_is_no_slow_one_in_any_case_of_its_letters() =>
        Assert.False((TestFarm.North with { Model = "Auto" }).UsesSlowModels);

    private static ForecastPoint[] Points(ForecastRequest request, int count, Func<DateTimeOffset, double> value) =>
        [
            .. Enumerable
                .Range(1, count)
                .Select(k => request.Origin + (k * request.Step))
                .Select(time => new ForecastPoint(time, value(time), value(time) - 1, value(time) + 1)),
        ];

    private void AssertAutoStandsIn(IEnumerable<double> auto, string note)
    {
        Assert.Equal("auto", Latest.Variables[0].Model);
        Assert.Equal(auto, Latest.Variables[0].Mean);
        Assert.Equal(note, Latest.Notes[0]);
    }

    private async Task ChooseAsync(string model)
    {
        farm.Apply(farm.Settings with { Ponds = [TestFarm.North with { Model = model }] });
        await farm.ImportAsync(TestFarm.North, 4, low: 5);
    }

    private sealed class Model(string name, Func<ForecastRequest, ForecastPoint[]> forecast) : IForecaster
    {
        public string Name => name;

        public TimeSpan Reach => TimeSpan.FromDays(10);

        public IReadOnlyList<ForecastPoint> Forecast(
            ForecastRequest request,
            CancellationToken cancellation = default
        ) => forecast(request);
    }
}
