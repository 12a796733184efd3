using System.Text.RegularExpressions;
using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

using PointMap.Compiler; // Here, so that its enums hide the runtime's.

/// <summary>What a list's word for a type says.</summary>
internal sealed partial record ListedType(WireType Wire)
{
    public ByteOrder? Order { get; init; }

    /// <summary>A string's registers.</summary>
    public int? Words { get; init; }

    /// <summary>An array's elements.</summary>
    public int? Length { get; init; }

    /// <summary>The size of a field within the register.</summary>
    public int? FieldBits { get; init; }

    public int FirstBit { get; init; }

    public bool IsFlags { get; init; }

    public decimal Scale { get; init; } = 1;

    public decimal Divisor { get; init; } = 1;

    /// <summary>A key that the type brings with it, as <c>encoding: hex</c>.</summary>
    public (string Key, string Yaml)? Extra { get; init; }

    public static ListedType? Read(string word) => TypeWords.Read(word) is { } written
        ? new(written.Type) { Order = written.Order, Words = written.Words, Length = written.Length }
        : ReadLoosely(Spellings.Normalize(word));

    /// <summary>Whether manuals differ on the word's size.</summary>
    public static bool IsWidthless(string word) => Widthless().IsMatch(word);

    public static bool IsOnlySign(string word) => Spellings.Normalize(word) is "signed" or "unsigned";

    /// <summary>The integer that a word without a size stands for in so many registers.</summary>
    public static WireType? Integer(string word, int registers) =>
        Integer(!word.StartsWith("u", StringComparison.OrdinalIgnoreCase), registers * 16);

    public static WireType? Integer(bool isSigned, int bits) => Spellings.Find<WireType>($"{(isSigned ? "" : "u")}int{bits}");

    /// <summary>Reads the right side of <c>--type "2=int16*0.1"</c>.</summary>
    public static ListedType FromOption(string text)
    {
        var at = text.AsSpan().IndexOfAny('*', '/');
        var type = Read((at < 0 ? text : text[..at]).Trim())
            ?? throw CommandException.Usage($"'{text}' is no type. Give one such as int16, float32, string[8] or int16*0.1, or ignore.");
        if (at < 0)
            return type;
        if (CellValues.Parse(text[(at + 1)..].Trim()) is not ({ } factor and not 0))
            throw CommandException.Usage($"In '{text}', a number other than 0 must follow the {text[at]}, as in int16*0.1.");
        return text[at] == '*' ? type with { Scale = factor } : type with { Divisor = factor };
    }

    /// <summary>Words of SunSpec and ESPHome, which say more than a type does. The raw number is carried over.</summary>
    private static ListedType? ReadLoosely(string word) => word switch
    {
        "bitfield16" or "bitmap16" or "enum16" or "acc16" or "uword" => new(WireType.UInt16),
        "bitfield32" or "bitmap32" or "enum32" or "acc32" or "udword" => new(WireType.UInt32),
        "bitfield64" or "acc64" or "uqword" => new(WireType.UInt64),
        "sunssf" => new(WireType.Int16) { Extra = ("invalid", "0x8000") },
        "sword" => new(WireType.Int16),
        "sdword" => new(WireType.Int32),
        _ => null,
    };

    [GeneratedRegex(@"\A((un)?signed( ?(int|integer|long))?|[su]?(int|integer|long))\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Widthless();
}
