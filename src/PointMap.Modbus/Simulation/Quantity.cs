namespace PointMap.Modbus.Simulation;

/// <summary>What a point usually reads at a small site, judged by its unit.</summary>
/// <param name="Level">The usual value, or where a counter starts.</param>
/// <param name="Swing">How far it strays, or how much a counter gains in a second.</param>
/// <param name="IsCounter">Whether it only rises.</param>
internal readonly record struct Quantity(double Level, double Swing, bool IsCounter = false)
{
    private static readonly Quantity Unknown = new(50, 10);
    private static readonly Quantity Percentage = new(60, 15);
    private static readonly Quantity PowerFactor = new(0.96, 0.02);

    public static Quantity Of(PointInfo point)
    {
        var unit = point.Unit?.Trim() ?? "";
        var usual = OfUnit(unit) ?? OfPrefixed(unit) ?? Unknown;

        // A power factor has no unit of its own, so its name has to tell.
        if (point.Name.Contains("PowerFactor", StringComparison.OrdinalIgnoreCase) || point.Name.Contains("PF", StringComparison.Ordinal))
            usual = usual == Unknown ? PowerFactor : usual == Percentage ? new(100 * PowerFactor.Level, 100 * PowerFactor.Swing) : usual;
        return point.Kind == PointKind.Accumulating && !usual.IsCounter ? new(usual.Level * 20, 0, IsCounter: true) : usual;
    }

    private static Quantity? OfPrefixed(string unit)
    {
        var size = unit.FirstOrDefault() switch { 'k' or 'K' => 1e3, 'M' => 1e6, 'G' => 1e9, 'm' => 1e-3, 'h' => 100, _ => 0 };
        return size > 0 && OfUnit(unit[1..]) is { } plain ? plain with { Level = plain.Level / size, Swing = plain.Swing / size } : null;
    }

    private static Quantity? OfUnit(string unit) => unit.ToUpperInvariant() switch
    {
        "V" or "VAC" => new(230, 3),
        "VDC" => new(400, 15),
        "A" or "AAC" or "ADC" => new(10, 2),
        "HZ" => new(50, 0.05),
        "W" => new(3000, 600),
        "VA" => new(3200, 600),
        "VAR" => new(400, 150),
        "WH" or "VAH" => new(1_250_000, 3000 / 3600.0, IsCounter: true),
        "VARH" => new(150_000, 400 / 3600.0, IsCounter: true),
        "AH" => new(200, 5),
        "%" or "PCT" or "%RH" => Percentage,
        "PF" or "COS()" => PowerFactor,
        "°C" or "C" or "DEGC" => new(35, 4),
        "°F" or "F" or "DEGF" => new(95, 7),
        "K" => new(308, 4),
        "W/M2" or "W/M²" => new(700, 150),
        "M/S" => new(5, 2),
        "PA" => new(101_300, 300),
        "BAR" => new(2, 0.2),
        "RPM" => new(1500, 30),
        _ => null,
    };
}
