using System.Text;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.Outlooks;

public class OutlookTests
{
    private readonly TestFarm farm = new();

    private Outlook Latest => Outlook.FromJson(farm.Memory.Blobs["latest/farm/north.json"]);

    [Fact]
    public async Task The_outlook_has_ten_days_with_a_band_and_comes_from_state_alone()
    {
        await farm.ImportAsync(TestFarm.North, 7, low: 2);
        farm.Memory.Now = farm.Now.AddMinutes(7);
        farm.Memory.Before = (call, subject) =>
            call == "range" && subject != "fleet"
                ? throw new InvalidOperationException("History was read.")
                : Task.CompletedTask;

        await farm.RunAsync(JobKind.Forecast);

        Assert.Equal(["do", "ph", "temp"], Latest.Variables.Select(variable => variable.Variable));
        var points = Latest.Points(Latest.Variables[0]).ToList();
        Assert.Equal(farm.Now.AddMinutes(8).AddDays(10), points[^1].Time);
        Assert.All(points, point =>
            Assert.True(
                point.Lower < point.Mean
                    && point.Mean < point.Upper
                    && Math.Abs(point.Mean - Days.Oxygen(point.Time, 2)) < 0.7,
                $"{point}"
            )
        );
        Assert.Equal(
            Enumerable.Range(0, 10).Select(day => new DateOnly(2026, 1, 29).AddDays(day)),
            Latest.Nights.Select(night => night.Date)
        );

        var csv = Encoding.UTF8.GetString(farm.Memory.Blobs["latest/farm/north.csv"]).TrimEnd().Split('\n');
        Assert.Equal("time,variable,mean,lower,upper", csv[0]);
        Assert.Equal(1 + (3 * 960), csv.Length);
        Assert.Equal(
            FormattableString.Invariant(
                $"2026-01-30T00:30:00+05:30,do,{points[0].Mean},{points[0].Lower},{points[0].Upper}"
            ),
            csv[1]
        );
    }

    [Fact]
    public void An_ordinary_night_in_a_pond_that_is_read_by_hand_is_not_unusual()
    {
        var state = new PondState();
        var trackers = new PondTrackers(state, farm.Settings.Zone);
        var dawn = new DateTimeOffset(2026, 1, 1, 6, 0, 0, TimeSpan.FromHours(5.5));
        for (var day = 0; day < 20; day++)
        {
            trackers.Observe(new Reading(dawn.AddDays(day)) { Oxygen = 3.4 });
            trackers.Observe(new Reading(dawn.AddDays(day).AddHours(11)) { Oxygen = 12 });
        }

        trackers.Save();
        var tonight = PondForecast.Tonight(state, farm.Settings, farm.Settings.Ponds[0], dawn.AddDays(19.5))!;

        Assert.InRange(tonight.Minimum, 2.5, 3.2);
        Assert.Equal(tonight.Minimum, tonight.Usual!.Value, 0.25);
        Assert.False(tonight.Unusual || tonight.Thin);
    }

    [Fact]
    public async Task The_first_outlook_of_each_day_is_kept()
    {
        await farm.ImportAsync(TestFarm.North, 3, low: 5);
        var first = farm.Memory.Blobs["latest/farm/north.json"];
        foreach (var hours in new[] { 1, 24 })
        {
            farm.Memory.Now = farm.Now.AddHours(hours);
            await farm.RunAsync(JobKind.Forecast);
        }

        Assert.Equal(first, farm.Memory.Blobs["daily/2026-01-30/farm/north.json"]);
        Assert.Equal(farm.Memory.Blobs["latest/farm/north.csv"], farm.Memory.Blobs["daily/2026-01-31/farm/north.csv"]);
        Assert.Equal(6, farm.Memory.Blobs.Count);
        Assert.Contains("The last oxygen reading is 25 h old", Latest.Notes[0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_new_pond_says_that_it_has_too_little_data()
    {
        await farm.ReportAsync(7);

        await farm.RunAsync(JobKind.Forecast);

        Assert.Empty(Latest.Variables);
        Assert.Equal(["There are too few oxygen readings for a forecast yet."], Latest.Notes);
    }

    [Fact]
    public async Task A_refit_takes_in_a_reading_that_lands_while_it_runs_and_is_then_not_due_for_a_week()
    {
        await farm.LiveAsync(24, _ => 5);
        farm.Memory.Before = async (call, subject) =>
        {
            if ((call, subject) == ("commit", "pond|farm|north"))
            {
                farm.Memory.Before = null;
                farm.Memory.Now = farm.Now.AddMinutes(15);
                await farm.SendAsync(TestFarm.Json(farm.Now, 7.7));
            }
        };

        await farm.RunAsync(JobKind.Refit);
        var refitted = farm.State.Refitted;
        Assert.Equal(farm.Now, new PondTrackers(farm.State, farm.Settings.Zone)[Variable.Oxygen].LastTime);

        await farm.ReportAsync(7.6);
        Assert.False(Timetable.IsWeeklyWorkDue(farm.State, refitted, refitted!.Value.AddDays(6)));
        Assert.True(Timetable.IsWeeklyWorkDue(farm.State, refitted, refitted.Value.AddDays(7)));
    }
}
