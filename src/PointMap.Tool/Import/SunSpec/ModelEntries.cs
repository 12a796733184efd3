using System.Globalization;
using PointMap.Compiler.Diagnostics;

namespace PointMap.Tool.Import.SunSpec;

/// <summary>Turns the points of one model into a template's.</summary>
/// <param name="names">The template's names of the points that the model holds.</param>
/// <param name="draft">Where to tell of losses.</param>
internal sealed class ModelEntries(Dictionary<PlacedPoint, string> names, TemplateDraft draft)
{
    private static readonly string[] EnergyUnits = ["Wh", "VAh", "varh"];

    private readonly HashSet<PlacedPoint?> _usedFactors =
    [
        .. names.Keys.Select(placed => placed.Point is { Type: not null, Factor: { } factor } ? placed.Scope.Find(factor) : null),
    ];

    public DraftEntry For(PlacedPoint placed)
    {
        var point = placed.Point;
        var type = point.Type;
        var entry = new DraftEntry(names[placed]).With("holding", Yaml.Number(placed.Address + (type?.Lead ?? 0)));
        if (type is null || (type.Size ?? point.Size) != point.Size)
        {
            draft.LeaveOut(entry.WithText("type", point.TypeName), $"SunSpec has no type '{point.TypeName}' of {point.Size} registers.");
            return entry;
        }

        entry.With("type", type.WireType)
            .With("words", type.Role == SunSpecRole.Text ? Yaml.Number(point.Size) : null)
            .With("length", type.Length is { } length ? Yaml.Number(length) : null);
        AddFactor(entry, placed);
        entry.With("invalid", type.Invalid)
            .With("max", MaxOf(point, type))
            .WithText("unit", point.Unit)
            .With("kind", KindOf(point, type))
            .With("access", point.IsWritable ? "readWrite" : null)
            .With("every", point.IsReadOnce ? "once" : null)
            .With("publish", type.Role == SunSpecRole.ScaleFactor && _usedFactors.Contains(placed) ? "false" : null);
        if (point.IsStatic && _usedFactors.Contains(placed))
        {
            entry.With("nowarn", $"[{Rule.FactorReadApart.Id}]");
            entry.Remark = "static, so it may be read apart from its values";
        }

        AddSymbols(entry, point, type);
        return entry.WithText("description", point.Description);
    }

    private void AddFactor(DraftEntry entry, PlacedPoint placed)
    {
        if (placed.Point.Factor is not { Length: > 0 } factor)
            return;
        if (placed.Scope.Find(factor) is { } found && names.TryGetValue(found, out var name))
        {
            entry.WithText("scaleFactor", name);
            return;
        }

        if (int.TryParse(factor, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var power) && power is >= -10 and <= 10)
        {
            entry.With("scale", ScaleOf(power));
            return;
        }

        entry.WithText("scaleFactor", factor);
        draft.LeaveOut(entry, $"its scale factor '{factor}' is neither a point that the model holds nor a number from -10 to 10.");
    }

    private static string? ScaleOf(int power) => power switch
    {
        0 => null,
        > 0 => $"1{new string('0', power)}",
        _ => $"0.{new string('0', -power - 1)}1",
    };

    /// <summary>A bit field whose top bit is set is invalid as a whole, and so is such an <c>acc64</c>.</summary>
    private static string? MaxOf(SunSpecPoint point, SunSpecType type)
    {
        var topBit = (point.Size * 16) - 1;
        var isLimited = type.Role == SunSpecRole.BitField
            ? point.Symbols.All(symbol => symbol.Value != topBit)
            : point.TypeName == "acc64";
        return isLimited ? Yaml.Number((1UL << topBit) - 1) : null;
    }

    private static string? KindOf(SunSpecPoint point, SunSpecType type) => type.Role switch
    {
        SunSpecRole.Accumulator => "accumulating",
        SunSpecRole.Enum or SunSpecRole.BitField or SunSpecRole.Address => "status",

        // The float models and the 700 series count energy in plain numbers.
        _ when EnergyUnits.Contains(point.Unit, StringComparer.OrdinalIgnoreCase) && IsTotal(point.Name) => "accumulating",
        _ => null,
    };

    private static bool IsTotal(string name) =>
        name is "WH" or "DCWH" or "DCWhInj" or "DCWhAbs" || name.StartsWith("Tot", StringComparison.Ordinal);

    private void AddSymbols(DraftEntry entry, SunSpecPoint point, SunSpecType type)
    {
        var isFlags = type.Role == SunSpecRole.BitField;
        var takesSymbols = isFlags || type.Role == SunSpecRole.Enum || (point.Factor is null && point.TypeName is "uint16" or "uint32");
        var bits = point.Size * 16;
        var limit = isFlags ? bits : 1L << bits;
        var kept = new SortedDictionary<long, string>();
        var taken = new NameSet();
        foreach (var (value, name) in point.Symbols)
        {
            if (kept.ContainsKey(value))
                draft.Warn($"'{entry.Name}': the symbol '{name}' is left out, because {value} has a name already.");
            else if (!takesSymbols || value < 0 || value >= limit || string.IsNullOrWhiteSpace(name))
                draft.Warn($"'{entry.Name}': the symbol '{name}' is left out, because {value} cannot have it.");
            else
                kept[value] = taken.Take(name.Trim());
        }

        if (kept.Count == 0)
            return;
        var symbols = kept.Select(symbol => (Yaml.Number(symbol.Key), Yaml.Scalar(symbol.Value)));
        entry.With(isFlags ? "flags" : "enum", Yaml.Mapping(symbols));
    }
}
