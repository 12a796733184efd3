using System.Globalization;
using System.Numerics;
using System.Text;

namespace PointMap.Writing;

/// <summary>The way from a point, through <c>control</c> and <c>map: X</c>, to the register that takes its writes.</summary>
internal sealed class WriteRoute
{
    private readonly List<PointInfo> _points;

    private WriteRoute(List<PointInfo> points) => _points = points;

    /// <summary>The point whose address is written.</summary>
    public PointInfo Target => _points[^1];

    /// <summary>The names of the scale factors that <see cref="Encode"/> asks for.</summary>
    public IEnumerable<string> Factors => _points.Where(UndoesScaling).Select(point => point.ScaleFactor).OfType<string>().Distinct();

    /// <exception cref="WriteStoppedException">The point cannot be written.</exception>
    public static WriteRoute Find(DeviceInfo info, PointInfo point)
    {
        var points = Follow(info, point);
        return points[^1] is { Access: not PointAccess.Read, Register.Table: RegisterTable.Holding or RegisterTable.Coil }
            ? new(points)
            : throw WriteStoppedException.Refusal(point, "is not writable");
    }

    /// <summary>Straight to a point's own address, writable or not, as the device itself would store a value.</summary>
    public static WriteRoute To(PointInfo point) => new([point]);

    /// <summary>The polled points that show what is written to the target, at addresses of their own.</summary>
    public IEnumerable<PointInfo> ReadingsIn(DeviceInfo info) =>
        info.Points.Where(point => point is { IsPolled: true, Control: not null } && Follow(info, point)[^1] == Target);

    /// <summary>The text that a string target takes.</summary>
    /// <exception cref="WriteStoppedException">It does not fit.</exception>
    public string EncodeText(PointValue value)
    {
        if (value.Kind != PointValueKind.Text)
            throw WriteStoppedException.Refusal(_points[0], "takes text");
        var (text, capacity) = (value.ToString(), WireCodec.CapacityOf(Target.Register!));
        if (text.Contains('\0'))
            throw WriteStoppedException.Refusal(_points[0], "cannot hold a NUL character");
        return Encoding.UTF8.GetByteCount(text) is var length && length <= capacity
            ? text
            : throw WriteStoppedException.Refusal(_points[0], $"holds {capacity} bytes of UTF-8, not {length}");
    }

    /// <summary>Checks all that does not depend on a scale factor, so that a bad value is refused without any request.</summary>
    /// <exception cref="WriteStoppedException">The value is not allowed.</exception>
    public void Check(PointValue value)
    {
        if (Target.Type == DataType.String)
            EncodeText(value);
        else
            TryEncode(value, factorOf: null);
    }

    /// <summary>The target's bits for a value, shifted down.</summary>
    /// <exception cref="WriteStoppedException">The value is not allowed.</exception>
    public ulong Encode(PointValue value, Func<string, int> factorOf) => TryEncode(value, factorOf).GetValueOrDefault();

    private static List<PointInfo> Follow(DeviceInfo info, PointInfo point)
    {
        List<PointInfo> points = [point];
        while ((points[^1].Control ?? points[^1].CopyOf) is { } name && info.Find(name) is { } next && !points.Contains(next))
            points.Add(next);
        return points;
    }

    private ulong? TryEncode(PointValue value, Func<string, int>? factorOf)
    {
        var number = NumberOf(value);
        var scalings = new List<(PointInfo Point, Rational Step, Rational Offset)>();
        foreach (var point in _points)
        {
            CheckValue(point, number);
            if (!UndoesScaling(point))
                continue;
            if (point.ScaleFactor is not null && factorOf is null)
                return null;
            if (point.Scale == 0)
                throw WriteStoppedException.Refusal(point, "has a scale of 0, which cannot be undone");
            scalings.Add((point, Rational.OfDecimal(point.Scale) * Rational.PowerOfTen(point.ScaleFactor is { } name ? factorOf!(name) : 0), Rational.OfDecimal(point.Offset)));
            number = (number - scalings[^1].Offset) / scalings[^1].Step;
        }

        var register = Target.Register!;
        var field = WireCodec.FieldOf(Target, number)
            ?? throw WriteStoppedException.Refusal(_points[0], $"cannot hold {value}: the raw value {number} does not fit {DescribeWire(register)}");
        if (register.BitCount > 0 ? register.InvalidFields.Contains(field) : WireCodec.IsSentinel(register, field))
            throw WriteStoppedException.Refusal(_points[0], $"cannot hold {value}: its raw form 0x{field:X} means \"no value\"");

        // Rounding must not carry the device past a limit that lies between two raw values.
        var stored = Rational.Of(number.Round());
        for (var i = scalings.Count - 1; i >= 0 && !WireCodec.IsFloat(register); i--)
            CheckRange(scalings[i].Point, stored = (stored * scalings[i].Step) + scalings[i].Offset);
        return field;
    }

