using PointMap.Polling;
using PointMap.Runtime;
using PointMap.Writing;

namespace PointMap.Modbus.Simulation;

/// <summary>Keeps a device's registers filled with its signals. A value is brought up to date when it is read.</summary>
internal sealed class MovingValues
{
    private const int TicksPerSecond = 20;

    /// <summary>Two decimals where they fit, as devices have them.</summary>
    private static readonly int[] Exponents = [.. Enumerable.Range(-2, 13), .. Enumerable.Range(3, 8).Select(n => -n)];

    private readonly DeviceInfo _info;
    private readonly RegisterImage _image;
    private readonly TimeProvider _clock;
    private readonly long _start;
    private readonly Signal[] _signals;

    /// <summary>What a client would make of the registers, as far as scale factors go. Null after anything is fixed.</summary>
    private Device? _decoded;

    public MovingValues(DeviceInfo info, RegisterImage image, TimeProvider clock, int seed)
    {
        _info = info;
        _image = image;
        _clock = clock;
        _start = clock.GetTimestamp();

        // Fields of bits come last, so that they show through a point that takes their whole register.
        var registers = info.Points.Where(point => point.Register is not null).OrderBy(point => point.Register!.BitCount > 0);
        _signals = [.. registers.SelectMany(WireLayout.CellsOf).Select(cell => new Signal(cell, seed))];
        var scaledBy = _signals.Where(signal => signal.Cell.Point.ScaleFactor is not null)
            .ToLookup(signal => signal.Cell.Point.ScaleFactor!);
        var factors = info.Points.Select(point => point.ScaleFactor).ToHashSet();
        foreach (var factor in _signals.Where(signal => factors.Contains(signal.Cell.Point.Name)))
        {
            factor.IsFixed = true;
            StoreFirst(
                factor.Cell,
                Exponents.OrderBy(exponent => !scaledBy[factor.Cell.Point.Name].All(signal => signal.Fits(exponent)))
                    .Select(exponent => (PointValue)exponent));
        }

        foreach (var signal in _signals.Where(signal => !factors.Contains(signal.Cell.Point.Name))
            .OrderBy(signal => signal.Cell.Point.ScaleFactor is not null))
            Show(signal, tick: 0);
    }

    /// <summary>Brings the values that touch a range up to date.</summary>
    public void Move(RegisterTable table, int address, int count)
    {
        var tick = (long)(_clock.GetElapsedTime(_start).TotalSeconds * TicksPerSecond);
        foreach (var signal in _signals)
        {
            if (!signal.IsFixed && signal.Tick != tick && Touches(signal, table, address, count))
                Show(signal, tick);
        }
    }

    /// <summary>Stops the values that touch a range. If it holds a scale factor, the others follow it.</summary>
    public void Fix(RegisterTable table, int address, int count)
    {
        _decoded = null;
        foreach (var signal in _signals)
            (signal.IsFixed, signal.Tick) = (signal.IsFixed || Touches(signal, table, address, count), -1);
    }

    /// <exception cref="WriteStoppedException">The point cannot hold a value. Then none is stored.</exception>
    public void Fix(PointInfo point, IReadOnlyList<PointValue> values)
    {
        var cells = WireLayout.CellsOf(point).ToList();
        var encoded = values.Select((value, i) => Encode(cells[i], value)).ToList();
        foreach (var cell in cells)
        {
            encoded[cell.Element].CopyTo(_image.From(point.Register!.Table, cell.Start));
            Fix(point.Register.Table, cell.Start, cell.End - cell.Start);
        }
    }

    private static bool Touches(Signal signal, RegisterTable table, int address, int count) =>
        signal.Cell.Point.Register!.Table == table && signal.Cell.Overlaps(address, address + count);

    private void Show(Signal signal, long tick)
    {
        signal.Tick = tick;
        StoreFirst(
            signal.Cell, signal.ValuesAt((double)tick / TicksPerSecond, signal.Cell.Point.ScaleFactor is { } name ? FactorOf(name) : 0));
    }

    private void StoreFirst(RegisterCell cell, IEnumerable<PointValue> values)
    {
        foreach (var value in values)
        {
            try
            {
                Encode(cell, value).CopyTo(_image.From(cell.Point.Register!.Table, cell.Start));
                return;
            }
            catch (WriteStoppedException)
            {
                // It is a sentinel, or just out of range: try the next.
            }
        }
    }

    private byte[] Encode(RegisterCell cell, PointValue value)
    {
        var point = cell.Point;
        var register = cell.Point.Register!;
        var registers = _image.From(register.Table, cell.Start)[..(register.Width * 2)].ToArray();
        if (point.Type == DataType.String)
        {
            if (!value.HasValue && TextCodec.IsNumeric(register))
                throw WriteStoppedException.Refusal(point, "shows its bytes as numbers, so it always has a value");
            TextCodec.Write(register, value.HasValue ? WriteRoute.To(point).EncodeText(value) : "", registers);
        }
        else if (register.Table is RegisterTable.Coil or RegisterTable.Discrete)
        {
            registers[1] = (byte)WriteRoute.To(point).Encode(value, FactorOf);
        }
        else
        {
            var current = WireLayout.Read(register, registers);
            WireLayout.Write(
                register,
                value.HasValue
                    ? WireCodec.Merge(register, current, WriteRoute.To(point).Encode(value, FactorOf))
                    : SentinelOf(point, current),
                registers);
        }

        return registers;
    }

    private static ulong SentinelOf(PointInfo point, ulong current) => point.Register! switch
    {
        { InvalidFields: [var field, ..] } register => WireCodec.Merge(register, current, field),
        { Invalid: [var whole, ..] } => whole,

        // All ones is NaN, and is no BCD number.
        var register when WireCodec.IsFloat(register) || register.Type is WireType.Bcd16 or WireType.Bcd32 => ulong.MaxValue,
        _ => throw WriteStoppedException.Refusal(point, "has no 'invalid' code, so it always has a value"),
    };

    private int FactorOf(string name) =>
        (int)Math.Clamp((_decoded ??= _image.Decode(_info, _clock.GetUtcNow())).GetValue(_info.Find(name)!).Real ?? 0, -10, 10);
}
