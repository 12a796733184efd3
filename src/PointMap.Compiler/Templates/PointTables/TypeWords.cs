using System.Globalization;
using System.Text.RegularExpressions;

namespace PointMap.Compiler.Templates;

/// <summary>All that a vendor's word for a type says.</summary>
/// <param name="Type">The wire type.</param>
/// <param name="Order">Null if the word does not say.</param>
/// <param name="Words">A string's registers, if the word gives them.</param>
/// <param name="Length">An array's elements, if the word gives them.</param>
internal sealed record WrittenType(WireType Type, ByteOrder? Order = null, int? Words = null, int? Length = null);

/// <summary>Reads types as register lists spell them. A word that leaves the size or the sign open is not read.</summary>
internal static class TypeWords
{
    private const int LongestWord = 60;
    private const RegexOptions Loose = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly Regex Counted = new(@"^(.+?) *\[ *([0-9]{1,5}) *\]$");
    private static readonly Regex Ordered = new(@"^(.+?)[ _(-]*(be|le|sw|sb|abcd|cdab|badc|dcba)\)?$", Loose);
    private static readonly Regex Piece = new("[0-9]+|[a-z]+");

    /// <summary>Words beside the size that add nothing.</summary>
    private static readonly string[] Fillers = ["bit", "bits", "t", "point", "number", "value", "ieee", "754", "precision"];

    public static WrittenType? Read(string word)
    {
        word = word.Trim();
        if (word.Length > LongestWord)
            return null;
        if (Plain(word) is { } plain)
            return new(plain);
        if (Counted.Match(word) is { Success: true } counted)
            return WithCount(counted.Groups[1].Value, int.Parse(counted.Groups[2].Value, CultureInfo.InvariantCulture));
        if (Ordered.Match(word) is not { Success: true } ordered || Plain(ordered.Groups[1].Value) is not { } type || type == WireType.Bool)
            return null;
        return new(type, ordered.Groups[2].Value.ToLowerInvariant() switch
        {
            "be" or "abcd" => ByteOrder.ABCD,
            "sw" or "cdab" => ByteOrder.CDAB,
            "sb" or "badc" => ByteOrder.BADC,
            _ => ByteOrder.DCBA,
        });
    }

    /// <summary>Whether a slip can be mended without changing the size or the sign that was meant.</summary>
    public static bool IsSameButForSlip(string typed, string meant)
    {
        static string Digits(string word) => string.Concat(word.Where(char.IsDigit));
        static bool HasU(string word) => word.IndexOf("u", StringComparison.OrdinalIgnoreCase) >= 0;

        return Digits(typed) == Digits(meant) && HasU(typed) == HasU(meant);
    }

    /// <summary>Lists count <c>string[6]</c> in registers. <c>char[6]</c> may well be bytes, and is not read.</summary>
    private static WrittenType? WithCount(string word, int count) => Read(word) switch
    {
        _ when count == 0 => null,
        { Type: WireType.String } text => word.StartsWith("string", StringComparison.OrdinalIgnoreCase) ? text with { Words = count } : null,
        { Length: null, Type: not (WireType.Int8 or WireType.UInt8 or WireType.Bool) } number => number with { Length = count },
        _ => null,
    };

    private static WireType? Plain(string word) => Spellings.Find<WireType>(word) ?? InWords(word);

    /// <summary>As in <c>32-bit float</c> and <c>unsigned 16 bit integer</c>.</summary>
    private static WireType? InWords(string phrase)
    {
        if (!phrase.All(c => char.IsLetterOrDigit(c) || " _-(),".Contains(c)))
            return null;
        var pieces = Piece.Matches(phrase.ToLowerInvariant()).Cast<Match>().Select(match => match.Value).Except(Fillers).ToList();
        var bits = pieces.Find(piece => piece is "8" or "16" or "32" or "48" or "64");
        var stem = string.Join(" ", pieces.Where(piece => piece != bits).OrderBy(piece => piece, StringComparer.Ordinal)) switch
        {
            "float" or "floating" or "real" or "float single" or "floating single" or "double float" or "double floating" => "float",
            "unsigned" or "uint" or "int unsigned" or "integer unsigned" or "int u" => "uint",
            "signed" or "sint" or "int signed" or "integer signed" => "int",
            "int" when phrase.StartsWith("int", StringComparison.OrdinalIgnoreCase) => "int",
            "bcd" => "bcd",
            _ => null,
        };
        return stem is null || bits is null ? null : Spellings.Find<WireType>(stem + bits);
    }
}
