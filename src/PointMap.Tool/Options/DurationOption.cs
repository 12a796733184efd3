using System.CommandLine;
using PointMap.Shared;

namespace PointMap.Tool.Options;

/// <summary>An option such as <c>--timeout 500ms</c>.</summary>
internal static class DurationOption
{
    private static readonly TimeSpan Longest = TimeSpan.FromDays(1);

    public static Option<TimeSpan?> Create(string name, string description, bool mayBeZero = true) => new(name)
    {
        Description = description,
        HelpName = "time",
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            var shortest = TimeSpan.FromTicks(mayBeZero ? 0 : 1);
            if (DurationSyntax.Parse(text) is { } time && time >= shortest && time <= Longest)
                return time;
            var range = mayBeZero ? "up to 24h" : "above zero and up to 24h";
            result.AddError($"{name} takes a time such as 500ms or 2s, {range}, not '{text}'.");
            return null;
        },
    };
}
