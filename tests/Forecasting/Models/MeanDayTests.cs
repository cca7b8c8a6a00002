using ServerlessPond.Forecasting.Models;

namespace ServerlessPond.Forecasting.Tests.Models;

public class MeanDayTests
{
    [Theory]
    [InlineData("yesterday", 10)]
    [InlineData("week-profile", 7)]
    public void Yesterday_repeats_the_last_day_and_the_week_profile_averages_seven(string name, double lift)
    {
        // The first day is lifted by 1 and the tenth by 10. A midnight belongs to the day that it ends.
        static double Truth(double days) => Ponds.Day(days) + Math.Ceiling(days - 1e-9);
        var request = Ponds.Request(Ponds.Read(10, Truth, minutes: 30, noise: 0), TimeSpan.FromMinutes(30), 96);

        var points = Forecasters.Create(name).Forecast(request);

        Assert.InRange(points.Rmse(days => Ponds.Day(days) + lift), 0, 1e-6);
    }
}
