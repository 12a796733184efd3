using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace PointMap.Tool.Tests.Conformance;

/// <summary>Compares replay's output with a suite's <c>expected.jsonl</c>.</summary>
internal static class ExpectedValues
{
    private const double Tolerance = 1e-9;

    public static List<string> Faults(string[] inputLines, string[] expectedLines, string[] actualLines)
    {
        var expected = ReplayRecord.ReadAll(expectedLines);
        var actual = ReplayRecord.ReadAll(actualLines);
        if (expected.Count == 0)
            return ["The suite expects nothing."];
        return [.. WrongValues(expected, actual), .. SurplusRecords.Faults(inputLines, expected, actual)];
    }

    private static IEnumerable<string> WrongValues(List<ReplayRecord> expected, List<ReplayRecord> actual)
    {
        var found = Index(actual);
        foreach (var (place, wanted) in Index(expected))
        {
            if (!found.TryGetValue(place, out var got))
                yield return $"{place}: expected {wanted.Value.GetRawText()}, got nothing";
            else if (!Agree(wanted.Value, got.Value, wanted.IsExact))
                yield return $"{place}: expected {wanted.Value.GetRawText()}, got {got.Value.GetRawText()}";
        }
    }

    /// <summary>Every value by its place. A revision replaces what came before it.</summary>
    private static Dictionary<string, (JsonElement Value, bool IsExact)> Index(List<ReplayRecord> records)
    {
        var values = new Dictionary<string, (JsonElement, bool)>();
        foreach (var record in records)
        {
            foreach (var (place, value) in record.Values)
                values[place] = (value, record.IsExact);
        }

        return values;
    }

    private static bool Agree(JsonElement wanted, JsonElement got, bool isExact) => (wanted.ValueKind, got.ValueKind) switch
    {
        (JsonValueKind.Array, JsonValueKind.Array) => wanted.GetArrayLength() == got.GetArrayLength()
            && wanted.EnumerateArray().Zip(got.EnumerateArray()).All(pair => Agree(pair.First, pair.Second, isExact)),
        (JsonValueKind.Number, JsonValueKind.Number) => NumbersAgree(wanted, got, isExact),
        _ => JsonElement.DeepEquals(wanted, got),
    };

    private static bool NumbersAgree(JsonElement wanted, JsonElement got, bool isExact)
    {
        var a = wanted.GetDouble();
        var b = got.GetDouble();
        if (isExact || (IsWrittenWhole(wanted, out var whole) && BigInteger.Abs(whole) > 1L << 53))
            return a == b && WholePart(wanted) == WholePart(got);
        return Math.Abs(a - b) <= Tolerance * Math.Max(1, Math.Max(Math.Abs(a), Math.Abs(b)));
    }

    private static bool IsWrittenWhole(JsonElement number, out BigInteger whole) =>
        BigInteger.TryParse(number.GetRawText(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out whole);

    private static BigInteger WholePart(JsonElement number) =>
        IsWrittenWhole(number, out var whole) ? whole : new BigInteger(number.GetDouble());
}
