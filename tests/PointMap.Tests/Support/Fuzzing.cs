using System.Globalization;

namespace PointMap.Tests.Support;

/// <summary>Seeded tests are short unless POINTMAP_FUZZ gives a number of inputs.</summary>
internal static class Fuzzing
{
    /// <param name="quick">The rounds of an ordinary run.</param>
    /// <param name="perThousand">The rounds for each thousand inputs of a long one.</param>
    public static int Rounds(int quick, double perThousand) =>
        int.TryParse(Environment.GetEnvironmentVariable("POINTMAP_FUZZ"), CultureInfo.InvariantCulture, out var inputs) ? (int)(inputs / 1000d * perThousand) : quick;
}
