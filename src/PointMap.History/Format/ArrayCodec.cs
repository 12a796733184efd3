using System.Text;
using PointMap.Runtime;

namespace PointMap.History.Format;

/// <summary>An array's bytes: its length, then for each element a tag and, if it is Good, the value.</summary>
internal static class ArrayCodec
{
    public static void Write(ByteWriter bytes, ArrayCell array, DataType type)
    {
        bytes.Unsigned((ulong)array.Length);
        for (var i = 0; i < array.Length; i++)
        {
            bytes.Byte(Tag.Of(array.QualityOf(i)));
            if (!array.IsGood(i))
                continue;
            if (type == DataType.String)
            {
                bytes.Unsigned((ulong)Encoding.UTF8.GetByteCount(array.Text(i).Memory.Span));
                bytes.Text(array.Text(i).Memory.Span);
            }
            else if (type is DataType.Float32 or DataType.Float64)
            {
                bytes.Int64(array.GetInteger(i));
            }
            else
            {
                bytes.Signed(array.GetInteger(i));
            }
        }
    }

    /// <summary>If the point's length has changed, elements past the stored ones have no value.</summary>
    public static void Read(ReadOnlySpan<byte> stored, DataType type, PointInfo point, ArrayCell array)
    {
        var bytes = new ByteReader(stored);
        var length = (int)bytes.Unsigned();
        array.Resize(point.Length ?? length);
        array.Clear(Quality.NoValue);
        for (var i = 0; i < Math.Min(length, array.Length); i++)
        {
            var quality = Tag.QualityOf(bytes.Byte());
            if (quality != Quality.Good)
                array.Mark(i, quality);
            else if (type == DataType.String)
                array.Set(i, (0, quality), Encoding.UTF8.GetString(bytes.Take((int)bytes.Unsigned())));
            else if (StoredValues.Convert(type, type is DataType.Float32 or DataType.Float64 ? bytes.Int64() : bytes.Signed(), point) is { } bits)
                array.Set(i, (bits, quality), default);
        }
    }
}
