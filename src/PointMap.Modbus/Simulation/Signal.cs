using PointMap.Runtime;
using PointMap.Writing;

namespace PointMap.Modbus.Simulation;

/// <summary>A plausible value for one point or element, as a function of time.</summary>
internal sealed class Signal(RegisterCell cell, int seed)
{
    private const double SecondsPerState = 10;

    private static readonly string[] HealthyNames = ["running", "run", "normal", "ok", "on", "mppt", "operating", "producing"];

    private readonly PointInfo _point = cell.Point;
    private readonly Quantity _usual = Quantity.Of(cell.Point);

    /// <summary>From 0 to 1. Multiples of the golden ratio keep neighbouring points out of step.</summary>
    private readonly double _phase = ((cell.Point.Index * 7) + cell.Element + (seed * 31)) * 0.6180339887498949 % 1;

    public RegisterCell Cell { get; } = cell;

    /// <summary>Whether it is left as it is: a setting, a nameplate value, or something that was written.</summary>
    public bool IsFixed { get; set; } = cell.Point.Access != PointAccess.Read
        || cell.Point.Register!.Every == ReadRequest.Once
        || cell.Point.Type == DataType.String;

    /// <summary>The tick of the clock that the registers show.</summary>
    public long Tick { get; set; }

    private double Scale => (double)_point.Scale / (double)_point.Divisor;

    /// <summary>Whether the usual values, or the template's whole range, fit the registers under a scale factor.</summary>
    public bool Fits(int exponent)
    {
        var (low, high) = WireRange(exponent);
        return (_point.Max ?? ((_usual.Level + _usual.Swing) * (_usual.IsCounter ? 2 : 1))) <= high && (_point.Min ?? low) >= low;
    }

    /// <summary>The value at a time, then others to try if the registers cannot hold it.</summary>
    public IEnumerable<PointValue> ValuesAt(double seconds, int exponent)
    {
        var state = (long)((seconds / SecondsPerState) + _phase);
        if (_point.Type == DataType.String)
            return [Text()];
        if (_point.Type == DataType.Bool)
            return [(state + _point.Index + Cell.Element) % 2 == 0];
        if (_point.Enum is { Count: > 0 } codes)
        {
            var healthy = codes.FirstOrDefault(entry => HealthyNames.Contains(entry.Name, StringComparer.OrdinalIgnoreCase), codes[0]);
            return codes.Prepend(state % 4 == 3 ? codes[(int)(state / 4 % codes.Count)] : healthy).Select(entry => (PointValue)entry.Name);
        }

        if (_point.Flags is { Count: > 0 } flags)
            return flags.Select(flag => flag.Name)
                .Prepend(state % 4 == 3 ? flags[(int)(state / 4 % flags.Count)].Name : "")
                .Select(name => (PointValue)name);

        var number = NumberAt(seconds, exponent);
        var step = StepOf(exponent);
        return [number, number + step, number - step, number + (2 * step), _point.Min ?? 0, _point.Max ?? step];
    }

    private string Text()
    {
        var text = $"{string.Concat(_point.Name.Where(char.IsAsciiLetterOrDigit))}-{seed + Cell.Element:D3}";
        var capacity = TextCodec.CapacityOf(_point.Register!) / (_point.Register!.Encoding == TextEncoding.Utf16 ? 2 : 1);
        if (TextCodec.IsNumeric(_point.Register))
        {
            byte[] bytes = [.. Enumerable.Range(1, capacity).Select(place => (byte)((place * 10) + seed + Cell.Element))];
            return _point.Register.Encoding == TextEncoding.Hex ? Convert.ToHexString(bytes) : string.Join('.', bytes);
        }

        return text.Length <= capacity
            ? text
            : string.Concat(text.AsSpan(0, Math.Max(capacity - 3, 0)), text.AsSpan(text.Length - Math.Min(capacity, 3)));
    }

    private double NumberAt(double seconds, int exponent)
    {
        var (low, high) = WireRange(exponent);
        low = Math.Max(low, _point.Min ?? low);
        high = Math.Min(high, _point.Max ?? high);
        var step = StepOf(exponent);
        var level = _usual.Level;
        var swing = Math.Max(_usual.Swing, step);
        if (level - (_usual.IsCounter ? 0 : swing) < low || level + swing > high)
        {
            // The part of the range that lies nearest to what is usual.
            var width = Math.Min(high - low, Math.Max(Math.Max(4 * level, 16 * step), Math.Abs(level < low ? low : high)));
            level = level - swing < low ? low + (width / 2) : high - (width / 2);
            swing = _usual.IsCounter ? swing : width / 4;
        }

        if (_usual.IsCounter)
            return Math.Min(level + (swing * seconds), high);
        var turn = 2 * Math.PI * _phase;
        var wave = (0.8 * Math.Sin((seconds / 7) + turn)) + (0.2 * Math.Sin((seconds * 3) + (5 * turn)));
        return level + (swing * (_point.Kind == PointKind.Status ? 0 : wave));
    }

    /// <summary>What one raw count is worth.</summary>
    private double StepOf(int exponent) =>
        WireCodec.IsFloat(_point.Register!) ? _usual.Level * 1e-6 : Math.Abs(Scale) * Math.Pow(10, exponent);

    private (double Low, double High) WireRange(int exponent)
    {
        var (min, max) = _point.Register!.Type switch
        {
            WireType.Float16 => ((double)Half.MinValue, (double)Half.MaxValue),
            WireType.Float32 or WireType.Float64 => (float.MinValue, float.MaxValue),
            _ => WireCodec.RangeOf(_point) is var range ? ((double)range.Min, (double)range.Max) : default,
        };
        var scale = Scale * Math.Pow(10, exponent);
        var offset = (double)_point.Offset;
        return (Math.Min(min * scale, max * scale) + offset, Math.Max(min * scale, max * scale) + offset);
    }
}