    private bool UndoesScaling(PointInfo point) => point == Target || point.Control is null;

    private static string DescribeWire(RegisterInfo register) => register.BitCount > 0 ? $"{register.BitCount} bits" : register.Type.ToString().ToLowerInvariant();

    private Rational NumberOf(PointValue value) => value.Kind switch
    {
        PointValueKind.None => throw WriteStoppedException.Refusal(_points[0], "needs a value"),
        PointValueKind.Text => Parse(value.ToString().Trim()),
        PointValueKind.Integer => Rational.Of(value.Integer.GetValueOrDefault()),

        // A float32 that was widened on its way here still means its own shortest text.
        _ => value.Real.GetValueOrDefault() is var real && _points[0].Type == DataType.Float32 && (float)real == real
            ? Rational.OfDecimal((float)real)
            : Rational.OfDecimal(real),
    };

    private Rational Parse(string text)
    {
        var named = _points.Find(point => point.Enum is not null || point.Flags is not null);
        var number = named?.Enum is { } codes ? Find(codes, text) is { } code ? Rational.Of(CodeOf(named, code)) : null
            : named?.Flags is { } flags ? ParseFlags(named, flags, text)
            : null;
        number ??= bool.TryParse(text, out var flag) && _points.Exists(point => point.Type == DataType.Bool) ? Rational.Of(flag ? 1 : 0) : Rational.Parse(text);
        return number ?? throw WriteStoppedException.Refusal(_points[0], $"takes {Expected(named)}, not '{text}'");
    }

    private string Expected(PointInfo? named) =>
        named?.Enum is { } codes ? $"one of {string.Join(", ", codes.Select(entry => entry.Name))}"
        : named?.Flags is { } flags ? $"any of {string.Join(", ", flags.Select(entry => entry.Name))}"
        : _points[0].Type == DataType.Bool ? "true or false"
        : "a number";

    private static Rational? ParseFlags(PointInfo point, IReadOnlyList<(int Bit, string Name)> flags, string text)
    {
        BigInteger bits = 0;
        foreach (var name in Find(flags, text) is null ? text.Split(['|', ','], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) : [text])
        {
            if (Find(flags, name) is not { } bit)
                return null;
            bits |= BigInteger.One << bit;
        }

        // The top bit of a signed type is its sign.
        return Rational.Of(point.Register is not null && WireCodec.RangeOf(point) is var (min, max) && min < 0 && bits > max && bits < -2 * min ? bits + (2 * min) : bits);
    }

    /// <summary>The exact name, or else the only one that differs in case alone.</summary>
    private static T? Find<T>(IReadOnlyList<(T Key, string Name)> entries, string name)
        where T : struct
    {
        var similar = entries.Where(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList();
        var index = similar.Count == 1 ? 0 : similar.FindIndex(entry => entry.Name == name);
        return index < 0 ? null : similar[index].Key;
    }

    private static BigInteger CodeOf(PointInfo point, long code) => point.Type == DataType.UInt64 ? (ulong)code : (BigInteger)code;

    private void CheckValue(PointInfo point, Rational number)
    {
        CheckRange(point, number);
        var isAllowed = point.Type == DataType.Bool ? number.IsWhole && number.Round() >= 0 && number.Round() <= 1
            : point.Enum is { } codes ? number.IsWhole && codes.Any(entry => CodeOf(point, entry.Code) == number.Round())
            : point.Flags is null || number.IsWhole;
        if (!isAllowed)
            throw WriteStoppedException.Refusal(point, $"takes {(point.Type == DataType.Bool ? "true or false" : Expected(point))}, not {number}");
    }

    private static void CheckRange(PointInfo point, Rational number)
    {
        if (point.Min is { } min && double.IsFinite(min) && number < Rational.OfDecimal(min))
            throw WriteStoppedException.Refusal(point, string.Create(CultureInfo.InvariantCulture, $"has a minimum of {min}, and {number} is below it"));
        if (point.Max is { } max && double.IsFinite(max) && number > Rational.OfDecimal(max))
            throw WriteStoppedException.Refusal(point, string.Create(CultureInfo.InvariantCulture, $"has a maximum of {max}, and {number} is above it"));
    }
}
