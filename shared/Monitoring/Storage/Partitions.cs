namespace ServerlessPond.Monitoring.Storage;

/// <summary>The partitions of the table. Rows that one transaction must write share a partition.</summary>
public static class Partitions
{
    /// <summary>A row for each farm, so that the timers can list them.</summary>
    public const string Fleet = "fleet";

    /// <summary>The farm of each IoT Hub device.</summary>
    public const string Devices = "devices";

    /// <summary>The farms of each phone number, and of each code for joining a channel.</summary>
    public const string Contacts = "phones";

    /// <summary>What a channel must remember, such as who has joined it.</summary>
    public const string Channels = "channels";

    public const string SetAside = "set-aside";

    /// <summary>What belongs to the installation itself.</summary>
    public const string System = "system";

    /// <summary>A farm's settings, alerts, messages and tokens.</summary>
    public static string OfFarm(string farm) => $"farm|{farm}";

    /// <summary>The weather of a place, which is given as its latitude and longitude.</summary>
    public static string OfPlace(string place) => $"weather|{place}";

    /// <summary>A pond's state and history.</summary>
    public static string OfPond(string farm, string pond) => $"pond|{farm}|{pond}";
}
