using System.Buffers;
using System.Numerics;

namespace PointMap.Runtime;

/// <summary>Writes the published points of one kind of device, with every name encoded beforehand.</summary>
internal sealed class JsonRecordWriter(DeviceInfo info)
{
    private readonly Member[] _members = [.. info.Points.Where(point => point.IsPublished).Select((point, at) => new Member(point, JsonOutput.Encode(at == 0 ? default : ","u8, point.Name, ":"u8)))];

    public void Write(Frame frame, string sourceId, IBufferWriter<byte> destination, bool asMetrics = false)
    {
        var json = new JsonOutput(destination);
        json.Head(frame.Ticks, sourceId);
        json.Raw(asMetrics ? ",\"metrics\":{"u8 : ",\"values\":{"u8);
        foreach (var member in _members)
        {
            if (member.IsPlain && frame.IsGood(member.Slot))
            {
                json.Member(member.PaddedKey, member.KeyLength, frame.Bits(member.Slot), member.Type);
                continue;
            }

            json.Raw(member.PaddedKey.AsSpan(0, member.KeyLength));
            if (!frame.IsGood(member.Slot))
                json.Raw("null"u8);
            else if (member.IsArray)
                WriteArray(ref json, member, frame.Array(member.Slot));
            else if (member.Type == DataType.String)
                json.Text(frame.Text(member.Slot).Memory.Span);
            else
                WriteNumber(ref json, member, frame.Bits(member.Slot));
        }

        json.Raw("}}"u8);
        json.Flush();
    }

    private static void WriteArray(ref JsonOutput json, Member member, ArrayCell array)
    {
        json.Raw("["u8);
        for (var i = 0; i < array.Length; i++)
        {
            json.Raw(i > 0 ? ","u8 : default);
            if (!array.IsGood(i))
                json.Raw("null"u8);
            else if (member.Type == DataType.String)
                json.Text(array.Text(i).Memory.Span);
            else
                WriteNumber(ref json, member, array.GetInteger(i));
        }

        json.Raw("]"u8);
    }

    internal static void WriteNumber(ref JsonOutput json, Member member, long bits)
    {
        if (member.FlagMask != 0)
            WriteFlags(ref json, member, (ulong)bits & member.FlagMask);
        else if (member.Names is not null && member.Names.TryGetValue(Codes.First(member.Point, bits), out var name))
            json.Raw(name);
        else
            json.Scalar(bits, member.Type);
    }

    private static void WriteFlags(ref JsonOutput json, Member member, ulong bits)
    {
        json.Raw("["u8);
        for (var rest = bits; rest != 0; rest &= rest - 1)
        {
            json.Raw(rest != bits ? ","u8 : default);
            var bit = BitOperations.TrailingZeroCount(rest);
            if (member.Names!.TryGetValue(bit, out var name))
                json.Raw(name);
            else
                json.Scalar(bit, DataType.Int32);
        }

        json.Raw("]"u8);
    }

    internal sealed class Member(PointInfo point, byte[] key)
    {
        public byte[] PaddedKey { get; } = [.. key, .. new byte[-key.Length & 15]];

        public int KeyLength { get; } = key.Length;

        /// <summary>One number or bool, without names.</summary>
        public bool IsPlain { get; } = point is { IsArray: false, Enum: null, Flags: null, Type: not DataType.String };

        public PointInfo Point { get; } = point;

        public int Slot { get; } = point.Index;

        public DataType Type { get; } = point.Type;

        public bool IsArray { get; } = point.IsArray;

        /// <summary>By code or by bit.</summary>
        public Dictionary<long, byte[]>? Names { get; } = (point.Enum ?? point.Flags?.Select(flag => (Code: (long)flag.Bit, flag.Name)))
            ?.ToDictionary(entry => entry.Code, entry => JsonOutput.Encode(default, entry.Name, default));

        /// <summary>Leaves out the copies of a signed value's top bit.</summary>
        public ulong FlagMask { get; } = point.Flags is null ? 0 : point.Type switch
        {
            DataType.Int8 => byte.MaxValue,
            DataType.Int16 => ushort.MaxValue,
            DataType.Int32 => uint.MaxValue,
            _ => ulong.MaxValue,
        };
    }
}
