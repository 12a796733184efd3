using PointMap.Compiler.Diagnostics;
using PointMap.Shared;

namespace PointMap.Compiler.Templates;

/// <summary>Checks a time zone at build time.</summary>
internal static class ZoneNames
{
    private static readonly string[] Areas = ["Africa", "America", "Antarctica", "Arctic", "Asia", "Atlantic", "Australia", "Etc", "Europe", "Indian", "Pacific", "US", "Canada"];

    /// <summary>Not so in Visual Studio, on .NET Framework, or without tzdata. Only a name's shape can be checked there.</summary>
    private static readonly bool HostKnowsRegions = ZoneSyntax.Find("Europe/Berlin") is not null;

    public static bool IsKnown(string name) =>
        ZoneSyntax.Find(name) is not null
        || (!HostKnowsRegions && (ZoneSyntax.IsAbbreviation(name) || (ZoneSyntax.LooksLikeRegion(name) && name.Contains("/") && Areas.Contains(name.Split('/')[0]))));

    public static bool IsUtc(string name) => ZoneSyntax.Find(name) is { BaseUtcOffset.Ticks: 0, SupportsDaylightSavingTime: false };

    public static string Complaint(string name) =>
        $"{Wording.Quote(name)} is not a time zone."
        + Wording.Suggest(name, TimeZoneInfo.GetSystemTimeZones().Select(zone => zone.Id), " Give a region such as Europe/Berlin, or an offset such as UTC+2.");
}
