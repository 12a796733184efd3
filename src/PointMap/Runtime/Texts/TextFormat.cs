using System.ComponentModel;
using PointMap.Shared;

namespace PointMap.Runtime;

/// <summary>A format of Java's <c>Formatter</c>. A missing argument, or one of the wrong type, gives no value.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TextFormat
{
    private const int DefaultPrecision = 6;

    private static readonly TextCache<TextFormat> Recent = new(Parse);

    private readonly FormatPart[] _parts;

    private TextFormat(FormatPart[] parts) => _parts = parts;

    public static TextFormat Get(string format) => Parse(format) ?? throw new FormatException($"'{format}' is not a format.");

    public static TextFormat? Find(Text format) => Recent.Find(format);

    public Text? Apply(Scratch scratch, ValueList arguments)
    {
        var text = scratch.NewText();
        foreach (var part in _parts)
        {
            if (part.Literal is not null)
                text.Append(part.Literal);
            else if (part.Argument >= arguments.Count
                || !arguments[part.Argument].HasValue
                || !Convert(ref text, part, arguments[part.Argument]))
                return null;
        }

        return text.Finish();
    }

    private static TextFormat? Parse(string format) => TextFormatSyntax.Parse(format) is { } parts ? new(parts) : null;

    private static bool Convert(ref TextBuilder text, FormatPart part, Value value)
    {
        var start = text.Length;
        if (part.Conversion is 's' or 'S')
            AppendCut(ref text, value, part.Precision);
        else if (part.Conversion is 'b' or 'B')
            text.Append(value.IsTruthy ? "true" : "false");
        else if (value.Real is not { } number || !double.IsFinite(number) || !AppendNumber(ref text, part, number, WholeOf(value)))
            return false;

        if (char.IsUpper(part.Conversion))
        {
            foreach (ref var letter in text.Written[start..])
                letter = char.ToUpperInvariant(letter);
        }

        text.Insert(part.Flags.Contains('-') ? text.Length : start, ' ', part.Width - (text.Length - start));
        return true;
    }

    private static void AppendCut(ref TextBuilder text, Value value, int? most)
    {
        if (value.Text is { } whole && most < whole.Length)
            text.Append(whole.Span[..most.Value]);
        else
            Printing.Append(ref text, value, asJava: false);
    }

    /// <summary>An integer keeps its own digits, since a double has too few above 2^53.</summary>
    private static Int128? WholeOf(Value value) => value.Kind switch
    {
        ValueKind.Integer or ValueKind.Unsigned => value.Wide,
        ValueKind.Text => WholeOf(Value.ParseNumber(value.Text.GetValueOrDefault())),
        _ => null,
    };

    private static bool AppendNumber(ref TextBuilder text, FormatPart part, double value, Int128? whole)
    {
        var start = text.Length;
        var isBits = part.Conversion is 'x' or 'X' or 'o';
        var isNegative = !isBits && (part.Conversion == 'd' ? value <= -0.5 : value < 0);
        var inBrackets = isNegative && part.Flags.Contains('(');
        text.Append(inBrackets ? "(" : isNegative ? "-" : part.Flags.Contains('+') ? "+" : part.Flags.Contains(' ') ? " " : "");
        text.Append(isBits && part.Flags.Contains('#') ? (part.Conversion == 'o' ? "0" : "0x") : "");
        var digits = text.Length;
        if (!isBits)
            AppendDecimal(ref text, part, (whole is { } exact ? new ExactDecimal(exact, 0) : ExactDecimal.Of(value)).Trimmed());
        else if ((whole ?? Integers.RoundWide(value)) is { } bits)
            AppendBits(ref text, (ulong)bits, part.Conversion == 'o' ? 3 : 4);
        else
            return false;

        var wholeDigits = text.Written[digits..].IndexOfAny('.', 'e') is >= 0 and var point ? point : text.Length - digits;
        for (var at = wholeDigits - 3; at > 0 && part.Flags.Contains(','); at -= 3)
            text.Insert(digits + at, ',');
        text.Append(inBrackets ? ")" : "");
        text.Insert(digits, '0', part.Flags.Contains('0') ? part.Width - (text.Length - start) : 0);
        return true;
    }

    private static void AppendBits(ref TextBuilder text, ulong bits, int bitsPerDigit)
    {
        var start = text.Length;
        do
            text.Insert(start, "0123456789abcdef"[(int)bits & ((1 << bitsPerDigit) - 1)]);
        while ((bits >>= bitsPerDigit) != 0);
    }

    private static void AppendDecimal(ref TextBuilder text, FormatPart part, ExactDecimal number)
    {
        var places = part.Conversion == 'd' ? 0 : part.Precision ?? DefaultPrecision;
        if (part.Conversion is not ('d' or 'f'))
        {
            var isGeneral = part.Conversion is 'g' or 'G';
            places = isGeneral ? Math.Max(places, 1) - 1 : places;
            number = number.Round(places - PowerOf(number), Rounding.HalfAwayFromZero).Trimmed();
            var power = PowerOf(number);
            if (!isGeneral || power < -4 || power > places)
            {
                Printing.AppendFixed(ref text, number.Times(1, -power), places);
                text.Append(power < 0 ? "e-" : "e+");
                text.AppendDigits(Math.Abs(power), 2);
                return;
            }

            places -= power;
        }

        Printing.AppendFixed(ref text, number.Round(places, Rounding.HalfAwayFromZero), places);
    }

    private static int PowerOf(ExactDecimal number) => number.Digits == 0 ? 0 : number.DigitCount + number.Exponent - 1;
}
