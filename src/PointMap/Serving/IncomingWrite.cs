using System.Buffers.Binary;
using PointMap.Polling;
using PointMap.Runtime;
using PointMap.Writing;

namespace PointMap.Serving;

/// <summary>Turns a client's write into values, and holds them to the rules of a write to the device itself.</summary>
internal sealed class IncomingWrite
{
    private readonly DeviceInfo _info;
    private readonly List<RegisterCell> _cells;
    private readonly int _address;
    private readonly byte[] _bytes;
    private readonly Func<PointInfo, PointValue> _latestValueOf;

    public IncomingWrite(
        DeviceInfo info, List<RegisterCell> cells, int address, ReadOnlySpan<ushort> values, Func<PointInfo, PointValue> latestValueOf)
    {
        _info = info;
        _cells = cells;
        _address = address;
        _latestValueOf = latestValueOf;
        _bytes = new byte[values.Length * 2];
        for (var i = 0; i < values.Length; i++)
            BinaryPrimitives.WriteUInt16BigEndian(_bytes.AsSpan(i * 2), values[i]);
    }

    /// <exception cref="ServingException">A value is not allowed.</exception>
    public List<PointWrite> Decode()
    {
        try
        {
            return [.. _cells.GroupBy(cell => cell.Point).Select(DecodePoint)];
        }
        catch (WriteStoppedException refusal)
        {
            throw new ServingException(RequestResult.IllegalValue, refusal.Message);
        }
    }

    private PointWrite DecodePoint(IGrouping<PointInfo, RegisterCell> cells)
    {
        var values = new PointValue[cells.Key.Length ?? 1];
        foreach (var cell in cells)
            values[cell.Element] = cell.Point.Type == DataType.String ? TextOf(cell) : NumberOf(cell);
        return new(cells.Key, values);
    }

    private ReadOnlySpan<byte> BytesOf(RegisterCell cell) => _bytes.AsSpan((cell.Start - _address) * 2, (cell.End - cell.Start) * 2);

    private PointValue TextOf(RegisterCell cell)
    {
        var register = cell.Point.Register!;
        var decoded = new TextCell(capacity: 1);
        decoded.Load(BytesOf(cell), WireLayout.ByteSwap(register) == 1, register.TextBytes, register.Encoding);
        var text = decoded.ToString();

        // Decoding puts this character in the place of bytes that are no text.
        if (text.Contains('\uFFFD'))
            throw WriteStoppedException.Refusal(cell.Point, "was given bytes that are no text in its encoding");
        return WriteRoute.To(cell.Point).EncodeText(text);
    }

    private PointValue NumberOf(RegisterCell cell)
    {
        var point = cell.Point;
        var register = FieldCodec.WireOf(point);
        var whole = WireLayout.Read(register, BytesOf(cell));
        if (WireCodec.IsSentinel(register, whole))
            throw WriteStoppedException.Refusal(point, $"cannot take 0x{whole:X}, which means \"no value\"");

        var exponent = ExponentOf(point);
        var field = (whole & WireLayout.MaskOf(register)) >> register.FirstBit;
        var value = FieldCodec.Decode(point, field, exponent);
        if (!value.HasValue || Overflows(cell, whole))
            throw WriteStoppedException.Refusal(point, $"cannot take 0x{whole:X}, which is no value of its type");
        WriteRoute.To(point).Encode(value, _ => exponent);
        return value;
    }

    /// <summary>300 in the register of a lone <c>uint8</c> must not be taken for 44.</summary>
    private bool Overflows(RegisterCell cell, ulong whole)
    {
        var register = cell.Point.Register!;
        if (register is not { Type: WireType.Int8 or WireType.UInt8, BitCount: 0 } || whole <= byte.MaxValue)
            return false;
        var isSignExtended = register is { Type: WireType.Int8, Sign: SignFormat.Complement } && whole == (ushort)(sbyte)whole;
        var neighbours = _info.Points.Where(other => other != cell.Point && other.Register?.Table == register.Table);
        return !isSignExtended && !neighbours.SelectMany(WireLayout.CellsOf).Any(other => other.Overlaps(cell.Start, cell.End));
    }

    /// <summary>A factor that the same request writes is the one that the client meant.</summary>
    private int ExponentOf(PointInfo point)
    {
        if (point.ScaleFactor is not { } name)
            return 0;
        var factor = _info.Find(name)!;
        var sources = PointSources.Of(_info, factor);
        var value = _cells.FindAll(cell => sources.Contains(cell.Point)) switch
        {
            [] => _latestValueOf(factor),
            [var written] when written.Point == factor => NumberOf(written),
            _ => throw WriteStoppedException.Refusal(point, $"cannot be written together with what its scale factor '{name}' comes from"),
        };
        return FieldCodec.ExponentOf(point, value)
            ?? throw WriteStoppedException.Refusal(point, $"needs its scale factor '{name}', which has no value from -10 to 10");
    }
}
