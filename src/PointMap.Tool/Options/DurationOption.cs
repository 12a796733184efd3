using System.CommandLine;
using System.Globalization;

namespace PointMap.Tool.Options;

/// <summary>An option such as <c>--timeout 500ms</c>.</summary>
internal static class DurationOption
{
    private static readonly (string Suffix, double Seconds)[] Units = [("ms", 0.001), ("s", 1), ("m", 60), ("h", 3600)];

    public static Option<TimeSpan?> Create(string name, string description, bool mayBeZero = true) => new(name)
    {
        Description = description,
        HelpName = "time",
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (Parse(text) is { } time && (mayBeZero || time > TimeSpan.Zero))
                return time;
            result.AddError($"{name} takes a time such as 500ms or 2s, {(mayBeZero ? "" : "above zero and ")}up to 24h, not '{text}'.");
            return null;
        },
    };

    private static TimeSpan? Parse(string text) =>
        Array.Find(Units, unit => text.EndsWith(unit.Suffix, StringComparison.Ordinal)) is ({ } suffix, var seconds)
        && double.TryParse(text[..^suffix.Length], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count)
        && count * seconds is >= 0 and <= TimeSpan.SecondsPerDay
            ? TimeSpan.FromSeconds(count * seconds)
            : null;
}
