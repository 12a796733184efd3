using System.Text.RegularExpressions;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Documents;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Templates;

/// <summary>Turns a spreadsheet's cell into the node that YAML would give for the same value.</summary>
internal sealed class PointTableCells(char separator, DiagnosticBag diagnostics)
{
    private static readonly Regex Grouped = new(@"^[-+]?[1-9][0-9]{0,2}([.,' \u00A0\u202F])[0-9]{3}(?:\1[0-9]{3})*$");
    private static readonly Regex GroupedWithFraction = new(@"^[-+]?[1-9][0-9]{0,2}(?:([.,' \u00A0\u202F])[0-9]{3})+(?!\1)[.,][0-9]+$");
    private static readonly Regex AddressRange = new(@"^(\w+) *(?:-|–|~|\.\.) *(\w+)$");
    private static readonly Regex Quotient = new(@"^(?:[x×*] *)?([0-9]{1,9})? *[/÷] *([1-9][0-9]{0,14})$");
    private static readonly Regex Product = new(@"^[xX×*] *([0-9]+|0[.,][0-9]+)$");
    private static readonly Regex PowerOfTen = new(@"^(?:[x×*] *)?10 *\^ *\(?([-+]?[0-9]{1,2})\)?$");
    private static readonly Regex Code = new(@"^\s*(\S+?)\s*[:=]\s*(.*?)\s*$", RegexOptions.Singleline);

    /// <summary>The decimal marks that cells show beyond doubt.</summary>
    private readonly HashSet<char> _marks = [];

    public static bool IsFractional(string key) => key is "scale" or "divisor" or "offset" or "min" or "max";

    /// <summary>What people type into a cell that does not apply.</summary>
    public static bool IsEmpty(string cell) => cell is "" or "-" or "–" or "—" or "/" or "n/a" or "N/A";

    /// <summary>A scale that is written as <c>1/10</c>, <c>/10</c>, <c>x0.1</c> or <c>10^-1</c>. Null for any other cell.</summary>
    public static (string Multiplier, string? Divisor)? Ratio(string cell)
    {
        if (Quotient.Match(cell) is { Success: true, Groups: var parts })
            return (parts[1].Success ? parts[1].Value : "1", parts[2].Value);
        if (Product.Match(cell) is { Success: true } product)
            return (product.Groups[1].Value.Replace(',', '.'), null);
        return PowerOfTen.Match(cell) is { Success: true } power ? ($"1e{power.Groups[1].Value}", null) : null;
    }

    /// <summary>About what a cell multiplies by, to judge a column with. Null if it is no number or ratio.</summary>
    public static double? MultiplierIn(string cell)
    {
        var (multiplier, divisor) = Ratio(cell) ?? (cell.Replace(',', '.'), null);
        return ValueReader.ParseNumber(multiplier)?.Real / ValueReader.ParseNumber(divisor ?? "1")?.Real;
    }

    public void Learn(string key, string cell)
    {
        if (IsFractional(key) && !Grouped.IsMatch(cell) && cell.LastIndexOfAny(['.', ',']) is >= 0 and var mark)
            _marks.Add(cell[mark]);
    }

    public DocumentNode Read(string key, MappedText cell, bool isHex) => key switch
    {
        _ when IsFractional(key) => Fraction(cell),
        PointTableColumns.Address or "holding" or "input" or "coil" or "discrete" or "length" or "stride" or "words" or "bit" or "decimals" =>
            Whole(cell, isHex),
        "invalid" => List(cell, isHex),
        "enum" or "flags" => Codes(cell),
        _ => new ScalarNode(cell, isPlain: key == "scaleFactor"),
    };

    /// <summary>An address that is given as its first and last register, as the first and their number. Null for any other cell.</summary>
    public (DocumentNode First, int Count)? Range(MappedText cell, bool isHex)
    {
        if (AddressRange.Match(cell.Value) is not { Success: true } range)
            return null;
        var ends = new[] { range.Groups[1].Value, range.Groups[2].Value }.Select(end => Whole(ScalarNode.Of(end, cell.Span).Text, isHex))
            .ToList();
        var numbers = ends.ConvertAll(end => end is ScalarNode scalar ? ValueReader.ParseNumber(scalar.Value)?.Whole : null);
        return numbers[1] - numbers[0] is >= 0 and < ushort.MaxValue and var distance ? (ends[0], (int)distance + 1) : null;
    }

