using System.Text.RegularExpressions;

namespace PointMap.Tool.Import.Table;

using PointMap.Compiler; // Here, so that its enums hide the runtime's.

/// <summary>Finds rows that hold only a part of a register or of a value.</summary>
internal static partial class WordPairs
{
    /// <summary>Joins "Energy high word" and "Energy low word". A bare "high" may be a threshold's, so it only gets a warning.</summary>
    public static void Join(List<ListedPoint> points, Remarks remarks)
    {
        for (var at = points.Count - 1; at > 0; at--)
        {
            var first = points[at - 1];
            var second = points[at];
            if (!AreAdjacentWords(first, second))
                continue;
            var one = Half().Match(first.Title);
            var other = Half().Match(second.Title);
            var isPair = one.Success && other.Success && one.Groups["stem"].Value == other.Groups["stem"].Value;
            if (!isPair || one.Groups["high"].Success == other.Groups["high"].Success)
                continue;
            var (high, low) = one.Groups["high"].Success ? (first, second) : (second, first);
            if (!one.Groups["word"].Success || (high.IsScaled && (high.Scale != low.Scale || high.Divisor != low.Divisor)))
            {
                remarks.Warn(first, "It and the next row may be the halves of one 32-bit value. They stay two points.");
                continue;
            }

            low.Title = one.Groups["stem"].Value;
            low.Listed = first.Listed;
            low.Min = low.Max = null;
            low.Type = new(high.Type.Wire == WireType.Int16 ? WireType.Int32 : WireType.UInt32)
            {
                Order = high == first ? ByteOrder.ABCD : ByteOrder.CDAB,
            };
            points[at - 1] = low;
            points.RemoveAt(at);
        }
    }

    /// <summary>Bytes or bools at one address would all read the same part of it.</summary>
    public static void RefuseUnplacedParts(List<ListedPoint> points)
    {
        var parts = points.Where(point => point is { Refusal: null, Bits: null, Table: RegisterTable.Holding or RegisterTable.Input }
            && point.Type.Wire is WireType.Bool or WireType.Int8 or WireType.UInt8);
        foreach (var sharers in parts.GroupBy(point => (point.UnitId, point.Table, point.WireAddress)).Where(group => group.Count() > 1))
        {
            foreach (var point in sharers)
                point.Refusal = "It shares its register with another byte or bit, and the list does not say which part is whose.";
        }
    }

    private static bool AreAdjacentWords(ListedPoint first, ListedPoint second) =>
        IsWord(first) && IsWord(second) && second.Listed!.First == first.Listed!.First + 1
        && first.Table == second.Table && first.UnitId == second.UnitId;

    private static bool IsWord(ListedPoint point) =>
        point is { Refusal: null, Bits: null, Length: null, Type.Wire: WireType.Int16 or WireType.UInt16 };

    [GeneratedRegex(@"\A(?<stem>.{1,200}?)[ _(-]+(?:(?:(?<high>high|hi|h|upper)|low|lo|l|lower)(?<word>[ _-]?(?:word|16 ?bits?))?"
        + @"|(?<word>(?<high>msw)|lsw))\)?\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Half();
}
