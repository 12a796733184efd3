using System.Globalization;
using System.Text.RegularExpressions;
using PointMap.Tool.Import.Config;

namespace PointMap.Tool.Import.HomeAssistant;

/// <summary>Finds the registers of each value in a <c>structure</c>, which is a format of Python's <c>struct</c>.</summary>
internal static partial class PythonStruct
{
    private const int MostBytes = 250;

    /// <summary>The values of a structure.</summary>
    /// <param name="entity">Has the structure.</param>
    /// <param name="block">Its address, and the swap that is made before it is unpacked.</param>
    /// <param name="count">Its registers, if the entity tells.</param>
    public static List<WireValue> Read(EntityPoints entity, WireValue block, int? count)
    {
        var keys = entity.Keys;
        var format = Format().Match(keys.Text("structure") ?? throw keys.Missing("structure"));
        if (!format.Success)
            throw keys.Wrong("structure", "a format such as \">2hf\", with the letters x, b, B, h, H, i, I, l, L, q, Q, e, f, d and s");

        var order = format.Groups["order"].Value;
        var fields = Fields(keys, format, isNative: order is "" or "@", out var size);
        if (size % 2 != 0 || (count is not null && size != count * 2))
            throw keys.Mistake($"'structure' has {size} bytes, which do not fill 'count' registers");
        if (fields.Count == 0)
            throw keys.Mistake("'structure' has no value");
        if (order is not (">" or "!" or "<") && fields.Exists(field => field.Size > 1 && field.Type != "string"))
            entity.Unit.Note("'structure' names no byte order. It is read as little-endian, as on x86 and ARM computers.");
        return fields.ConvertAll(field => Locate(keys, field, block, size / 2, isLittleEndian: order is not (">" or "!")));
    }

    private static List<Field> Fields(ConfigSection keys, Match format, bool isNative, out int offset)
    {
        var fields = new List<Field>();
        offset = 0;
        foreach (var item in format.Groups["item"].Captures.Select(capture => capture.Value))
        {
            var letter = item[^1];
            var repeats = item.Length == 1 ? 1 : int.Parse(item[..^1], CultureInfo.InvariantCulture);
            if (isNative && letter is 'l' or 'L')
                throw keys.Mistake("without a byte order, the size of 'l' in 'structure' depends on the computer");
            var (type, size) = TypeOf(letter);
            if (isNative)
                offset = (offset + size - 1) / size * size;
            var start = offset;
            offset += repeats * size;
            if (offset > MostBytes)
                throw keys.Mistake("'structure' is longer than a request can be");
            if (letter == 's')
                fields.Add(new Field(type, start, repeats));
            else if (letter != 'x')
                fields.AddRange(Enumerable.Range(0, repeats).Select(index => new Field(type, start + (index * size), size)));
        }

        return fields;
    }

    private static (string Type, int Size) TypeOf(char letter) => letter switch
    {
        'b' => ("int8", 1),
        'B' => ("uint8", 1),
        'h' => ("int16", 2),
        'H' => ("uint16", 2),
        'i' or 'l' => ("int32", 4),
        'I' or 'L' => ("uint32", 4),
        'q' => ("int64", 8),
        'Q' => ("uint64", 8),
        'e' => ("float16", 2),
        'f' => ("float32", 4),
        'd' => ("float64", 8),
        _ => ("string", 1),
    };

    private static WireValue Locate(ConfigSection keys, Field field, WireValue block, int registers, bool isLittleEndian)
    {
        var isByte = field.Size == 1;
        if (!isByte && (field.Offset % 2 != 0 || field.Size % 2 != 0 || field.Size == 0))
            throw keys.Mistake("a value of 'structure' starts or ends in the middle of a register");

        // A swap of words reverses the registers of the whole structure, and so the order of its values too.
        var words = (field.Size + 1) / 2;
        var first = block.SwapsWords ? registers - (field.Offset / 2) - words : field.Offset / 2;
        var wire = block with { Address = block.Address + first, Type = field.Type };
        if (isByte)
            return wire with { IsHighByte = field.Offset % 2 == 0 };
        if (field.Type == "string")
            return SensorLayout.Text(keys, wire with { Words = words });
        return wire with { SwapsWords = block.SwapsWords != isLittleEndian, SwapsBytes = block.SwapsBytes != isLittleEndian };
    }

    [GeneratedRegex(@"\A(?<order>[@=<>!]?)(?:\s*(?<item>[0-9]{0,4}[xbBhHiIlLqQefds]))+\s*\z")]
    private static partial Regex Format();

    /// <summary>A value, with its place and size in bytes.</summary>
    private sealed record Field(string Type, int Offset, int Size);
}
