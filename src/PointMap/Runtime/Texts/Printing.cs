using System.ComponentModel;

namespace PointMap.Runtime;

/// <summary>Values as text.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Printing
{
    /// <summary>As Java prints it: a whole double ends in <c>.0</c>, and a date is ISO 8601.</summary>
    public static Text? Java(Scratch scratch, Value value) => Print(scratch, value, asJava: true);

    /// <summary>A whole number has no point, and a space stands between date and time.</summary>
    public static Text? Plain(Scratch scratch, Value value) => Print(scratch, value, asJava: false);

    internal static void Append(ref TextBuilder text, Value value, bool asJava)
    {
        if (value.Text is { } spelling)
            text.Append(spelling.Span);
        else if (value.Kind == ValueKind.Real)
            AppendReal(ref text, value.Real.GetValueOrDefault(), asJava);
        else if (value.IsNumber)
            text.Append(value.Wide.GetValueOrDefault(), default);
        else if (value.Moment is { } moment)
            DateText.Append(ref text, moment, asJava);
        else if (value.As<Zone>() is { } zone)
            text.Append(zone.Info.Id);
        else if (value.List is { } list)
            AppendList(ref text, list, asJava);
        else
            text.Append("null");
    }

    /// <summary>Appends a number's digits without its sign, with at least so many after the point.</summary>
    internal static void AppendFixed(ref TextBuilder text, ExactDecimal number, int places)
    {
        var start = text.Length;
        var fraction = Math.Max(0, -number.Exponent);
        text.Append(Int128.Abs(number.Digits), default);
        text.Append('0', number.Digits == 0 ? 0 : number.Exponent);
        text.Insert(start, '0', fraction + 1 - (text.Length - start));
        if (Math.Max(fraction, places) > 0 && !text.IsTooLong)
            text.Insert(text.Length - fraction, '.');
        text.Append('0', places - fraction);
    }

    private static Text? Print(Scratch scratch, Value value, bool asJava)
    {
        var text = scratch.NewText();
        Append(ref text, value, asJava);
        return text.Finish();
    }

    private static void AppendReal(ref TextBuilder text, double value, bool asJava)
    {
        if (!double.IsFinite(value))
        {
            text.Append(value, default);
            return;
        }

        var number = ExactDecimal.Of(value).Trimmed();
        var size = Math.Abs(value);
        var isPlain = size == 0 || (asJava ? size is >= 1e-3 and < 1e7 : size is >= 1e-7 and < 1e21);
        var power = isPlain ? 0 : number.DigitCount + number.Exponent - 1;
        text.Append('-', value < 0 ? 1 : 0);
        AppendFixed(ref text, number.Times(1, -power), asJava ? 1 : 0);
        if (!isPlain)
        {
            text.Append('E');
            text.Append(power, default);
        }
    }

    private static void AppendList(ref TextBuilder text, ValueList list, bool asJava)
    {
        for (var i = 0; i < list.Count; i++)
        {
            text.Append(',', i > 0 ? 1 : 0);
            Append(ref text, list[i], asJava);
        }
    }
}
