using ServerlessPond.Forecasting.Models;

namespace ServerlessPond.Forecasting.Tests.Models;

public class AwkwardHistoryTests
{
    public static TheoryData<string> Names =>
        ["auto", "lds", "nonlinear-mr", "dlm-wmr", "random-walk", "oxygen-balance", "yesterday", "week-profile"];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_forecast_is_finite_ordered_and_never_negative(string name)
    {
        var hourly = Ponds.Read(3, minutes: 60);
        Series[] histories =
        [
            Ponds.Read(3, _ => 0, minutes: 120, noise: 0),
            Ponds.Read(4, days => Math.Max(0, Ponds.Day(days) - (2.5 * days)), minutes: 120, noise: 0),
            Ponds.Read(3).ByHand(),
            Ponds.Read(43, minutes: 120).Where(time => Ponds.DaysOf(time) is < 3 or 43),
            new(
                hourly.Times.ToArray().SelectMany(time => new[] { time, time }),
                hourly.Values.ToArray().SelectMany(value => new[] { value, value + 1 })
            ),
        ];

        Assert.All(histories, history =>
            Ponds.AssertSound(Forecasters.Create(name).Forecast(Ponds.Request(history, TimeSpan.FromHours(5), 48)))
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Too_little_history_is_an_error_that_says_what_is_needed(string name)
    {
        var model = Forecasters.Create(name);
        Series[] histories = [Series.Empty, Ponds.Read(0), Ponds.Read(0.03)];

        foreach (var history in histories)
        {
            var error = Assert.Throws<NotEnoughDataException>(() => model.Forecast(Ponds.Request(history)));
            Assert.Contains("needs at least", error.Message, StringComparison.Ordinal);
        }
    }
}
