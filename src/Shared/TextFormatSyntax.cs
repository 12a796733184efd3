namespace PointMap.Shared;

/// <summary>One conversion of a format, or else literal text.</summary>
internal readonly record struct FormatPart(
    string? Literal, char Conversion = default, int Argument = 0, string Flags = "", int Width = 0, int? Precision = null);

/// <summary>The formats of Java's <c>Formatter</c>, for numbers and text.</summary>
internal static class TextFormatSyntax
{
    public const string Conversions = "dfeEgGxXosSbB";
    private const int Largest = 1024;

    /// <summary>Null if a conversion is unknown or cut short.</summary>
    public static FormatPart[]? Parse(string format)
    {
        var parts = new List<FormatPart>();
        for (int at = 0, next = 0; at < format.Length;)
        {
            if (format[at++] != '%')
            {
                parts.Add(new(format[at - 1].ToString()));
                continue;
            }

            var start = at;
            var position = Number(format, ref at);
            if (position is null or 0 || !Skip(format, ref at, '$'))
                (position, at) = (null, start);
            var flags = "";
            while (at < format.Length && "-+ 0,(#".Contains(format[at]))
                flags += format[at++];
            var width = Number(format, ref at) ?? 0;
            var precision = Skip(format, ref at, '.') ? Number(format, ref at) ?? int.MaxValue : (int?)null;
            if (at == format.Length || width > Largest || precision > Largest)
                return null;

            var conversion = format[at++];
            if (conversion is '%' or 'n')
                parts.Add(new(conversion == '%' ? "%" : "\n"));
            else if (Conversions.Contains(conversion) && (precision is null || conversion is not ('d' or 'x' or 'X' or 'o')))
                parts.Add(new(null, conversion, position - 1 ?? next++, flags, width, precision));
            else
                return null;
        }

        return [.. parts];
    }

    private static bool Skip(string format, ref int at, char expected)
    {
        var found = at < format.Length && format[at] == expected;
        at += found ? 1 : 0;
        return found;
    }

    private static int? Number(string format, ref int at)
    {
        int? value = null;
        while (at < format.Length && format[at] is >= '0' and <= '9')
            value = Math.Min(((value ?? 0) * 10) + format[at++] - '0', Largest + 1);
        return value;
    }
}
