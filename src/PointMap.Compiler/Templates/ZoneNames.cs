using PointMap.Compiler.Diagnostics;
using PointMap.Shared;

namespace PointMap.Compiler.Templates;

/// <summary>Checks a time zone at build time.</summary>
internal static class ZoneNames
{
    private static readonly string[] Areas =
    [
        "Africa", "America", "Antarctica", "Arctic", "Asia", "Atlantic", "Australia", "Etc", "Europe", "Indian", "Pacific", "US",
        "Canada",
    ];

    /// <summary>Not so in Visual Studio, on .NET Framework, or without tzdata. Only a name's shape can be checked there.</summary>
    private static readonly bool HostKnowsRegions = ZoneSyntax.Find("Europe/Berlin") is not null;

    public static bool IsKnown(string name)
    {
        if (ZoneSyntax.Find(name) is not null)
            return true;
        var isInKnownArea = ZoneSyntax.LooksLikeRegion(name) && name.Contains("/") && Areas.Contains(name.Split('/')[0]);
        return !HostKnowsRegions && (ZoneSyntax.IsAbbreviation(name) || isInKnownArea);
    }

    public static bool IsUtc(string name) => ZoneSyntax.Find(name) is { BaseUtcOffset.Ticks: 0, SupportsDaylightSavingTime: false };

    public static IEnumerable<string> Regions => TimeZoneInfo.GetSystemTimeZones().Select(zone => zone.Id);

    public static Message Complaint(string name, Rule rule) => Messages.UnknownZone(rule, name, Wording.Respell(name, Regions));
}
