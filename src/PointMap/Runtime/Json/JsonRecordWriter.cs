using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PointMap.Runtime;

/// <summary>Writes the published points of one kind of device, with every name encoded beforehand.</summary>
internal sealed class JsonRecordWriter(DeviceInfo info)
{
    private readonly Member[] _members =
    [
        .. info.Points
            .Where(point => point.IsPublished)
            .Select((point, at) => new Member(point, JsonOutput.Encode(at == 0 ? default : ","u8, point.Name, ":"u8))),
    ];

    public void Write(Frame frame, string sourceId, IBufferWriter<byte> destination, bool asMetrics = false)
    {
        if (frame.Info != info)
            throw new ArgumentException("The frame is of another class.", nameof(frame));
        var json = new JsonOutput(destination);
        json.Head(frame.Ticks, sourceId);
        json.Raw(asMetrics ? ",\"metrics\":{"u8 : ",\"values\":{"u8);
        for (var next = 0; next < _members.Length;)
        {
            if (_members[next].IsPlain)
            {
                (next, var length) = WritePlain(next, frame.Words, json.Room(Member.PlainRoom));
                json.Advance(length);
            }
            else
            {
                WriteAny(ref json, _members[next++], frame);
            }
        }

        json.Raw("}}"u8);
        json.Flush();
    }

    /// <summary>Writes members for as long as they are plain and there is room, with one check of that for each.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private (int Next, int Length) WritePlain(int next, long[] words, Span<byte> room)
    {
        var members = _members;
        ref var start = ref MemoryMarshal.GetReference(room);
        var lastStart = room[Member.PlainRoom..].Length;
        var length = 0;
        for (; (uint)next < (uint)members.Length && length <= lastStart; next++)
        {
            var member = members[next];
            if (!member.IsPlain)
                break;
            member.CopyShortKey(ref Unsafe.Add(ref start, (uint)length));
            length += member.KeyLength;
            ref var value = ref Unsafe.Add(ref start, (uint)length);
            length += member.Place.BitsIn(words) is { } bits ? JsonNumbers.Write(ref value, bits, member.Type) : WriteNull(ref value);
        }

        return (next, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteNull(ref byte room)
    {
        Unsafe.WriteUnaligned(ref room, MemoryMarshal.Read<uint>("null"u8));
        return sizeof(uint);
    }

    private static void WriteAny(ref JsonOutput json, Member member, Frame frame)
    {
        json.Raw(member.Key);
        if (!frame.IsGood(member.Slot))
            json.Raw("null"u8);
        else if (member.IsArray)
            WriteArray(ref json, member, frame.Array(member.Slot));
        else if (member.Type == DataType.String)
            json.Text(frame.Text(member.Slot).Memory.Span);
        else
            WriteNumber(ref json, member, frame.Bits(member.Slot));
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
        /// <summary>What a plain member may write to.</summary>
        public const int PlainRoom = ShortKey + JsonNumbers.Room;

        private const int ShortKey = 32;

        private readonly Vector128<byte> _keyStart = Part(key, 0), _keyEnd = Part(key, 16);

        public byte[] Key { get; } = key;

        public int KeyLength { get; } = key.Length;

        /// <summary>One number or bool, without names, and with a short key.</summary>
        public bool IsPlain { get; } =
            point is { IsArray: false, Enum: null, Flags: null, Type: not DataType.String } && key.Length <= ShortKey;

        public SlotPlace Place { get; } = point.Place;

        public PointInfo Point { get; } = point;

        public int Slot { get; } = point.Index;

        public DataType Type { get; } = point.Type;

        public bool IsArray { get; } = point.IsArray;

        /// <summary>By code or by bit.</summary>
        public Dictionary<long, byte[]>? Names { get; } = (point.Enum ?? point.Flags?.Select(flag => (Code: (long)flag.Bit, flag.Name)))
            ?.ToDictionary(entry => entry.Code, entry => JsonOutput.Encode(default, entry.Name, default));

        public ulong FlagMask { get; } = point.FlagMask;

        /// <summary>It also fills the bytes after the key.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void CopyShortKey(ref byte room)
        {
            _keyStart.StoreUnsafe(ref room);
            _keyEnd.StoreUnsafe(ref room, 16);
        }

        private static Vector128<byte> Part(byte[] key, int at) => Vector128.Create<byte>([.. key.Skip(at), .. new byte[16]]);
    }
}
