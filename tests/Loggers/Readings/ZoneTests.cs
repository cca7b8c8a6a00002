using System.Globalization;
using System.Text;
using ServerlessPond.Loggers.Times;
using ServerlessPond.Monitoring;
using static ServerlessPond.Loggers.Tests.Sample;

namespace ServerlessPond.Loggers.Tests.Readings;

public class ZoneTests
{
    [Theory]
    [InlineData("Time (UTC+5:30);DO", "", "06:00:00+05:30")]
    [InlineData("Time (UTC);DO", "time-zone=Asia/Kolkata", "11:30:00+05:30")]
    [InlineData("Time (EDT);DO", "", "06:00:00-04:00")]
    [InlineData("Time (EST/EDT);DO", "", "06:00:00-04:00")]
    [InlineData("Time (CST);DO", "time-zone=Asia/Shanghai", "06:00:00+08:00")]
    [InlineData("Time zone: Europe/Oslo\nTime;DO", "", "06:00:00+02:00")]
    [InlineData("Time zone;(UTC-06:00) Central Time\nTime;DO", "time-zone=America/Chicago", "06:00:00-05:00")]
    [InlineData("All times are GMT-3\nTime;DO", "", "06:00:00-03:00")]
    [InlineData("Export time 2026-08-01 10:00 EDT\nTime;DO", "time-zone=+07:00", "06:00:00+07:00")]
    public void A_stated_zone_is_used(string header, string option, string expected) =>
        Assert.Equal($"2026-07-30T{expected}", Read($"{header}\n2026-07-30 06:00;5", option).Times());

    [Theory]
    [InlineData("Mars/Olympus")]
    [InlineData("+25:00")]
    [InlineData("Asia")]
    [InlineData("")]
    public void An_unknown_zone_is_refused(string name) => Assert.Throws<InputException>(() => Zones.Parse(name));

    [Fact]
    public void A_zone_can_be_in_a_column()
    {
        var result = Read("datetime,tz_cd,DO\n2026-11-01 01:30,EDT,5\n2026-11-01 01:30,EST,5");

        Assert.Equal("2026-11-01T01:30:00-04:00 2026-11-01T01:30:00-05:00", result.Times());
    }

    [Fact]
    public void A_zone_can_be_below_the_readings() =>
        Assert.Equal("2026-07-30T06:00:00+07:00", Read("Time;DO\n2026-07-30 06:00;5\nTime zone: UTC+7").Times());

    [Fact]
    public void A_file_with_no_zone_takes_the_farms()
    {
        using var file = new MemoryStream(Encoding.UTF8.GetBytes(RowsAt("2026-01-30 06:00")));

        var result = LoggerFile.Read(file, new ReadOptions { FallbackZone = Zones.Parse("Asia/Kolkata") });

        Assert.Equal("2026-01-30T06:00:00+05:30", result.Times());
        Assert.Equal("Asia/Kolkata, the farm's", result.Report.Zone);
        Assert.Empty(result.Report.Warnings);
    }

    [Fact]
    public void A_file_with_no_zone_and_no_farm_gets_a_warning() =>
        Assert.Contains("--time-zone", Assert.Single(Read(RowsAt("2026-01-30 06:00")).Report.Warnings));

    [Fact]
    public void A_column_of_local_times_gives_unix_times_their_zone()
    {
        var result = Read("Unix time,Local time,DO\n1769752800,2026-01-30 11:30,5");

        Assert.Equal("2026-01-30T11:30:00+05:30", result.Times());
    }

    [Theory]
    [InlineData("Europe/Berlin", 3, 29)]
    [InlineData("Europe/Dublin", 10, 25)]
    [InlineData("America/Chicago", 11, 1)]
    [InlineData("America/Santiago", 4, 5)]
    [InlineData("Australia/Adelaide", 4, 4)]
    public void Wall_clock_times_come_back_as_the_instants_they_were_across_a_change(string zone, int month, int day)
    {
        var changeDay = new DateTimeOffset(2026, month, day, 0, 0, 0, TimeSpan.Zero);
        foreach (var stepMinutes in new[] { 10, 15, 30, 60 })
        {
            var times = ThreeDaysAround(changeDay, TimeSpan.FromMinutes(stepMinutes), Zones.Parse(zone));
            var written = times.Select(time => time.ToString("s", CultureInfo.InvariantCulture));
            var expected = string.Join(' ', times.Select(ReadingCsv.Time));

            Assert.Equal(expected, Read(RowsAt(written), $"time-zone={zone}").Times());
            Assert.Equal(expected, Read(RowsAt(written.Reverse()), $"time-zone={zone}").Times());
        }
    }

    [Fact]
    public void A_logger_that_never_changed_its_clock_loses_no_reading()
    {
        var text = RowsAt("2026-03-29 01:30", "2026-03-29 02:30", "2026-03-29 03:30");

        var result = Read(text, "time-zone=Europe/Berlin");

        Assert.Equal("2026-03-29T01:30:00+01:00 2026-03-29T03:30:00+02:00 2026-03-29T04:30:00+02:00", result.Times());
        Assert.Contains("did not change", Assert.Single(result.Report.Warnings));
    }

    [Fact]
    public void A_twelve_hour_clock_with_no_pm_is_pointed_out()
    {
        var text = RowsAt("2026-01-30 6:00", "2026-01-30 4:00", "2026-01-31 6:00", "2026-01-31 4:00");

        Assert.Contains("add PM", Assert.Single(Read(text, "time-zone=UTC").Report.Warnings));
    }

    private static List<DateTimeOffset> ThreeDaysAround(DateTimeOffset day, TimeSpan step, TimeZoneInfo zone)
    {
        var times = new List<DateTimeOffset>();
        for (var time = day.AddDays(-1); time < day.AddDays(2); time += step)
        {
            times.Add(TimeZoneInfo.ConvertTime(time, zone));
        }

        return times;
    }
}
