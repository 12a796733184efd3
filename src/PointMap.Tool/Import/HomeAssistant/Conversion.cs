using System.Globalization;
using PointMap.Tool.Import.Config;

namespace PointMap.Tool.Import.HomeAssistant;

/// <summary>What Home Assistant does to a number, in this order: scale, offset, clamp, suppress near zero, round.</summary>
internal sealed record Conversion(double Scale, double Offset, int? Precision)
{
    private const int MostDecimals = 15;

    public double? Min { get; init; }

    public double? Max { get; init; }

    public double? ZeroSuppress { get; init; }

    private bool HasLimits => (Min ?? Max ?? ZeroSuppress) is not null;

    /// <summary>Reads it from an entity's keys. A climate may have a scale and an offset with a prefix for each temperature.</summary>
    public static Conversion Read(ConfigSection keys, string prefix = "")
    {
        keys.Ignore("scale", "offset");
        var scale = keys.Number($"{prefix}scale") ?? keys.Number("scale") ?? 1;
        var offset = keys.Number($"{prefix}offset") ?? keys.Number("offset") ?? 0;
        return scale == 0 ? throw keys.Mistake("a scale of 0 leaves nothing of the value") : new(scale, offset, keys.Integer("precision"));
    }

    /// <summary>Whether a register's own keys cannot say it.</summary>
    public bool NeedsExpression(WireValue wire) => HasLimits || RoundsByRule(wire);

    public DraftEntry Scaled(DraftEntry point) =>
        point.With("scale", Scale == 1 ? null : Yaml.Number(Scale)).With("offset", Offset == 0 ? null : Yaml.Number(Offset));

    /// <summary>Adds the point for a number, after the hidden ones that it is computed from.</summary>
    public DraftEntry Add(EntityPoints entity, string name, WireValue wire, string? invalid = null)
    {
        var unit = entity.Unit;
        var point = entity.AddRead(NeedsExpression(wire) ? unit.Name(name, "raw") : name, wire).With("invalid", invalid);
        if (RoundsByRule(wire))
        {
            point = Compute(unit, unit.Name(name, "scaled"), point, Product);
            if (HasLimits)
                point = Compute(unit, unit.Name(name, "limited"), point, Limited);
            unit.Note("A rule rounds it as Home Assistant does. 'scale' and 'decimals' are shorter, but round halves away from zero.");
            return Compute(unit, name, point, input => PythonRounding.Rule(input, Precision!.Value));
        }

        Scaled(point);
        if (HasLimits)
            point = Compute(unit, name, point, Limited);

        var isInteger = !wire.IsFloat && entity.Keys.Text("data_type") != "custom";
        var defaultPrecision = isInteger ? 0 : 2;
        if (Precision is null && Decimals(wire) > defaultPrecision)
            unit.Note($"Without a 'precision', Home Assistant rounds to {defaultPrecision} decimals. The template keeps all digits.");
        if (Precision is not { } precision || precision >= Decimals(wire) || precision > MostDecimals)
            return point;

        // Python rounds the binary number, which lies just above or below most halves. A float seldom meets one.
        Action<string> tell = wire.IsFloat ? unit.Note : unit.Warn;
        tell("A value halfway between two steps of 'precision' is rounded away from zero. Home Assistant may take the other.");
        return point.With("decimals", Yaml.Number(precision));
    }

    /// <summary>Adds a point that is computed from another, which it hides.</summary>
    private static DraftEntry Compute(UnitDraft unit, string name, DraftEntry input, Func<string, string> rule)
    {
        input.With("publish", "false");
        return unit.Add(name).WithText("rule", rule(input.Name));
    }

    private static int Decimals(double? number)
    {
        var parts = Yaml.Number(number ?? 0).Split('E');
        var exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        var fraction = parts[0].Split('.') is [_, var digits] ? digits.Length : 0;
        return Math.Max(fraction - exponent, 0);
    }

    /// <summary>The most decimals that a result can have before it is rounded.</summary>
    private int Decimals(WireValue wire) => wire.IsFloat ? int.MaxValue : new[] { Scale, Offset, Min, Max }.Max(Decimals);

    /// <summary>Halves are common in a scaled integer, and <c>decimals</c> would round many of them the other way.</summary>
    private bool RoundsByRule(WireValue wire) => !wire.IsFloat && Precision <= PythonRounding.MostDecimals && Precision < Decimals(wire);

    /// <summary>Scales in binary floating point, as Python does. The key <c>scale</c> is decimal.</summary>
    private string Product(string input)
    {
        var factor = Scale.ToString(double.IsInteger(Scale) ? "0.0" : null, CultureInfo.InvariantCulture);
        return Offset switch
        {
            > 0 => $"{input} * {factor} + {Yaml.Number(Offset)}",
            < 0 => $"{input} * {factor} - {Yaml.Number(-Offset)}",
            _ => $"{input} * {factor}",
        };
    }

    /// <summary>A comparison with no value is not true, so no value falls through to the end, and stays none.</summary>
    private string Limited(string input)
    {
        var cases = new List<string>();
        if (Min > Max)
            return $"CASE WHEN {input} IS NOT NULL THEN {Suppressed(Max.Value)} END";
        if (Min is { } min)
            cases.Add($"WHEN {input} < {Yaml.Number(min)} THEN {Suppressed(min)}");
        if (Max is { } max)
            cases.Add($"WHEN {input} > {Yaml.Number(max)} THEN {Suppressed(max)}");
        if (ZeroSuppress is { } band)
            cases.Add($"WHEN ABS({input}) <= {Yaml.Number(band)} THEN 0");
        return $"CASE {string.Join(' ', cases)} ELSE {input} END";
    }

    private string Suppressed(double limit) => Yaml.Number(Math.Abs(limit) <= ZeroSuppress ? 0 : limit);
}