    private static string Ungrouped(string text) => string.Concat(text.Where(c => char.IsDigit(c) || c == '-'));

    /// <summary>With 0x before it, if its heading or an h after it says that it is hexadecimal.</summary>
    public static string? AsHex(string text, bool isHex) =>
        !text.StartsWith("0x", StringComparison.OrdinalIgnoreCase) && (isHex || Regex.IsMatch(text, "^[0-9A-Fa-f]+[hH]$"))
            ? "0x" + text.TrimEnd('h', 'H')
            : null;

    private DocumentNode Whole(MappedText cell, bool isHex)
    {
        var text = cell.Value;
        if (AsHex(text, isHex) is { } hex)
            return ScalarNode.Of(hex, cell.Span);
        if (Regex.IsMatch(text, "^[1-9][0-9]{0,2}[.,]000$"))
            return Refuse(cell, Messages.AmbiguousZeros(text, Ungrouped(text), text.Substring(0, text.Length - 4)));
        return ScalarNode.Of(Grouped.IsMatch(text) ? Ungrouped(text) : Regex.Replace(text, "[.,]0+$", ""), cell.Span);
    }

    private DocumentNode Fraction(MappedText cell)
    {
        var text = cell.Value.Replace('−', '-');
        if (GroupedWithFraction.IsMatch(text) && text.LastIndexOfAny(['.', ',']) is var point)
            return ScalarNode.Of($"{Ungrouped(text.Substring(0, point))}.{text.Substring(point + 1)}", cell.Span);
        if (Grouped.Match(text) is not { Success: true } grouped)
            return ScalarNode.Of(text.Replace(',', '.'), cell.Span);

        var mark = grouped.Groups[1].Value[0];
        if (mark is not ('.' or ',') || text.Count(c => c == mark) > 1)
            return ScalarNode.Of(Ungrouped(text), cell.Span);
        var isDecimalMark = _marks.Count == 0 ? mark == '.' && separator != ';' : _marks.Count == 1 && _marks.Contains(mark);
        return isDecimalMark
            ? ScalarNode.Of(text.Replace(',', '.'), cell.Span)
            : Refuse(cell, Messages.AmbiguousMark(text, mark, Ungrouped(text)));
    }

    private static SequenceNode List(MappedText cell, bool isHex)
    {
        // A lone comma between digits may be a decimal comma; it is refused later, not read as two values.
        var list = new SequenceNode(cell.Span);
        var items = !isHex && Regex.IsMatch(cell.Value, "^-?[0-9]+,[0-9]+$")
            ? [cell.Value]
            : cell.Value.Trim('[', ']').Split([',', ';', '|', ' '], StringSplitOptions.RemoveEmptyEntries);
        list.Items.AddRange(items.Select(item => ScalarNode.Of(AsHex(item, isHex) ?? item, cell.Span)));
        return list;
    }

    private DocumentNode Codes(MappedText cell)
    {
        var codes = new MappingNode(cell.Span);
        foreach (var entry in cell.Value.Trim('{', '}')
            .Split([',', ';', '|', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Where(entry => entry.Trim().Length > 0))
        {
            if (entry.Length > 2 * Limits.NameLength || Code.Match(entry) is not { Success: true } code)
                return Refuse(cell, Messages.NotANamedCode(entry.Trim()));
            codes.Entries.Add((ScalarNode.Of(code.Groups[1].Value, cell.Span), ScalarNode.Of(code.Groups[2].Value, cell.Span)));
        }

        return codes;
    }

    private BrokenNode Refuse(MappedText cell, Message message)
    {
        diagnostics.Report(cell.Span, message);
        return new BrokenNode(cell.Span);
    }
}
