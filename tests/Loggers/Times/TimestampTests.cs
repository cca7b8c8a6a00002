using System.Globalization;
using CsCheck;
using ServerlessPond.Loggers.Times;
using static ServerlessPond.Loggers.Tests.Sample;

namespace ServerlessPond.Loggers.Tests.Times;

public class TimestampTests
{
    [Theory]
    [InlineData("2026-01-30T15:04:00Z")]
    [InlineData("2026-01-30 20:34:00.000 +0530")]
    [InlineData("20260130T150400")]
    [InlineData("202601301504")]
    [InlineData("1769785440000000")]
    [InlineData("Fr, 30.01.26 15.04 Uhr")]
    [InlineData("1/30/2026 3:04PM")]
    [InlineData("15:04 30/01/2026")]
    [InlineData("Friday, January 30th, 2026 at 3:04 p.m.")]
    [InlineData("Fri Jan 30 10:04:00 EST 2026")]
    [InlineData("Fri Jan 30 2026 20:34:00 GMT+0530 (India Standard Time)")]
    [InlineData("30 de enero de 2026 15:04")]
    [InlineData("30 janv. 2026 15h04min00s")]
    [InlineData("30.01.2026 3:04 nachm.")]
    [InlineData("2026. 1. 30. 오후 3:04:00")]
    [InlineData("2026年1月30日下午3:04")]
    [InlineData("30/01/2026 3:04 CH")]
    [InlineData("30/1/2026 3:04 μ.μ.")]
    [InlineData("٣٠/٠١/٢٠٢٦ ٣:٠٤ م")]
    [InlineData("30/1/2569 15:04")]
    public void A_time_is_read_in_any_common_form(string time) =>
        Assert.Equal(new DateTimeOffset(2026, 1, 30, 15, 4, 0, TimeSpan.Zero), Read(RowsAt(time)).Readings[0].Time);

    [Fact]
    public void Twelve_and_twenty_four_are_the_ends_of_the_day()
    {
        var result = Read(RowsAt("2026-01-30 12:10 AM", "2026-01-30 12:10 PM", "2026-01-30 24:00"));

        Assert.Equal("01-30 00:10 0; 01-30 12:10 1; 01-31 00:00 2", result.Brief());
    }

    [Fact]
    public void An_iso_time_means_the_same_as_it_does_with_slashes()
    {
        var time = Gen.DateTime[new DateTime(1980, 1, 1), new DateTime(2099, 12, 31)];
        string[] offsets = ["", "Z", "+05:30", "-0400", "+14"];
        var offset = Gen.Int[0, offsets.Length - 1].Select(i => offsets[i]);

        Gen.Select(time, offset).Sample(AssertFormsAgree, seed: "0000000000aa", iter: 200, threads: 1);
    }

    private static void AssertFormsAgree(DateTime time, string offset)
    {
        var iso = time.ToString("s", CultureInfo.InvariantCulture);

        Assert.True(IsoTime.TryParse(iso + offset, out var fromIso));
        Assert.True(TimestampParser.TryParse(iso.Replace('-', '/') + offset, out var fromSlashes));
        Assert.Equal(fromSlashes, fromIso);
    }
}
