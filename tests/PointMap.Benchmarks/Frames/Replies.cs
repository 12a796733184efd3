using System.Buffers.Binary;

namespace PointMap.Benchmarks.Frames;

/// <summary>Different replies of the <see cref="Hybrid"/> with plausible values, too many for a branch predictor to learn.</summary>
internal static class Replies
{
    public const int Count = 8192, Size = 108;

    public static byte[] Make()
    {
        var (bytes, random) = (new byte[Count * Size], new Random(1));
        for (var start = 0; start < bytes.Length; start += Size)
        {
            var at = start;
            void Words(int count, int low, int high, bool mayBeMissing = false)
            {
                for (; count > 0; count--, at += 2)
                    BinaryPrimitives.WriteUInt16BigEndian(bytes.AsSpan(at), (ushort)(mayBeMissing && random.Next(50) == 0 ? 0x8000 : random.Next(low, high)));
            }

            void Longs(int count, Func<int> next)
            {
                for (; count > 0; count--, at += 4)
                    BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(at), next());
            }

            int Float() => BitConverter.SingleToInt32Bits(random.NextSingle() * 8);
            Words(3, 2200, 2400);
            Words(3, -1600, 1600, mayBeMissing: true);
            Longs(6, () => random.Next(-1000, 4000));
            Words(3, 800, 1000);
            Words(1, 4980, 5020);
            Longs(3, () => (random.Next(65536) << 16) | random.Next(200));
            Longs(3, Float);
            Words(2, 3000, 8000);
            Words(1, -2, 0);
            Words(2, 0, 1500);
            Words(2, 200, 800, mayBeMissing: true);
            Words(1, 300, 800);
            Words(1, 0, 3);
            Words(1, 0, 256);
            Longs(1, () => random.Next(90_000));
            Words(1, 0, 1010);
            Words(1, 0, 101);
            Longs(1, () => 12_000);
            Words(1, 0, 512);
            Longs(1, Float);
            Words(1, -300, 300);
        }

        return bytes;
    }
}
