using System.Buffers.Binary;
using PointMap.Polling;
using PointMap.Runtime;
using PointMap.Writing;

namespace PointMap.Serving;

/// <summary>The registers of values that may overlap, such that a client reads each one rightly or as "no value".</summary>
internal sealed class GroupImage
{
    private readonly CellGroup _group;
    private readonly byte[] _bytes;

    /// <summary>The bits of <see cref="_bytes"/> that came from a value.</summary>
    private readonly byte[] _known;

    /// <exception cref="ServingException">A point has no value, and the registers cannot say so.</exception>
    public GroupImage(CellGroup group, Reading[] readings)
    {
        _group = group;
        _bytes = new byte[(group.End - group.Start) * 2];
        _known = new byte[_bytes.Length];

        List<RegisterCell> absent = [];
        foreach (var reading in readings.OrderBy(reading => Precedence(reading.Cell.Point)))
        {
            // A client's request may span a write-only point, and does not look at it.
            if (!TryPut(reading) && reading.Cell.Point.IsPolled)
                absent.Add(reading.Cell);
        }

        // Another view of the same bits may have given them all.
        absent.RemoveAll(IsKnown);
        if (absent.Count > 0)
            ShowAsAbsent(absent);
    }

    /// <summary>Fills in the part that lies in a client's range.</summary>
    public void CopyTo(int address, Span<ushort> values)
    {
        var end = Math.Min(_group.End, address + values.Length);
        for (var at = Math.Max(_group.Start, address); at < end; at++)
            values[at - address] = BinaryPrimitives.ReadUInt16BigEndian(_bytes.AsSpan((at - _group.Start) * 2));
    }

    /// <summary>Where views overlap, the later wins. Text may have been trimmed, and a scaled number rounded.</summary>
    private static int Precedence(PointInfo point) => point switch
    {
        { IsPolled: false } => 0,
        { Type: DataType.String } or { Register.Type: WireType.Bool } => 1,
        { Type: DataType.Float32 or DataType.Float64 } => 2,
        { Register.BitCount: 0 } => 3,
        _ => 4,
    };

    private static ulong? SentinelOf(RegisterInfo register, ulong current) => register switch
    {
        { InvalidFields: [var field, ..] } => WireCodec.Merge(register, current, field),
        { Invalid: [var low, ..], Type: WireType.Int8 or WireType.UInt8 } => (current & 0xFF00) | low,
        { Invalid: [var whole, ..] } => whole,
        { Type: WireType.Float16 } => 0x7E00,
        { Type: WireType.Float32 } => 0x7FC0_0000,
        { Type: WireType.Float64 } => 0x7FF8_0000_0000_0000,
        _ => null,
    };

    private Span<byte> Part(byte[] bytes, RegisterCell cell) => bytes.AsSpan((cell.Start - _group.Start) * 2, (cell.End - cell.Start) * 2);

    /// <summary>False if there is no value, or none that the registers can hold.</summary>
    private bool TryPut(Reading reading)
    {
        var (cell, value, factor) = reading;
        if (!value.HasValue)
            return false;
        if (cell.Point.Type == DataType.String)
            return TryPutText(cell, value.ToString());
        if (FieldCodec.ExponentOf(cell.Point, factor) is not { } exponent
            || FieldCodec.Encode(cell.Point, value, exponent) is not { } field)
            return false;

        var register = WireOf(cell);
        var known = WireLayout.Read(register, Part(_known, cell));
        var whole = WireCodec.Merge(register, WireLayout.Read(register, Part(_bytes, cell)), field);

        // A client may take a byte that has its register to itself for an int16.
        if (register is { Type: WireType.Int8, Sign: SignFormat.Complement, BitCount: 0 } && _group.Cells.Length == 1)
            whole = (ushort)(sbyte)field;
        WireLayout.Write(register, whole, Part(_bytes, cell));
        WireLayout.Write(register, known | WireLayout.MaskOf(register), Part(_known, cell));
        return true;
    }

