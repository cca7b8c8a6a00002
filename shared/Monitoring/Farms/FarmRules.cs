using System.Text.RegularExpressions;
using ServerlessPond.Forecasting.Models;

namespace ServerlessPond.Monitoring.Farms;

/// <summary>What makes a farm's settings valid.</summary>
public static partial class FarmRules
{
    /// <summary>A farm is swept and notified as one piece of work, so its size is bounded.</summary>
    public const int MaxPonds = 200;
    public const int MaxDevicesInAPond = 8;

    private const int MaxRecipients = 20;
    private const int MaxProblemsShown = 10;

    /// <exception cref="InputException">Names everything that is wrong.</exception>
    public static void Validate(IReadOnlyList<Farm> farms)
    {
        var problems = new SettingProblems();
        problems.RequireUnique(farms.Select(farm => farm.Id), "farm");
        foreach (var farm in farms)
        {
            CheckFarm(farm, problems.Under($"Farm '{farm.Id}'"));
        }

        ThrowIfAny(problems);
    }

    /// <summary>Whether the text could be a farm's or a pond's id, and so is safe in a key or a path.</summary>
    public static bool IsId(string text) => IdPattern().IsMatch(text);

    /// <summary>Whether the farm, a pond or a recipient has a control character in its name.</summary>
    internal static bool HasControlCharacterInName(Farm farm) => NamesOf(farm).Any(SettingProblems.HasControlCharacter);

    /// <summary>
    /// Refuses new names with control characters. The first release took them, so one that is stored may stay, or else
    /// its farm could change no other setting.
    /// </summary>
    /// <exception cref="InputException">Names each such name.</exception>
    internal static void ValidateNewNames(Farm farm, Farm? stored)
    {
        var storedNames = stored is null ? [] : NamesOf(stored);
        var problems = new SettingProblems().Under($"Farm '{farm.Id}'");
        problems.RequirePlainName(farm.Name, storedNames);
        foreach (var pond in farm.Ponds)
        {
            problems.Under($"pond '{pond.Id}'").RequirePlainName(pond.Name, storedNames);
        }

        foreach (var recipient in farm.Recipients)
        {
            problems.Under($"recipient '{recipient.Name}'").RequirePlainName(recipient.Name, storedNames);
        }

        ThrowIfAny(problems);
    }

    private static List<string?> NamesOf(Farm farm) =>
        [farm.Name, .. farm.Ponds.Select(pond => pond.Name), .. farm.Recipients.Select(recipient => recipient.Name)];

    private static void ThrowIfAny(SettingProblems problems)
    {
        if (problems.All.Count == 0)
        {
            return;
        }

        var message = string.Join(" ", problems.All.Take(MaxProblemsShown));
        if (problems.All.Count > MaxProblemsShown)
        {
            message += $" There are {problems.All.Count - MaxProblemsShown} more problems.";
        }

        throw new InputException(message);
    }

    private static void CheckFarm(Farm farm, SettingProblems problems)
    {
        CheckId(farm.Id, problems);
        problems.RequireName(farm.Name);
        problems.Require(
            LocalTime.FindZone(farm.TimeZone) is not null,
            $"timeZone '{farm.TimeZone}' is not an IANA name such as Asia/Kolkata."
        );
        problems.Require(
            farm.Latitude.HasValue == farm.Longitude.HasValue,
            "give both latitude and longitude, or neither."
        );
        problems.Require(!farm.UsesWeather || farm.Site is not null, "weather needs a latitude and a longitude.");
        CheckLanguage(farm.Language, problems);
        problems.RequireWithin("latitude", farm.Latitude, -90, 90);
        problems.RequireWithin("longitude", farm.Longitude, -180, 180);
        problems.RequireWithin("altitudeMetres", farm.AltitudeMetres, -450, 6000);
        problems.RequireWithin("eveningHour", farm.EveningHour, 12, 23);
        problems.RequireWithin("silentMinutes", farm.SilentMinutes, 10, 1440);
        problems.RequireWithin("escalateMinutes", farm.EscalateMinutes, 1, 120);
        problems.RequireWithin("smsPerDay", farm.SmsPerDay, 0, 1000);
        problems.Require(farm.Ponds.Count <= MaxPonds, $"a farm has at most {MaxPonds} ponds; split it in two.");
        problems.Require(
            farm.Recipients.Count is > 0 and <= MaxRecipients,
            $"list 1 to {MaxRecipients} recipients, or nobody is woken."
        );
        problems.RequireUnique(farm.Ponds.Select(pond => pond.Id), "pond");
        problems.RequireUnique(farm.AllDevices(), "device");
        problems.RequireUnique(farm.Recipients.Select(recipient => recipient.Name), "recipient");
        DeviceRules.Check(farm, problems);

        foreach (var pond in farm.Ponds)
        {
            CheckPond(pond, problems.Under($"pond '{pond.Id}'"));
        }

        foreach (var recipient in farm.Recipients)
        {
            CheckRecipient(recipient, problems.Under($"recipient '{recipient.Name}'"));
        }
    }

