using System.Buffers.Binary;

namespace PointMap.Tool.Live;

/// <summary>For units that answer a poll from values in memory.</summary>
internal static class ReplyData
{
    /// <summary>Lays registers or bits out as a reply has them.</summary>
    public static void Pack(ushort[] values, RegisterTable table, Span<byte> data)
    {
        data.Clear();
        for (var i = 0; i < values.Length; i++)
        {
            if (table is RegisterTable.Holding or RegisterTable.Input)
                BinaryPrimitives.WriteUInt16BigEndian(data[(i * 2)..], values[i]);
            else if (values[i] != 0)
                data[i / 8] |= (byte)(1 << (i % 8));
        }
    }
}
