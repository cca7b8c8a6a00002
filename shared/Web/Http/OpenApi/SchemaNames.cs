using System.Reflection;
using ServerlessPond.Forecasting.Models;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Web.Http;

/// <summary>Finds the name that is stated for a type. No name in the OpenAPI document follows from a C# name.</summary>
internal static class SchemaNames
{
    /// <summary>These belong to other projects, and so cannot carry a <see cref="SchemaNameAttribute"/>.</summary>
    private static readonly Dictionary<Type, string> OfOtherProjects = new()
    {
        [typeof(Farm)] = "FarmSettings",
        [typeof(Pond)] = "PondSettings",
        [typeof(Recipient)] = "Recipient",
        [typeof(Contact)] = "Contact",
        [typeof(QuietHours)] = "QuietHours",
        [typeof(DeviceSettings)] = "DeviceSettings",
        [typeof(FieldMap)] = "FieldMap",
        [typeof(FieldRule)] = "FieldRule",
        [typeof(ModbusSettings)] = "ModbusSettings",
        [typeof(Limits)] = "Limits",
        [typeof(OxygenLimits)] = "OxygenLimits",
        [typeof(SafeRange)] = "SafeRange",
        [typeof(Outlook)] = "Outlook",
        [typeof(VariableOutlook)] = "VariableOutlook",
        [typeof(NoteFact)] = "NoteFact",
        [typeof(NightRisk)] = "NightRisk",
        [typeof(OutlookWeather)] = "OutlookWeather",
        [typeof(WeatherCredit)] = "WeatherCredit",
        [typeof(SkyDay)] = "SkyDay",
        [typeof(TrackRecord)] = "TrackRecord",
        [typeof(Health)] = "Health",
    };

    /// <summary>A generic type is named after its items, as in AlertPage.</summary>
    /// <exception cref="InvalidOperationException">No name is stated for the type.</exception>
    public static string Of(Type type) => string.Concat(type.GenericTypeArguments.Select(Of)) + Stated(type);

    /// <summary>The name without that of a generic type's items.</summary>
    /// <exception cref="InvalidOperationException">No name is stated for the type.</exception>
    public static string Stated(Type type)
    {
        if (OfOtherProjects.TryGetValue(type, out var listed))
        {
            return listed;
        }

        var stated = type.GetCustomAttribute<SchemaNameAttribute>()
            ?? throw new InvalidOperationException($"{type} is part of the API, and states no schema name.");
        return stated.Name;
    }
}
