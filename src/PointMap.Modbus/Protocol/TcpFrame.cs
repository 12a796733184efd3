using System.Buffers.Binary;

namespace PointMap.Modbus.Protocol;

/// <summary>A Modbus TCP frame: transaction id, protocol id 0, length, unit id, PDU.</summary>
internal static class TcpFrame
{
    public const int HeaderLength = 7;
    public const int MaxLength = HeaderLength + Pdu.MaxLength;
    public const int Incomplete = 0, Malformed = -1;

    /// <summary>Puts the header before a PDU that is already in place, and gives the frame's length.</summary>
    public static int Wrap(Span<byte> frame, ushort transaction, byte unit, int pduLength)
    {
        BinaryPrimitives.WriteUInt16BigEndian(frame, transaction);
        BinaryPrimitives.WriteInt32BigEndian(frame[2..], pduLength + 1);
        frame[6] = unit;
        return HeaderLength + pduLength;
    }

    /// <summary>The length of the frame that the bytes start with, or <see cref="Incomplete"/> or <see cref="Malformed"/>.</summary>
    public static int Measure(ReadOnlySpan<byte> bytes)
    {
        // The protocol id and the length's high byte are all zero.
        if (bytes.Length > 2 && bytes[2..Math.Min(bytes.Length, 5)].ContainsAnyExcept((byte)0))
            return Malformed;
        if (bytes.Length < HeaderLength - 1)
            return Incomplete;
        var length = HeaderLength - 1 + bytes[5];
        if (length is <= HeaderLength or > MaxLength)
            return Malformed;
        return length <= bytes.Length ? length : Incomplete;
    }

    public static ushort TransactionOf(ReadOnlySpan<byte> frame) => BinaryPrimitives.ReadUInt16BigEndian(frame);

    /// <summary>The bytes of the unit id and the PDU, as the header states them.</summary>
    public static int LengthOf(ReadOnlySpan<byte> frame) => BinaryPrimitives.ReadUInt16BigEndian(frame[4..]);

    public static byte UnitOf(ReadOnlySpan<byte> frame) => frame[6];
}
