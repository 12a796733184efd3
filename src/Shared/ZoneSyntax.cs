using System.Globalization;
using System.Security;

namespace PointMap.Shared;

/// <summary>The spellings of a time zone: a region, one of Java's abbreviations, or an offset.</summary>
internal static class ZoneSyntax
{
    private static readonly Dictionary<string, string> Abbreviations = new(StringComparer.Ordinal)
    {
        ["ACT"] = "Australia/Darwin",
        ["AET"] = "Australia/Sydney",
        ["AGT"] = "America/Argentina/Buenos_Aires",
        ["ART"] = "Africa/Cairo",
        ["AST"] = "America/Anchorage",
        ["BET"] = "America/Sao_Paulo",
        ["BST"] = "Asia/Dhaka",
        ["CAT"] = "Africa/Harare",
        ["CET"] = "Europe/Brussels",
        ["CNT"] = "America/St_Johns",
        ["CST"] = "America/Chicago",
        ["CTT"] = "Asia/Shanghai",
        ["EAT"] = "Africa/Addis_Ababa",
        ["ECT"] = "Europe/Paris",
        ["EET"] = "Europe/Athens",
        ["EST"] = "-05:00",
        ["HST"] = "-10:00",
        ["IET"] = "America/Indiana/Indianapolis",
        ["IST"] = "Asia/Kolkata",
        ["JST"] = "Asia/Tokyo",
        ["MET"] = "Europe/Brussels",
        ["MIT"] = "Pacific/Apia",
        ["MST"] = "-07:00",
        ["NET"] = "Asia/Yerevan",
        ["NST"] = "Pacific/Auckland",
        ["PLT"] = "Asia/Karachi",
        ["PNT"] = "America/Phoenix",
        ["PRT"] = "America/Puerto_Rico",
        ["PST"] = "America/Los_Angeles",
        ["SST"] = "Pacific/Guadalcanal",
        ["VST"] = "Asia/Ho_Chi_Minh",
        ["WET"] = "Europe/Lisbon",
    };

    private static readonly string[] Prefixes = ["UTC", "GMT", "UT", ""];

    /// <summary>The zone, or null if the spelling is wrong or the host does not know the region.</summary>
    public static TimeZoneInfo? Find(string text)
    {
        var name = Abbreviations.TryGetValue(text, out var meant) ? meant : text;
        if (name is "Z" or "UTC" or "GMT" or "UT")
            return TimeZoneInfo.Utc;
        if (Offset(name) is { } offset)
            return TimeZoneInfo.CreateCustomTimeZone(text, offset, text, text);
        if (!LooksLikeRegion(name))
            return null;

        // The host's lookup may ignore case, but only once a zone is in its cache.
        return AskHost(name) is { } zone && zone.Id == name ? zone : null;
    }

    /// <summary>
    /// As <see cref="Find"/>, and also any other name that this host knows, such as one of Windows'. That suits a setting,
    /// which is read where it is used, but not a template, which must mean the same on every machine.
    /// </summary>
    public static TimeZoneInfo? FindForHost(string text) => Find(text) ?? AskHost(text);

    public static bool LooksLikeRegion(string name) =>
        name.Length is > 1 and < 64 && char.IsLetter(name[0])
        && name.All(c => c < 128 && (char.IsLetterOrDigit(c) || c is '/' or '_' or '-' or '+'));

    public static bool IsAbbreviation(string text) => Abbreviations.ContainsKey(text);

    /// <summary>Reads <c>+2</c>, <c>-0130</c> and <c>UTC-01:30</c>.</summary>
    public static TimeSpan? Offset(string name)
    {
        var rest = name.Remove(0, Prefixes.First(prefix => name.StartsWith(prefix, StringComparison.Ordinal)).Length);
        if (rest.Length < 2 || rest[0] is not ('+' or '-'))
            return null;
        var digits = rest.Remove(0, 1);
        var parts = (digits.Length == 4 && digits.All(char.IsDigit) ? digits.Insert(2, ":") : digits).Split(':');
        if (parts.Length > 2 || parts[0].Length > 2 || Number(parts[0]) is not { } hours)
            return null;
        var minuteDigits = parts.Length == 1 ? "00" : parts[1];
        if (minuteDigits.Length != 2 || Number(minuteDigits) is not (< 60 and var minutes))
            return null;
        var total = (hours * 60) + minutes;
        if (total > 14 * 60)
            return null;
        return TimeSpan.FromMinutes(rest[0] == '-' ? -total : total);
    }

    private static TimeZoneInfo? AskHost(string name)
    {
        try
        {
            return TimeZoneInfo.FindSystemTimeZoneById(name);
        }
        catch (Exception e) when (e is TimeZoneNotFoundException or InvalidTimeZoneException or SecurityException or IOException)
        {
            return null;
        }
    }

    private static int? Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : null;
}
