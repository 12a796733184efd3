using System.Buffers.Binary;
using System.Numerics;
using System.Text.RegularExpressions;

namespace PointMap.Benchmarks.Frames;

/// <summary>
/// The <see cref="Hybrid"/> as gateways run it from configuration: a table-driven decoder, and formulas that a library
/// has parsed beforehand. Values live in one array of doubles, with NaN for no value.
/// </summary>
internal sealed partial class Interpreted
{
    private const int Registers = 40;

    /// <summary>In a syntax that both libraries read once the names of functions are adapted.</summary>
    private static readonly string[] Formulas =
    [
        "P1 + P2 + P3", "Q1 + Q2 + Q3", "Imported - Exported", "Floor(Alarms / 8.0) % 2.0", "DcV1 * DcI1 + DcV2 * DcI2",
        "Power * 100.0 / Rated", "DcPower > 0.0 ? Power * 100.0 / DcPower : None", "Sink > Cabinet ? Sink : Cabinet", "Status == 1.0 && Soc > 20.0 ? 1.0 : 0.0",
        "(I1 > -999.0 ? I1 : 0.0) + (I2 > -999.0 ? I2 : 0.0) + (I3 > -999.0 ? I3 : 0.0)",
        "Round((V1 + V2 + V3) / 3.0, 1)", "Max(V1, Max(V2, V3))", "Power < 0.0 ? 1.0 : 0.0", "Sink > 70.0 ? Limit * 0.5 : Limit", "Alarms - Alarms % 16.0",
        "Sqrt(Power * Power + Reactive * Reactive)", "1.8 * Outside + 32.0", "Abs(Hertz - 50.0)", "Thd1 > 5.0 ? 1.0 : 0.0", "Soc > 95.0 ? 0.0 : Rated * 0.2",
    ];

    private static readonly Dictionary<string, int> Slots = Hybrid.Definition.Points.Select(point => point.Name).Append("None").Index().ToDictionary(slot => slot.Item, slot => slot.Index);

    private readonly Row[] _table = [.. Hybrid.Definition.Points.Take(Registers).Select(point => new Row(point)).OrderBy(row => row.Factor >= 0)];
    private readonly Func<double[], double>[] _formulas;

    private Interpreted(Func<string, double[], Func<double[], double>> prepare) => _formulas = [.. Formulas.Select(formula => prepare(formula, Values))];

    public double[] Values { get; } = [.. Slots.Select(_ => double.NaN)];

    public static Interpreted WithDynamicExpresso() => new((formula, _) => new DynamicExpresso.Interpreter().ParseAsDelegate<Func<double[], double>>(
        Word().Replace(formula, word => Slots.TryGetValue(word.Value, out var slot) ? $"v[{slot}]" : $"Math.{word.Value}"), "v"));

    public static Interpreted WithNCalc() => new((formula, values) =>
    {
        var expression = new NCalc.Expression(formula);
        foreach (var name in Word().Matches(formula).Select(word => word.Value).Where(Slots.ContainsKey))
        {
            var slot = Slots[name];
            expression.DynamicParameters[name] = _ => values[slot];
        }

        return _ => Convert.ToDouble(expression.Evaluate(), null);
    });

    public void LoadAndEvaluate(ReadOnlySpan<byte> reply)
    {
        var values = Values;
        foreach (var row in _table)
            values[row.Slot] = row.Decode(reply, values);
        for (var i = 0; i < _formulas.Length; i++)
            values[Registers + i] = _formulas[i](values);
    }

    [GeneratedRegex("[A-Z][A-Za-z0-9]*")]
    private static partial Regex Word();

    private sealed class Row(PointInfo point)
    {
        private readonly int _offset = point.Register!.Address * 2, _firstBit = point.Register.FirstBit, _bitCount = point.Register.BitCount;
        private readonly WireType _type = point.Register.Type;
        private readonly bool _swapsWords = point.Register.ByteOrder == ByteOrder.CDAB;
        private readonly long _invalid = point.Register.Invalid is [var bits] ? (long)bits : -1;
        private readonly double _scale = (double)point.Scale, _addend = (double)point.Offset, _max = point.Max ?? double.MaxValue;

        public int Slot { get; } = point.Index;

        public int Factor { get; } = point.ScaleFactor is null ? -1 : Slots[point.ScaleFactor];

        public double Decode(ReadOnlySpan<byte> reply, double[] values)
        {
            uint bits = _type <= WireType.UInt16 ? BinaryPrimitives.ReadUInt16BigEndian(reply[_offset..]) : BinaryPrimitives.ReadUInt32BigEndian(reply[_offset..]);
            if (bits == _invalid)
                return double.NaN;
            bits = _swapsWords ? BitOperations.RotateLeft(bits, 16) : _bitCount > 0 ? (bits >> _firstBit) & ((1u << _bitCount) - 1) : bits;
            var raw = _type switch { WireType.Int16 => (short)bits, WireType.Int32 => (int)bits, WireType.Float32 => BitConverter.UInt32BitsToSingle(bits), _ => (double)bits };
            var value = (raw * _scale * (Factor < 0 ? 1 : Math.Pow(10, values[Factor]))) + _addend;
            return value <= _max ? value : double.NaN;
        }
    }
}
