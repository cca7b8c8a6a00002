using static ServerlessPond.Loggers.Tests.Sample;

namespace ServerlessPond.Loggers.Tests.Readings;

public class UnitConversionTests
{
    // Benson and Krause's tables give the solubility at 20 °C as 9.09 mg/L in fresh water, 7.40 at 35 g/kg, and 7.10
    // in fresh water at the 0.785 atm of 2000 m.
    [Theory]
    [InlineData("", "", 9.09)]
    [InlineData("35", "salinity=0", 7.40)]
    [InlineData("", "salinity=35", 7.40)]
    [InlineData("", "altitude=2000", 7.10)]
    public void Percent_saturation_is_converted(string salinity, string option, double saturated)
    {
        var reading = ReadRow("DO %;Temp;Salinity", $"50;20;{salinity}", option).Readings[0];

        Assert.Equal(saturated / 2, reading.Oxygen!.Value, 0.01);
    }

    [Fact]
    public void A_reading_file_keeps_its_fault_codes() =>
        Assert.Equal("01-30 06:00 95//85", Read("time,do,temp\n2026-01-30T06:00:00Z,95,85").Brief());

    [Theory]
    [InlineData("04:00", 4.546)]
    [InlineData("08:00", 4.546)]
    [InlineData("13:00", null)]
    public void Percent_saturation_takes_a_temperature_from_hours_away(string clock, double? oxygen)
    {
        var result = Read($"Time,DO %,Temp\n2026-01-30 06:00,50,\n2026-01-30 {clock},,20");

        Assert.Equal(oxygen, result.Readings.Max(reading => reading.Oxygen));
        Assert.Contains(result.Report.Warnings, warning => warning.Contains(oxygen is null ? "left out" : "hour away"));
    }
}
