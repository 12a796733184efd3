namespace PointMap.Tool.Import.HomeAssistant;

/// <summary>
/// Rounds in a <c>rule</c> as Python does: by the binary number, and a true half to even. So 0.25 gives 0.2, 0.15 gives 0.1 and
/// 0.45 gives 0.5, where <c>decimals</c> would round all three up.
/// </summary>
internal static class PythonRounding
{
    /// <summary>10, 100, 1,000 and 10,000 as sums of powers of two, in an order in which each step of the rule's sum is exact.</summary>
    private static readonly int[][] PowersOfTen = [[8, 2], [64, 32, 4], [1024, -16, -8], [8192, 2048, -256, 16]];

    public static int MostDecimals => PowersOfTen.Length;

    /// <summary>The rule that rounds the point <paramref name="x"/>.</summary>
    public static string Rule(string x, int decimals)
    {
        if (decimals == 0)
            return $"CASE WHEN ABS({x} - ROUND({x})) = 0.5 THEN 2 * ROUND({x} / 2) ELSE ROUND({x}) END";

        // The product may be a half only because it was itself rounded. What it lost tells on which side the number lies.
        var terms = PowersOfTen[decimals - 1];
        var product = $"{x} * {terms.Sum()}";
        var rest = terms.Skip(1).Select(term => $" {(term < 0 ? '-' : '+')} {x} * {Math.Abs(term)}");
        var lost = $"{x} * {terms[0]} - {product}{string.Concat(rest)}";
        return $"CASE WHEN ABS({product} - ROUND({product})) <> 0.5 THEN ROUND({product}) WHEN {lost} > 0 THEN CEILING({product}) "
            + $"WHEN {lost} < 0 THEN FLOOR({product}) ELSE 2 * ROUND({product} / 2) END / {terms.Sum()}.0";
    }
}
