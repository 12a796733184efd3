namespace PointMap.Modbus.Protocol;

/// <summary>A Modbus ASCII frame: a colon; the unit id, the PDU and their LRC as hex digits; CR and LF.</summary>
internal static class AsciiFrame
{
    /// <summary>The unit id, the longest PDU and the LRC.</summary>
    public const int MaxContentLength = Pdu.MaxLength + 2;

    public const int MaxLength = (2 * MaxContentLength) + 3;

    private const byte Start = (byte)':';

    private static ReadOnlySpan<byte> End => "\r\n"u8;

    public static int LengthFor(int pduLength) => (2 * (pduLength + 2)) + 3;

    /// <summary>Writes a frame, and gives its length.</summary>
    public static int Write(byte unit, ReadOnlySpan<byte> pdu, Span<byte> frame)
    {
        frame[0] = Start;
        WriteHex(unit, frame[1..]);
        for (var i = 0; i < pdu.Length; i++)
            WriteHex(pdu[i], frame[(3 + (2 * i))..]);
        var length = LengthFor(pdu.Length);
        WriteHex((byte)-(unit + Sum(pdu)), frame[(length - 4)..]);
        End.CopyTo(frame[(length - 2)..]);
        return length;
    }

    /// <summary>The first intact frame, skipping noise. A colon always starts a frame anew.</summary>
    /// <param name="bytes">What was received.</param>
    /// <param name="content">Takes the unit id, the PDU and the LRC.</param>
    public static (int End, int PduLength)? Find(ReadOnlySpan<byte> bytes, Span<byte> content)
    {
        var searched = 0;
        while (bytes[searched..].IndexOf(End) is var lineLength and >= 0)
        {
            var line = bytes.Slice(searched, lineLength);
            searched += lineLength + End.Length;
            var colon = line.LastIndexOf(Start);
            var digits = line[(colon + 1)..];
            if (colon >= 0 && TryDecode(digits, content))
                return (searched, (digits.Length / 2) - 2);
        }

        return null;
    }

    private static bool TryDecode(ReadOnlySpan<byte> digits, Span<byte> content)
    {
        var length = digits.Length / 2;
        if (digits.Length % 2 != 0 || length is < 3 or > MaxContentLength)
            return false;
        for (var i = 0; i < length; i++)
        {
            var high = ValueOf(digits[2 * i]);
            var low = ValueOf(digits[(2 * i) + 1]);
            if (high < 0 || low < 0)
                return false;
            content[i] = (byte)((high << 4) | low);
        }

        return Sum(content[..length]) == 0;
    }

    private static int ValueOf(byte digit) => (char)digit switch
    {
        >= '0' and <= '9' => digit - '0',
        >= 'A' and <= 'F' => digit - 'A' + 10,
        >= 'a' and <= 'f' => digit - 'a' + 10,
        _ => -1,
    };

    private static void WriteHex(byte value, Span<byte> digits)
    {
        digits[0] = "0123456789ABCDEF"u8[value >> 4];
        digits[1] = "0123456789ABCDEF"u8[value & 0xF];
    }

    private static byte Sum(ReadOnlySpan<byte> bytes)
    {
        byte sum = 0;
        foreach (var next in bytes)
            sum += next;
        return sum;
    }
}
