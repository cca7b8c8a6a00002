using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Forecasting.Drivers;

/// <summary>Where the sun is, by the low-precision formulas of the Astronomical Almanac.</summary>
internal static class Sun
{
    // The Almanac's epoch is noon on 1 January 2000. This is that instant in days since 1970.
    private const double EpochDay = 10957.5;
    private const double NoonPhase = 0.5;
    private const double RadiansPerDegree = Math.PI / 180;

    private const double MeanLongitudeAtEpochDegrees = 280.460;
    private const double MeanLongitudeDegreesPerDay = 0.9856474;
    private const double MeanAnomalyAtEpochDegrees = 357.528;
    private const double MeanAnomalyDegreesPerDay = 0.9856003;
    private const double AxialTiltDegrees = 23.439;

    // The two terms of the equation of the centre, which corrects for the orbit not being a circle.
    private const double FirstCentreTermDegrees = 1.915;
    private const double SecondCentreTermDegrees = 0.020;

    /// <summary>
    /// The sine of the sun's height over the horizon, which is the share of a clear sky's light that a level pond
    /// gets. It is 0 at night.
    /// </summary>
    public static double Height(Site site, double day)
    {
        var daysSinceEpoch = day - EpochDay;
        var meanLongitude =
            RadiansPerDegree * (MeanLongitudeAtEpochDegrees + (MeanLongitudeDegreesPerDay * daysSinceEpoch));
        var anomaly = RadiansPerDegree * (MeanAnomalyAtEpochDegrees + (MeanAnomalyDegreesPerDay * daysSinceEpoch));

        // The longitude along the ecliptic is λ = L + c1 sin g + c2 sin 2g, for the mean longitude L and anomaly g.
        var centreDegrees =
            (FirstCentreTermDegrees * Math.Sin(anomaly)) + (SecondCentreTermDegrees * Math.Sin(2 * anomaly));
        var (sinLongitude, cosLongitude) = Math.SinCos(meanLongitude + (RadiansPerDegree * centreDegrees));

        // With the tilt ε, the declination is δ = asin(sin ε sin λ), and the right ascension is atan(cos ε tan λ).
        var (sinTilt, cosTilt) = Math.SinCos(RadiansPerDegree * AxialTiltDegrees);
        var declination = Math.Asin(sinTilt * sinLongitude);
        var rightAscension = Math.Atan2(cosTilt * sinLongitude, cosLongitude);

        // The hour angle H is how far the sun is past local noon. Its last two terms are the equation of time.
        var sinceGreenwichNoon = Math.Tau * (Days.Phase(day) - NoonPhase);
        var hourAngle = sinceGreenwichNoon + (RadiansPerDegree * site.Longitude) + meanLongitude - rightAscension;

        // sin height = sin φ sin δ + cos φ cos δ cos H, at the latitude φ.
        var (sinLatitude, cosLatitude) = Math.SinCos(RadiansPerDegree * site.Latitude);
        var sinHeight =
            (sinLatitude * Math.Sin(declination)) + (cosLatitude * Math.Cos(declination) * Math.Cos(hourAngle));
        return Math.Max(0, sinHeight);
    }
}
