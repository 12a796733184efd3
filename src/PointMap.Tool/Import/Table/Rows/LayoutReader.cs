using System.Numerics;
using System.Text.RegularExpressions;
using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

using PointMap.Compiler; // Here, so that its enums hide the runtime's.

/// <summary>Reads how a row's value lies in its registers: its type, size, bits and order.</summary>
internal sealed partial class LayoutReader(ListContext list)
{
    private const int MostTypeQuestions = 30;

    private readonly Dictionary<string, ListedType?> _known = [];
    private readonly HashSet<string> _asked = new(StringComparer.OrdinalIgnoreCase);

    private ILookup<string, BodyRow>? _rowsAt;

    public void Read(ListedPoint point)
    {
        var registers = RegistersOf(point);
        point.Type = TypeOf(point, registers);
        point.Length = point.Type.Length;
        if (point.Type.Extra is var (key, yaml))
            point.Keys[key] = yaml;
        ReadSign(point);
        ReadOrder(point);
        ReadBits(point);
        if (point.Table?.HoldsBits() != true)
            Fit(point, registers);
        else if (registers > 1)
            point.Length = registers;
    }

    private int? RegistersOf(ListedPoint point)
    {
        var size = Size(Roles.Words) ?? ((Size(Roles.Bytes) + 1) / 2);
        if (size is not null && point.Listed!.Count is { } range && range != size)
            throw new RowException("Its size is not that of its range of addresses.");
        return size ?? point.Listed!.Count;

        int? Size(string role) => list.Text(point, role) is { Length: > 0 } text
            ? list.Values.Whole(new(SizeWord().Replace(text, "")), "size", 1, 2000)
            : null;
    }

    private ListedType TypeOf(ListedPoint point, int? registers)
    {
        var word = Choices.Unwrapped(list.Text(point, Roles.Type));
        if (point.Table?.HoldsBits() == true)
        {
            var isLong = Known(word)?.Wire.Registers() > 1 && !ListedType.IsWidthless(word);
            return isLong ? throw new RowException("Its table holds bits, but its type takes several registers.") : new(WireType.Bool);
        }

        var refersToBit = point.Table is null && list.Choices.Addressing == Addressing.Modicon && point.Listed!.First < 20000;
        if (refersToBit && word.Length == 0)
            return new(WireType.Bool);
        if (word.Length == 0 && point.Row.Texts.Any(CellKinds.MentionsLayout))
            list.Remarks.Warn(point, "It gives no type, but its text speaks of a sign, an order or a part. That is not applied.");
        if (list.Choices.Types.TryGetValue(word, out var given))
            return list.Dialect.Adapt(given ?? throw new RowException("--type says to ignore its type."));
        if (list.Dialect.TypeOf(word, point, list) is { } own)
            return own;
        if (ListedType.IsWidthless(word))
        {
            if (registers is { } count && ListedType.Integer(word, count) is { } sized)
                return new(sized);
        }
        else if (Known(word) is { } known)
        {
            return list.Dialect.Adapt(known);
        }

        // In a list that gives types, a few rows without one are gaps, which one answer would not fit.
        if (word.Length == 0 && list.Columns[Roles.Type]?.Filled.Count > list.Listing.Rows.Count * 0.8)
            throw new RowException("It has no type. If all such rows have the same, give it, as in --type \"=uint16\".");
        if (_asked.Count < MostTypeQuestions && _asked.Add(word))
            AskAboutType(word, point, registers);
        return new(ListedType.Integer(isSigned: false, (registers ?? 1) * 16) ?? WireType.UInt16);
    }

    private ListedType? Known(string word)
    {
        if (!_known.TryGetValue(word, out var type))
            _known[word] = type = ListedType.Read(word);
        return type;
    }

    private void AskAboutType(string word, ListedPoint point, int? registers)
    {
        var answers = new List<Answer>
        {
            new($"{word}=uint16", "one register; 0xFFFF is 65535"),
            new($"{word}=int16", "one register; 0xFFFF is -1"),
            new($"{word}=uint32", "two registers; 0xFFFF 0xFFFF is 4294967295"),
            new($"{word}=int32", "two registers; 0xFFFF 0xFFFF is -1"),
            new($"{word}=float32", "two registers; 0x4366 0x0000 is 230"),
            new($"{word}=int16*0.1", "any type may carry a scale; a raw 215 is 21.5"),
            new($"{word}=ignore", "such rows stay as comments"),
        };
        if (registers == 2)
            answers.RemoveRange(0, 2);
        var question = word.Length == 0
            ? $"What is the type of rows that give none, such as {point.Label}?"
            : $"What is the type '{word}' of {point.Label}?";
        list.Remarks.Ask(question, Choices.TypeOption, answers);
    }

    private void ReadSign(ListedPoint point)
    {
        if (list.Text(point, Roles.Signed) is not { Length: > 0 } text || !point.Type.Wire.IsInteger())
            return;
        var isSigned = Spellings.Normalize(text) switch
        {
            "signed" or "s" => true,
            "unsigned" or "u" => false,
            _ => CellKinds.TruthOf(text) ?? throw new RowException("It is not clear whether it is signed."),
        };
        point.Type = point.Type with { Wire = ListedType.Integer(isSigned, point.Type.Wire.Bits())!.Value };
    }