    private static void CheckPond(Pond pond, SettingProblems problems)
    {
        CheckId(pond.Id, problems);
        problems.RequireName(pond.Name);
        CheckLimits(pond, problems);
        problems.RequireWithin("salinity", pond.Salinity, 0, 150);
        if (!IsModel(pond.Model))
        {
            problems.Add($"model '{pond.Model}' is not one of {string.Join(", ", Forecasters.Names)}.");
        }

        problems.Require(!pond.Contest || pond.UsesDefaultModel, "a contest chooses the model, so leave model out.");
        problems.Require(
            pond.AllDevices().Count() <= MaxDevicesInAPond,
            $"a pond has at most {MaxDevicesInAPond} devices."
        );
        foreach (var device in pond.AllDevices())
        {
            problems.Require(
                DevicePattern().IsMatch(device),
                $"device '{device}' must be 1 to 128 ASCII characters with no spaces."
            );
        }
    }

    private static void CheckLimits(Pond pond, SettingProblems problems)
    {
        if (pond.Species is { } species && !Limits.Presets.ContainsKey(species))
        {
            var presets = string.Join(", ", Limits.Presets.Keys);
            problems.Add($"species '{species}' has no preset. Use {presets}, or leave it out and give limits.");
        }

        if (pond.Oxygen is { } oxygen)
        {
            problems.Require(
                oxygen.Critical > 0 && oxygen.Critical <= oxygen.Warning && oxygen.Warning <= 20,
                "oxygen needs 0 < critical <= warning <= 20, in mg/L."
            );
        }

        if (pond.Ph is { } ph)
        {
            problems.Require(
                ph.Min >= 0 && ph.Max <= 14 && ph.Max - ph.Min >= 0.5,
                "ph needs a min and a max from 0 to 14, at least 0.5 apart."
            );
        }

        if (pond.Temperature is { } celsius)
        {
            problems.Require(
                celsius.Min >= -3 && celsius.Max <= 50 && celsius.Max - celsius.Min >= 2,
                "temperature needs a min and a max from -3 to 50 °C, at least 2 apart."
            );
        }
    }

    private static void CheckRecipient(Recipient recipient, SettingProblems problems)
    {
        problems.RequireName(recipient.Name);
        ContactRules.Check(recipient, problems);
        CheckLanguage(recipient.Language, problems);
        problems.RequireWithin("tier", recipient.Tier, 1, 9);
        if (recipient.QuietHours is { } quiet)
        {
            problems.Require(quiet.From != quiet.To, "quietHours needs a from and a different to.");
        }
    }

    private static void CheckLanguage(string? code, SettingProblems problems) =>
        problems.Require(
            code is null || LanguageCodes.All.Contains(code),
            $"language '{code}' is not one of {string.Join(", ", LanguageCodes.All)}."
        );

    private static void CheckId(string id, SettingProblems problems) =>
        problems.Require(IsId(id), "id must be 1 to 40 letters, digits, hyphens or underscores.");

    private static bool IsModel(string name)
    {
        try
        {
            Forecasters.Create(name);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9_-]{0,39}\z")]
    private static partial Regex IdPattern();

    [GeneratedRegex(@"\A[!-~]{1,128}\z")]
    private static partial Regex DevicePattern();
}
