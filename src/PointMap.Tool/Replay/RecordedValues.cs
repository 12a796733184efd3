using System.Text.Json;
using PointMap.Compiler.Diagnostics;

namespace PointMap.Tool.Replay;

/// <summary>The <c>set</c> and <c>quality</c> of a line. A value is spelled as the output spells it.</summary>
internal static class RecordedValues
{
    public static PointInfo Set(Device device, JsonProperty member)
    {
        var (point, json) = (Find(device.Info, member.Name), member.Value);
        if (!point.IsArray || json.ValueKind == JsonValueKind.Null)
            BadLineException.Relay(() => device.SetValue(point, Parse(point, json)));
        else if (json.ValueKind == JsonValueKind.Array)
            BadLineException.Relay(() => device.SetValues(point, json.EnumerateArray().Select(element => Parse(point, element)).ToArray()));
        else
            throw BadLineException.Expected($"'{point.Name}'", "a list", json);
        return point;
    }

    public static void SetQuality(Device device, JsonProperty member)
    {
        var point = Find(device.Info, member.Name);
        var quality = (member.Value.ValueKind == JsonValueKind.String ? member.Value.GetString()!.ToUpperInvariant() : null) switch
        {
            "GOOD" => Quality.Good,
            "UNCERTAIN" => Quality.Uncertain,
            "BAD" => Quality.Bad,
            "NOVALUE" => Quality.NoValue,
            _ => throw BadLineException.Expected($"The quality of '{point.Name}'", "\"good\", \"uncertain\", \"bad\" or \"noValue\"", member.Value),
        };

        // "good" cannot make a value out of none, nor vouch for one that is out of range.
        if (quality != Quality.Good)
            BadLineException.Relay(() => device.SetQuality(point, quality));
    }

    private static PointInfo Find(DeviceInfo info, string name) => info.Find(name) ?? throw new BadLineException(info.FindMetric(name) is null
        ? $"{info.Name} has no point {Wording.Quote(name)}.{Wording.Suggest(name, info.Points.Select(point => point.Name))}"
        : $"'{name}' is a metric and cannot be set.");

    private static PointValue Parse(PointInfo point, JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Null => default(PointValue),
        JsonValueKind.String when point.Type == DataType.String => json.GetString(),
        JsonValueKind.String when point.Enum is { } codes => FromBits(point, Named(point, codes, json.GetString()!), width: 64),
        JsonValueKind.Array when point.Flags is { } flags => Flags(point, flags, json),
        JsonValueKind.True or JsonValueKind.False when point.Type != DataType.String => json.GetBoolean(),
        JsonValueKind.Number when point.Type != DataType.String => Number(point, json),
        _ => throw BadLineException.Expected($"'{point.Name}'", point.Type switch { DataType.String => "text", DataType.Bool => "true or false", _ => "a number" }, json),
    };

    /// <summary>A whole number never passes through a double, which would round it above 2^53.</summary>
    private static PointValue Number(PointInfo point, JsonElement json)
    {
        if (point.Type is not (DataType.Float32 or DataType.Float64) && json.TryGetDecimal(out var exact) && decimal.IsInteger(exact) && exact is >= long.MinValue and <= ulong.MaxValue)
            return exact < 0 ? (PointValue)(long)exact : (PointValue)(ulong)exact;
        return json.TryGetDouble(out var real) && double.IsFinite(real) && point.Type is DataType.Float32 or DataType.Float64
            ? real
            : throw new BadLineException($"'{point.Name}' is of type {point.Type} and cannot hold {Wording.Shorten(json.GetRawText())}.");
    }

    private static PointValue Flags(PointInfo point, IReadOnlyList<(int Bit, string Name)> flags, JsonElement names)
    {
        var bits = 0L;
        foreach (var flag in names.EnumerateArray())
        {
            bits |= 1L << flag.ValueKind switch
            {
                JsonValueKind.String => Named(point, flags, flag.GetString()!),
                JsonValueKind.Number when flag.TryGetInt32(out var bit) && bit is >= 0 and < 64 => bit,
                _ => throw BadLineException.Expected($"A flag of '{point.Name}'", "a name or a bit's number", flag),
            };
        }

        return FromBits(point, bits, point.Type switch { DataType.Int8 => 8, DataType.Int16 => 16, DataType.Int32 => 32, _ => 64 });
    }

    /// <summary>The top bit of a signed type is its sign.</summary>
    private static PointValue FromBits(PointInfo point, long bits, int width) =>
        point.Type == DataType.UInt64 ? (PointValue)(ulong)bits : (PointValue)(width < 64 && bits >> width == 0 ? bits << (64 - width) >> (64 - width) : bits);

    private static T Named<T>(PointInfo point, IReadOnlyList<(T Number, string Name)> names, string name) =>
        names.FirstOrDefault(entry => entry.Name == name) is { Name: not null } found
            ? found.Number
            : throw new BadLineException($"'{point.Name}' has no value named {Wording.Quote(name)}.{Wording.Suggest(name, names.Select(entry => entry.Name))}");
}