    /// <summary>A word such as "little" does not say whether bytes or words are meant, and leaves the order to be asked for.</summary>
    private void ReadOrder(ListedPoint point)
    {
        if (list.Text(point, Roles.Order) is not { Length: > 0 } text)
            return;
        var heading = list.Columns[Roles.Order]!.Word;
        var word = Spellings.Normalize(text);
        var order = OrderWords.Read(text, heading);
        if (heading.Contains("word") && heading.Contains("swap") && CellKinds.TruthOf(text) is { } swaps)
            order = swaps ? ByteOrder.CDAB : ByteOrder.ABCD;
        else if (word == "msblsb" && point.Type.Wire.Registers() == 1)
            order = ByteOrder.ABCD;
        if (order is null)
            point.UnclearOrder = word;
        else if (point.Type.Order is { } own && own != order)
            throw new RowException("Its type and its byte order disagree.");
        point.Type = point.Type with { Order = order ?? point.Type.Order };
    }

    private void ReadBits(ListedPoint point)
    {
        var address = point.Listed!;
        var isBool = point.Type.Wire == WireType.Bool;
        if (address.Bit is not null && !address.IsBitMarked && !isBool && (address.Bit != 0 || point.Type.FieldBits is not null))
            throw new RowException("The number after the address's point may be a bit or a byte.");
        if (address.Bit == 1 && list.Cell(point, Roles.Address).IsNumber)
            throw new RowException("The address is stored as a number, in which bit 10 looks like bit 1.");
        if (point.Type.FieldBits is { } size)
        {
            var first = address.Bit ?? point.Type.FirstBit;
            point.Bits = (first, Math.Min(first + size, 16) - 1);
        }
        else if (address.Bit is { } bit && (isBool || address.IsBitMarked))
        {
            point.Bits = isBool ? (bit, bit) : throw new RowException("The address names a bit, but the type takes whole registers.");
        }
        else if ((list.Text(point, Roles.Bit) is { Length: > 0 } one ? one : list.Text(point, Roles.Bits)) is { Length: > 0 } bits)
        {
            if (bits == "0" && !isBool && list.Columns[Roles.Bit] is { IsSettled: false } && IsAloneAtItsAddress(point))
                list.Remarks.Warn(point, "Its bit 0 may mean none, so the whole value is read. --column HEADING=bit reads the bit.");
            else
                point.Bits = BitsOf(bits, isCountPossible: list.Columns[Roles.Bit] is null && !isBool);
        }
        else if (list.Cell(point, Roles.Mask) is { Text.Length: > 0 } mask)
        {
            point.Bits = BitsOfMask(mask);
        }
    }

    private bool IsAloneAtItsAddress(ListedPoint point)
    {
        _rowsAt ??= list.Listing.Rows.ToLookup(body => list.Columns.CellOf(body.Row, Roles.Address).Text);
        return _rowsAt[list.Text(point, Roles.Address)].Count() == 1;
    }

    private static (int, int) BitsOf(string text, bool isCountPossible)
    {
        var range = BitRange().Match(text);
        if (!range.Success || (isCountPossible && !range.Groups[2].Success))
            throw new RowException("The bits are not clear. Give a bit's number in a column 'bit', or a range such as 4..7.");
        var first = (int)CellValues.Parse(range.Groups[1].Value)!;
        var last = (int?)CellValues.Parse(range.Groups[2].Value) ?? first;
        return (Math.Min(first, last), Math.Max(first, last));
    }

    private (int, int)? BitsOfMask(Cell cell)
    {
        var isHex = list.Columns[Roles.Mask]!.IsHex && !cell.Text.Contains('x', StringComparison.OrdinalIgnoreCase);
        if (!isHex && cell.Text is ['0', >= '0' and <= '9', ..])
            throw new RowException("The mask may be hexadecimal or binary. Write it with 0x.");
        var mask = (ulong)list.Values.Number(isHex ? new($"0x{cell.Text}") : cell, "mask");
        if (mask == 0)
            return null;
        var first = BitOperations.TrailingZeroCount(mask);
        var last = BitOperations.Log2(mask);
        var areAdjacent = BitOperations.PopCount(mask) == last - first + 1;
        return areAdjacent ? (first, last) : throw new RowException("The mask's bits are not adjacent.");
    }

    private void Fit(ListedPoint point, int? registers)
    {
        if (point.Type.Wire == WireType.String)
        {
            var words = registers ?? point.Type.Words ?? throw new RowException("The string's length is not given.");
            point.Type = point.Type with { Words = words };
            return;
        }

        var own = point.Registers;
        if (registers is null || registers == own || list.Dialect.SizesOnlyStrings || list.Text(point, "length").Length > 0)
            return;
        if (registers % own != 0 || registers == 2 || point.Length is not null || list.Text(point, Roles.Type).Length == 0)
            throw new RowException("Its size is not that of its type.");
        point.Length = registers / own;
        list.Remarks.Warn(point, "It takes more registers than its type, and became an array.");
    }

    [GeneratedRegex(@"\s*(bytes?|words?|regs?|registers?)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SizeWord();

    [GeneratedRegex(@"\A(?:b(?:its?)? ?)?([0-9]{1,2})(?:\s*(?:[-–~:]|\.\.)\s*(?:b(?:it)? ?)?([0-9]{1,2}))?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BitRange();
}
