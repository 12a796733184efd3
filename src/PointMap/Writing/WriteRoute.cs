using System.Numerics;
using PointMap.Runtime;
using static System.FormattableString;

namespace PointMap.Writing;

/// <summary>
/// The way from a point, through <c>control</c> and <c>map: X</c>, to the register or the <c>steps</c> that take its writes.
/// </summary>
internal sealed class WriteRoute
{
    private readonly List<PointInfo> _points;

    private WriteRoute(List<PointInfo> points) => _points = points;

    /// <summary>The point whose address is written.</summary>
    public PointInfo Target => _points[^1];

    public bool IsVerified => _points.Exists(point => point.VerifiesWrites);

    public TimeSpan? Refresh => _points.Min(point => point.Refresh);

    /// <summary>The polled point that shows what was written: the target, or else one whose <c>control</c> leads to it.</summary>
    public PointInfo? Reading => _points.FindLast(point => point.IsPolled);

    /// <summary>The names of the scale factors that <see cref="Encode"/> asks for.</summary>
    public IEnumerable<string> Factors =>
        _points.Where(UndoesScaling).Select(point => point.ScaleFactor).OfType<string>().Distinct();

    /// <exception cref="WriteStoppedException">The point cannot be written.</exception>
    public static WriteRoute Find(DeviceInfo info, PointInfo point)
    {
        var points = Follow(info, point);
        return points[^1] is { Access: not PointAccess.Read, Register.Table: RegisterTable.Holding or RegisterTable.Coil } or { Steps.Count: > 0 }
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
            throw Refusal("takes text");
        var text = value.ToString();
        return TextCodec.Problem(Target.Register!, text) is { } problem ? throw Refusal(problem) : text;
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

    /// <summary>The value that reaches a target with <c>steps</c>, checked on its way.</summary>
    /// <exception cref="WriteStoppedException">The value is not allowed.</exception>
    public PointValue PassOn(PointValue value)
    {
        if (Target.Type == DataType.String)
            return value.Kind == PointValueKind.Text ? value : throw Refusal("takes text");
        if (Factors.FirstOrDefault() is { } factor)
            throw Refusal($"cannot pass a value that is scaled by '{factor}' on to steps");
        var number = Unscale(value, factorOf: null, new()).GetValueOrDefault();

        // False must not start a command that takes no value.
        if (Target.Steps.All(step => step.Value is not null) && number.Round().IsZero)
            throw Refusal("is a command, and takes only true");
        return number.IsWhole && ValueText.ParseNumber(number.ToString()) is { HasValue: true } whole ? whole : number.ToFloat<double>();
    }

    /// <summary>What a written value is at a point on the way, and what one count of an integer target is worth there.</summary>
    public (double Value, double Step) ValueAt(PointInfo point, PointValue value, Func<string, int> factorOf)
    {
        var scalings = new Stack<(PointInfo Point, Rational Step, Rational Offset)>();
        var number = Unscale(value, factorOf, scalings).GetValueOrDefault();
        var count = Rational.Of(WireCodec.IsFloat(Target.Register!) ? 0 : 1);
        foreach (var (link, step, offset) in scalings)
        {
            number = (number * step) + offset;
            count *= step;
            if (link == point)
                break;
        }

        return (number.ToFloat<double>(), Math.Abs(count.ToFloat<double>()));
    }

    private static List<PointInfo> Follow(DeviceInfo info, PointInfo point)
    {
        List<PointInfo> points = [point];
        while ((points[^1].Control ?? points[^1].CopyOf) is { } name && info.Find(name) is { } next && !points.Contains(next))
            points.Add(next);
        return points;
    }

    /// <summary>
    /// The raw value, with each scaling that was undone pushed on a stack. Null if that needs a factor which is not known yet.
    /// </summary>
    private Rational? Unscale(
        PointValue value, Func<string, int>? factorOf, Stack<(PointInfo Point, Rational Step, Rational Offset)> scalings)
    {
        var number = NumberOf(value);
        foreach (var point in _points)
        {
            CheckValue(point, number);
            if (ScalingOf(point, factorOf) is not var (step, offset))
                return null;
            scalings.Push((point, step, offset));
            number = (number - offset) / step;
        }

        return number;
    }

    private ulong? TryEncode(PointValue value, Func<string, int>? factorOf)
    {
        var scalings = new Stack<(PointInfo Point, Rational Step, Rational Offset)>();
        if (Unscale(value, factorOf, scalings) is not { } number)
            return null;
        var register = Target.Register!;
        if (WireCodec.FieldOf(Target, number) is not { } field)
            throw Refusal($"cannot hold {value}: the raw value {number} does not fit {DescribeWire(register)}");
        var isSentinel = register.BitCount > 0 ? register.InvalidFields.Contains(field) : WireCodec.IsSentinel(register, field);
        if (isSentinel)
            throw Refusal($"cannot hold {value}: its raw form 0x{field:X} means \"no value\"");

        // Rounding must not carry the device past a limit that lies between two raw values.
        var stored = WireCodec.AsStored(register, number);
        foreach (var (point, step, offset) in scalings)
        {
            stored = (stored * step) + offset;
            CheckRange(point, stored);
        }

        return field;
    }

    /// <summary>What leads from the next point's value to this one's; null if that needs a scale factor which is not known yet.</summary>
    private (Rational Step, Rational Offset)? ScalingOf(PointInfo point, Func<string, int>? factorOf)
    {
        if (!UndoesScaling(point))
            return (Rational.Of(1), Rational.Of(0));
        if (point.IsInverted)
            return (Rational.Of(-1), Rational.Of(1));
        if (point.ScaleFactor is not null && factorOf is null)
            return null;
        if (point.Scale == 0)
            throw WriteStoppedException.Refusal(point, "has a scale of 0, which cannot be undone");
        var factor = point.ScaleFactor is { } name ? factorOf!(name) : 0;
        var step = Rational.OfDecimal(point.Scale) / Rational.OfDecimal(point.Divisor);
        return (step * Rational.PowerOfTen(factor), Rational.OfDecimal(point.Offset));
    }

    private bool UndoesScaling(PointInfo point) => point == Target || point.Control is null;

    private WriteStoppedException Refusal(string problem) => WriteStoppedException.Refusal(_points[0], problem);

    private static string DescribeWire(RegisterInfo register) =>
        register.BitCount > 0 ? $"{register.BitCount} bits" : register.Type.ToString().ToLowerInvariant();

    private Rational NumberOf(PointValue value) => value.Kind switch
    {
        PointValueKind.None => throw Refusal("needs a value"),
        PointValueKind.Text => Parse(value.ToString().Trim()),
        PointValueKind.Integer => Rational.Of(value.Integer.GetValueOrDefault()),

        // A float32 that was widened on its way here still means its own shortest text.
        _ => value.Real.GetValueOrDefault() is var real && _points[0].Type == DataType.Float32 && (float)real == real
            ? Rational.OfDecimal((float)real)
            : Rational.OfDecimal(real),
    };

    /// <summary>The names are those of the first point on the way that has any, and a bool anywhere on it lends its words.</summary>
    private Rational Parse(string text)
    {
        var named = _points.Find(point => point.Enum is not null || point.Flags is not null) ?? _points[0];
        var number = ValueText.Exact(named, text);
        if (number is null && _points.Find(point => point.Type == DataType.Bool) is { } truth)
            number = ValueText.Exact(truth, text);
        return number ?? throw Refusal($"takes {ValueText.Expected(named)}, not '{text}'");
    }

    private static void CheckValue(PointInfo point, Rational number)
    {
        CheckRange(point, number);
        var whole = number.Round();
        var isAllowed = point switch
        {
            { Type: DataType.Bool } => number.IsWhole && (whole.IsZero || whole.IsOne),
            { Enum: not null } => number.IsWhole && HasName(point, whole),
            _ => point.Flags is null || number.IsWhole,
        };
        if (!isAllowed)
            throw WriteStoppedException.Refusal(point, $"takes {ValueText.Expected(point)}, not {number}");
    }

    private static bool HasName(PointInfo point, BigInteger code)
    {
        var bits = unchecked((long)(ulong)(code & ulong.MaxValue));
        return ValueText.NumberOfCode(point, bits) == code && point.NameOf(bits) is not null;
    }

    private static void CheckRange(PointInfo point, Rational number)
    {
        if (point is { Min: null, Max: null })
            return;
        var range = ValueConversion.ValidRangeOf(point);
        var real = number.ToFloat<double>();
        if (range.IsBelow(real))
            throw WriteStoppedException.Refusal(point, Invariant($"has a minimum of {point.Min}, and {number} is below it"));
        if (range.IsAbove(real))
            throw WriteStoppedException.Refusal(point, Invariant($"has a maximum of {point.Max}, and {number} is above it"));
    }
}
