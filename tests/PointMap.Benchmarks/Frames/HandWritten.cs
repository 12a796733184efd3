using System.Buffers.Binary;
using System.Numerics;
using System.Text.Json;

namespace PointMap.Benchmarks.Frames;

/// <summary>The <see cref="Hybrid"/> as a careful programmer would write it: straight-line code, plain fields and a mask of what is missing.</summary>
internal sealed class HandWritten
{
    private static readonly double[] Powers = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10];
    private static readonly JsonEncodedText[] Names = [.. Hybrid.Definition.Points.Select(point => JsonEncodedText.Encode(point.Name))];
    private static readonly JsonEncodedText TimeName = JsonEncodedText.Encode("time"), SourceName = JsonEncodedText.Encode("source"), ValuesName = JsonEncodedText.Encode("values");

    private double _v1, _v2, _v3, _i1, _i2, _i3, _q1, _q2, _q3, _pf1, _pf2, _pf3, _hertz, _dcV1, _dcV2, _dcI1, _dcI2, _sink, _cabinet, _outside, _soc, _neutral;
    private double _reactive, _dcPower, _load, _efficiency, _hottest, _current, _meanVolts, _peakVolts, _derated, _apparent, _fahrenheit, _drift, _distorted, _charge;
    private float _thd1, _thd2, _thd3, _insulation;
    private int _p1, _p2, _p3, _dcSf, _status, _alarms, _limit, _fan, _warnings;
    private uint _imported, _exported, _varh, _hours, _rated;
    private long _power, _net;
    private bool _relay, _tripped, _ready, _exporting;
    private Missing _missing;
    private DateTime _time;

    [Flags]
    private enum Missing
    {
        None = 0,
        I1 = 1,
        I2 = 2,
        I3 = 4,
        Thd1 = 8,
        Thd2 = 16,
        Thd3 = 32,
        Dc = 64,
        Sink = 128,
        Cabinet = 256,
        Soc = 512,
        Insulation = 1024,
        Load = 2048,
        Efficiency = 4096,
        Ready = 8192,
    }

    public double Result => _apparent;

    public void Load(ReadOnlySpan<byte> reply)
    {
        var data = reply[..Replies.Size];
        var missing = Missing.None;
        (_v1, _v2, _v3) = (U16(data, 0) / 10d, U16(data, 1) / 10d, U16(data, 2) / 10d);
        var (i1, i2, i3, sink, cabinet) = (I16(data, 3), I16(data, 4), I16(data, 5), I16(data, 39), I16(data, 40));
        (_i1, _i2, _i3, _sink, _cabinet) = (i1 / 100d, i2 / 100d, i3 / 100d, sink / 10d, cabinet / 10d);
        missing |= (i1 == short.MinValue ? Missing.I1 : 0) | (i2 == short.MinValue ? Missing.I2 : 0) | (i3 == short.MinValue ? Missing.I3 : 0);
        missing |= (sink == short.MinValue ? Missing.Sink : 0) | (cabinet == short.MinValue ? Missing.Cabinet : 0);
        (_p1, _p2, _p3) = (I32(data, 6), I32(data, 8), I32(data, 10));
        (_q1, _q2, _q3) = (I32(data, 12) / 10d, I32(data, 14) / 10d, I32(data, 16) / 10d);
        (_pf1, _pf2, _pf3, _hertz) = (I16(data, 18) / 1000d, I16(data, 19) / 1000d, I16(data, 20) / 1000d, U16(data, 21) / 100d);
        (_imported, _exported, _varh) = (Swapped(data, 22), Swapped(data, 24), Swapped(data, 26));
        (_thd1, _thd2, _thd3, _insulation) = (F32(data, 28), F32(data, 30), F32(data, 32), F32(data, 51));
        missing |= (float.IsFinite(_thd1) ? 0 : Missing.Thd1) | (float.IsFinite(_thd2) ? 0 : Missing.Thd2) | (float.IsFinite(_thd3) ? 0 : Missing.Thd3);
        missing |= float.IsFinite(_insulation) ? 0 : Missing.Insulation;
        _dcSf = I16(data, 36);
        if (_dcSf is < -10 or > 10)
            missing |= Missing.Dc;
        else if (_dcSf < 0)
            (_dcV1, _dcV2) = (U16(data, 34) / Powers[-_dcSf], U16(data, 35) / Powers[-_dcSf]);
        else
            (_dcV1, _dcV2) = (U16(data, 34) * Powers[_dcSf], U16(data, 35) * Powers[_dcSf]);
        (_dcI1, _dcI2, _outside) = (U16(data, 37) / 100d, U16(data, 38) / 100d, (U16(data, 41) - 400) / 10d);
        (_status, _alarms, _hours, _soc) = (U16(data, 42), U16(data, 43), (uint)I32(data, 44), U16(data, 46) / 10d);
        (_limit, _rated, _fan, _relay, _neutral) = (U16(data, 47), (uint)I32(data, 48), U16(data, 50) & 15, (U16(data, 50) & 256) != 0, I16(data, 53) / 100d);
        _missing = missing | (_soc > 100 ? Missing.Soc : 0);
    }

    public void Evaluate(DateTimeOffset time)
    {
        var missing = _missing & ~(Missing.Load | Missing.Efficiency | Missing.Ready);
        _time = time.UtcDateTime;
        (_power, _reactive, _net, _tripped) = ((long)_p1 + _p2 + _p3, _q1 + _q2 + _q3, (long)_imported - _exported, (_alarms & 8) != 0);
        _dcPower = (_dcV1 * _dcI1) + (_dcV2 * _dcI2);
        _load = _power * 100d / _rated;
        _efficiency = _power * 100 / _dcPower;
        missing |= (_rated == 0 ? Missing.Load : 0) | ((missing & Missing.Dc) != 0 || _dcPower <= 0 ? Missing.Efficiency : 0);
        _hottest = (missing & Missing.Sink) == 0 && _sink > _cabinet ? _sink : _cabinet;
        _ready = _status == 1 && _soc > 20;
        missing |= _status == 1 && (missing & Missing.Soc) != 0 ? Missing.Ready : 0;
        _current = ((missing & Missing.I1) == 0 ? _i1 : 0) + ((missing & Missing.I2) == 0 ? _i2 : 0) + ((missing & Missing.I3) == 0 ? _i3 : 0);
        (_meanVolts, _peakVolts) = (Math.Round((_v1 + _v2 + _v3) / 3, 1, MidpointRounding.AwayFromZero), Math.Max(_v1, Math.Max(_v2, _v3)));
        (_exporting, _warnings) = (_power < 0, _alarms & 0xF0);
        _derated = (missing & Missing.Sink) == 0 && _sink > 70 ? _limit * 0.5 : _limit;
        _apparent = Math.Sqrt(((double)_power * _power) + (_reactive * _reactive));
        (_fahrenheit, _drift, _distorted, _charge) = ((1.8 * _outside) + 32, Math.Abs(_hertz - 50), _thd1 > 5 ? 1 : 0, _soc > 95 ? 0 : _rated * 0.2);
        _missing = missing;
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        var at = 0;
        bool Has(Missing flag)
        {
            if ((_missing & flag) != 0)
                json.WriteNull(Names[at++]);
            return (_missing & flag) == 0;
        }

        void Reals(Missing flag, params ReadOnlySpan<double> values)
        {
            foreach (var value in values)
            {
                if (Has(flag))
                    json.WriteNumber(Names[at++], value);
            }
        }

        void Integers(params ReadOnlySpan<long> values)
        {
            foreach (var value in values)
                json.WriteNumber(Names[at++], value);
        }

        void Single(Missing flag, float value)
        {
            if (Has(flag))
                json.WriteNumber(Names[at++], value);
        }

        void Bool(Missing flag, bool value)
        {
            if (Has(flag))
                json.WriteBoolean(Names[at++], value);
        }

        json.WriteStartObject();
        json.WriteString(TimeName, _time);
        json.WriteString(SourceName, "Hybrid");
        json.WriteStartObject(ValuesName);
        Reals(0, _v1, _v2, _v3);
        Reals(Missing.I1, _i1);
        Reals(Missing.I2, _i2);
        Reals(Missing.I3, _i3);
        Integers(_p1, _p2, _p3);
        Reals(0, _q1, _q2, _q3, _pf1, _pf2, _pf3, _hertz);
        Integers(_imported, _exported, _varh);
        Single(Missing.Thd1, _thd1);
        Single(Missing.Thd2, _thd2);
        Single(Missing.Thd3, _thd3);
        Reals(Missing.Dc, _dcV1, _dcV2);
        Integers(_dcSf);
        Reals(0, _dcI1, _dcI2);
        Reals(Missing.Sink, _sink);
        Reals(Missing.Cabinet, _cabinet);
        Reals(0, _outside);
        Integers(_status, _alarms, _hours);
        Reals(Missing.Soc, _soc);
        Integers(_limit, _rated, _fan);
        Bool(0, _relay);
        Single(Missing.Insulation, _insulation);
        Reals(0, _neutral);
        Integers(_power);
        Reals(0, _reactive);
        Integers(_net);
        Bool(0, _tripped);
        Reals(Missing.Dc, _dcPower);
        Reals(Missing.Load, _load);
        Reals(Missing.Efficiency, _efficiency);
        Reals(Missing.Cabinet, _hottest);
        Bool(Missing.Ready, _ready);
        Reals(0, _current, _meanVolts, _peakVolts);
        Bool(0, _exporting);
        Reals(0, _derated);
        Integers(_warnings);
        Reals(0, _apparent, _fahrenheit, _drift);
        Reals(Missing.Thd1, _distorted);
        Reals(Missing.Soc, _charge);
        json.WriteEndObject();
        json.WriteEndObject();
        json.Flush();
    }

    private static ushort U16(ReadOnlySpan<byte> data, int at) => BinaryPrimitives.ReadUInt16BigEndian(data.Slice(at * 2, 2));

    private static short I16(ReadOnlySpan<byte> data, int at) => BinaryPrimitives.ReadInt16BigEndian(data.Slice(at * 2, 2));

    private static int I32(ReadOnlySpan<byte> data, int at) => BinaryPrimitives.ReadInt32BigEndian(data.Slice(at * 2, 4));

    private static float F32(ReadOnlySpan<byte> data, int at) => BitConverter.Int32BitsToSingle(I32(data, at));

    private static uint Swapped(ReadOnlySpan<byte> data, int at) => BitOperations.RotateLeft((uint)I32(data, at), 16);
}
