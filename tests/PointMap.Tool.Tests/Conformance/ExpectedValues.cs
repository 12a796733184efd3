using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace PointMap.Tool.Tests.Conformance;

/// <summary>Compares replay's output with a suite's <c>expected.jsonl</c>.</summary>
internal static class ExpectedValues
{
    private const double Tolerance = 1e-9;

    public static List<string> Faults(string[] expectedLines, string[] actualLines)
    {
        var (expected, actual) = (Index(expectedLines), Index(actualLines));
        Assert.NotEmpty(expected);
        var faults = new List<string>();
        foreach (var (place, (wanted, isExact)) in expected)
        {
            // A window that was never reported counts as one without values.
            var isThere = actual.TryGetValue(place, out var got);
            if (isThere ? !Agree(wanted, got.Value, isExact) : !(place.StartsWith("metrics", StringComparison.Ordinal) && wanted.ValueKind == JsonValueKind.Null))
                faults.Add($"{place}: expected {wanted.GetRawText()}, got {(isThere ? got.Value.GetRawText() : "nothing")}");
        }

        return faults;
    }

    /// <summary>Every value by its place. A later record replaces an earlier one.</summary>
    private static Dictionary<string, (JsonElement Value, bool IsExact)> Index(string[] lines)
    {
        var values = new Dictionary<string, (JsonElement, bool)>();
        foreach (var record in lines.Where(line => line.Trim().Length > 0).Select(line => JsonElement.Parse(line)))
        {
            if (record.TryGetProperty("query", out var id))
            {
                var rows = record.GetProperty("rows");
                values[$"query {id} row count"] = (JsonSerializer.SerializeToElement(rows.GetArrayLength()), true);
                foreach (var row in rows.EnumerateArray())
                    Add($"query {id} {(row.TryGetProperty("source", out var source) ? source : null)} {row.GetProperty("period")}", row.GetProperty("values"), isExact: false);
            }

            foreach (var kind in new[] { "values", "metrics" }.Where(kind => record.TryGetProperty(kind, out _)))
            {
                var isExact = record.TryGetProperty("exact", out var exact) && exact.GetBoolean();
                Add($"{kind} {record.GetProperty("source")} {record.GetProperty("time").GetDateTimeOffset():O}", record.GetProperty(kind), isExact);
            }
        }

        return values;

        void Add(string place, JsonElement members, bool isExact)
        {
            foreach (var member in members.EnumerateObject())
                values[$"{place} {member.Name}"] = (member.Value, isExact);
        }
    }

    private static bool Agree(JsonElement wanted, JsonElement got, bool isExact) => wanted.ValueKind == got.ValueKind && wanted.ValueKind switch
    {
        JsonValueKind.Array => wanted.GetArrayLength() == got.GetArrayLength() && wanted.EnumerateArray().Zip(got.EnumerateArray()).All(pair => Agree(pair.First, pair.Second, isExact)),
        JsonValueKind.Number => NumbersAgree(wanted, got, isExact),
        _ => JsonElement.DeepEquals(wanted, got),
    };

    private static bool NumbersAgree(JsonElement wanted, JsonElement got, bool isExact)
    {
        var (a, b) = (wanted.GetDouble(), got.GetDouble());
        if (isExact || (IsWrittenWhole(wanted, out var whole) && BigInteger.Abs(whole) > 1L << 53))
            return a == b && WholePart(wanted) == WholePart(got);
        return Math.Abs(a - b) <= Tolerance * Math.Max(1, Math.Max(Math.Abs(a), Math.Abs(b)));
    }

    private static bool IsWrittenWhole(JsonElement number, out BigInteger whole) =>
        BigInteger.TryParse(number.GetRawText(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out whole);

    private static BigInteger WholePart(JsonElement number) => IsWrittenWhole(number, out var whole) ? whole : new BigInteger(number.GetDouble());
}
