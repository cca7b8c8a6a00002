using static System.FormattableString;

namespace ServerlessPond.Cli.Files;

/// <summary>Notices a location that does not fit the pond's clock, as when a sign is lost.</summary>
internal static class LocationCheck
{
    private const double DegreesPerHour = 15;
    private const double HoursPerDay = 24;

    // The clocks of western China and Alaska are about three hours from the sun, and no others are further.
    private const double MaxHoursFromSun = 3.5;

    public static void Warn(PondHistory pond, Terminal terminal)
    {
        if (pond.Site is not { } site)
        {
            return;
        }

        var clockHours = pond.Zone.GetUtcOffset(pond.End).TotalHours;
        var sunHours = site.Longitude / DegreesPerHour;
        var hoursApart = Math.Abs(Math.IEEERemainder(clockHours - sunHours, HoursPerDay));
        if (hoursApart > MaxHoursFromSun)
        {
            terminal.Warn(
                Invariant($"At longitude {site.Longitude}, the sun is {hoursApart:0} hours from the file's clock. ")
                    + "Check that --location is north and then east, with a minus for south or west, "
                    + "or give the local time with --time-zone."
            );
        }
    }
}