    private bool TryPutText(RegisterCell cell, string text)
    {
        var register = cell.Point.Register!;
        if (TextCodec.Problem(register, text) is not null)
            return false;

        // A text that takes one byte of each register leaves the other to its neighbours.
        var mask = TextMaskOf(register);
        var encoded = new byte[mask.Length];
        TextCodec.Write(register, text, encoded);
        var bytes = Part(_bytes, cell);
        var known = Part(_known, cell);
        for (var i = 0; i < mask.Length; i++)
        {
            bytes[i] = (byte)((bytes[i] & ~mask[i]) | encoded[i]);
            known[i] |= mask[i];
        }

        return true;
    }

    private bool IsKnown(RegisterCell cell)
    {
        var mask = MaskOf(cell);
        var known = Part(_known, cell);
        for (var i = 0; i < mask.Length; i++)
        {
            if ((known[i] & mask[i]) != mask[i])
                return false;
        }

        return true;
    }

    private void ShowAsAbsent(List<RegisterCell> absent)
    {
        var before = _bytes.ToArray();

        // An empty text is all zeros already. A field's own code comes first, so that it cannot spoil one for the whole register.
        var numbers = absent.Where(cell => cell.Point.Type != DataType.String);
        foreach (var cell in numbers.OrderBy(cell => cell.Point.Register!.InvalidFields.Count == 0))
        {
            var register = WireOf(cell);
            if (!ReadsAsAbsent(cell) && SentinelOf(register, WireLayout.Read(register, Part(_bytes, cell))) is { } sentinel)
                WireLayout.Write(register, sentinel, Part(_bytes, cell));
        }

        // A code may have covered a neighbour's value, or another code.
        foreach (var cell in _group.Cells.Where(cell => cell.Point.IsPolled && !ReadsAsAbsent(cell)))
        {
            if (absent.Contains(cell))
                throw Failure($"'{cell.Point}' has no value that its registers can hold, and no 'invalid' code to say so.");
            if (HasChanged(cell, before))
                throw Failure($"'{absent[0].Point}' has no value, and its 'invalid' code would give '{cell.Point}' a wrong one.");
        }
    }

    private bool HasChanged(RegisterCell cell, byte[] before)
    {
        var mask = MaskOf(cell);
        return Enumerable.Range(0, mask.Length).Any(i => ((Part(before, cell)[i] ^ Part(_bytes, cell)[i]) & mask[i]) != 0);
    }

    private bool ReadsAsAbsent(RegisterCell cell)
    {
        var register = WireOf(cell);
        if (cell.Point.Type == DataType.String)
            return !TextCodec.IsNumeric(register) && !HasChanged(cell, new byte[_bytes.Length]);
        var whole = WireLayout.Read(register, Part(_bytes, cell));
        return WireCodec.IsSentinel(register, whole) || (WireCodec.IsFloat(register) && FieldCodec.RawOf(cell.Point, whole) is null);
    }

    private static ServingException Failure(string message) => new(RequestResult.DeviceFailure, message);

    private static RegisterInfo WireOf(RegisterCell cell) => FieldCodec.WireOf(cell.Point);

    /// <summary>The bits of its registers that belong to a value.</summary>
    private static byte[] MaskOf(RegisterCell cell)
    {
        var register = WireOf(cell);
        if (cell.Point.Type == DataType.String)
            return TextMaskOf(register);
        var mask = new byte[register.Width * 2];
        WireLayout.Write(register, WireLayout.MaskOf(register), mask);
        return mask;
    }

    private static byte[] TextMaskOf(RegisterInfo register)
    {
        var mask = new byte[register.Width * 2];
        for (var i = 0; i < mask.Length; i++)
        {
            var side = i % 2 == 0 ? TextBytes.High : TextBytes.Low;
            if (register.TextBytes == TextBytes.Both || register.TextBytes == side)
                mask[i ^ WireLayout.ByteSwap(register)] = byte.MaxValue;
        }

        return mask;
    }
}
