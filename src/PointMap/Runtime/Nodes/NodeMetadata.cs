using System.ComponentModel;

namespace PointMap.Runtime;

/// <summary>What <c>spel</c> can ask of the node, whose metadata is <c>{"m":{…},"pm":{…},"t":[…]}</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NodeMetadata
{
    public static NodeInfo? NodeOf(Frame frame) => frame.Device.Owner?.Info;

    public static MetadataObject? RootOf(Frame frame) => NodeOf(frame)?.Document;

    public static Zone? ZoneOf(NodeInfo node) => node.Zone;

    public static Text? CountryOf(NodeInfo node) => node.Country is null ? null : Text.Of(node.Country);

    public static Value AtPath(MetadataObject? root, Text path)
    {
        if (root is null)
            return default;
        var steps = path.Span.Trim('/');
        if (steps.StartsWith("t/"))
            return Value.Of(new Text(path.Memory.Trim('/')[2..])) is var tag && HasTag(root, tag) ? tag : default;
        return Locate(root, steps) is ({ } owner, var index) ? owner.Values[index] : default;
    }

    public static bool HasTag(MetadataObject root, Value tag) => root.Get("t").List is { } tags && Lists.IndexOf(tags, tag) >= 0;

    public static MetadataObject? Section(MetadataObject root, string name) => root.Get(name).As<MetadataObject>();

    /// <summary>One map of <c>pm</c>, or <c>m</c> if no property is named.</summary>
    public static MetadataObject? Info(MetadataObject root, Text? property) =>
        property is { } name ? Section(root, "pm")?.Get(name).As<MetadataObject>() : Section(root, "m");

    public static Value InfoValue(MetadataObject root, Text? property, Text key) => Info(root, property)?.Get(key) ?? default;

    public static bool IsEmpty(MetadataObject root)
    {
        foreach (var property in (Section(root, "pm")?.Values ?? default).Span)
        {
            if (property.As<MetadataObject>()?.Keys.Count > 0)
                return false;
        }

        return !(Section(root, "m")?.Keys.Count > 0) && !(root.Get("t").List?.Count > 0);
    }

    /// <summary>A number is cut to a whole one, but text must spell one.</summary>
    public static long? Whole(Value value) =>
        value.Kind == ValueKind.Text ? Texts.ParseInteger(value.Text.GetValueOrDefault())
            : value.IsNumber ? Decimals.WholePart(value)
            : null;

    public static TariffSchedule? Schedule(MetadataObject? root, Text path) =>
        root is not null && Locate(root, path.Span.Trim('/')) is ({ } owner, var index) ? owner.ScheduleAt(index, root, path) : null;

    /// <summary>The language of a schedule's names: the nearest <c>name-locale</c> or <c>locale</c> above it.</summary>
    internal static string? LocaleOf(MetadataObject root, string path)
    {
        for (var at = path.Trim('/'); at.LastIndexOf('/') is > 0 and var slash; at = at[..slash])
        {
            if ((AtPath(root, Text.Of($"{at}-locale")).Text ?? AtPath(root, Text.Of($"{at[..slash]}/locale")).Text) is { } locale)
                return locale.Span.ToString();
        }

        return null;
    }

    private static (MetadataObject? Owner, int Index) Locate(MetadataObject root, ReadOnlySpan<char> steps)
    {
        for (var owner = root; owner is not null;)
        {
            var slash = steps.IndexOf('/');
            var key = slash < 0 ? steps : steps[..slash];
            var index = owner != root || key is "m" or "pm" or "t" ? owner.IndexOf(key) : -1;
            if (index < 0 || slash < 0)
                return (index < 0 ? null : owner, index);
            owner = owner.Values[index].As<MetadataObject>();
            steps = steps[(slash + 1)..];
        }

        return default;
    }
}
