namespace ServerlessPond.Forecasting.Tests;

public class OxygenSaturationTests
{
    // These are the usual tabulated values at sea level, in mg/L.
    [Theory]
    [InlineData(0, 0, 14.62)]
    [InlineData(20, 0, 9.09)]
    [InlineData(30, 0, 7.56)]
    [InlineData(20, 35, 7.40)]
    public void Warm_or_salt_water_holds_less(double celsius, double salinity, double mgPerLitre) =>
        Assert.Equal(mgPerLitre, OxygenSaturation.MgPerLitre(celsius, salinity), tolerance: 0.01);

    [Fact]
    public void Water_at_a_height_holds_less_in_proportion_to_the_dry_air()
    {
        // The standard atmosphere at 2,000 m, and water vapour at 20 °C, have these shares of sea-level pressure.
        const double Air = 0.7846;
        const double Vapour = 0.0231;

        var share = OxygenSaturation.MgPerLitre(20, altitudeMetres: 2000) / OxygenSaturation.MgPerLitre(20);

        Assert.Equal((Air - Vapour) / (1 - Vapour), share, tolerance: 0.001);
    }
}
