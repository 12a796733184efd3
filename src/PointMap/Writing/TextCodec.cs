using System.Globalization;
using System.Text;
using PointMap.Polling;
using PointMap.Runtime;

namespace PointMap.Writing;

/// <summary>From a text to the registers of a string.</summary>
internal static class TextCodec
{
    /// <summary>The bytes that a string holds.</summary>
    public static int CapacityOf(RegisterInfo register) => register.Width * (register.TextBytes == TextBytes.Both ? 2 : 1);

    /// <summary>Whether each byte is shown as a number, so that all must be given and none ends the text.</summary>
    public static bool IsNumeric(RegisterInfo register) => register.Encoding is TextEncoding.Hex or TextEncoding.Dotted;

    /// <summary>Why a string cannot hold a text, as the end of a sentence about its point. Null if it can.</summary>
    public static string? Problem(RegisterInfo register, string text)
    {
        var capacity = CapacityOf(register);
        var bytes = BytesOf(register.Encoding, text);
        return register.Encoding switch
        {
            TextEncoding.Hex when bytes?.Length != capacity => $"takes {capacity * 2} hexadecimal digits",
            TextEncoding.Dotted when bytes?.Length != capacity => $"takes {capacity} numbers from 0 to 255, with dots between them",
            _ when text.Contains('\0') => "cannot hold a NUL character",
            _ when bytes is null => $"cannot hold all of this text's characters in {NameOf(register.Encoding)}",
            _ => bytes.Length > capacity ? $"holds {capacity} bytes of {NameOf(register.Encoding)}, not {bytes.Length}" : null,
        };
    }

    /// <summary>The text that a poll would find in some registers.</summary>
    public static string Read(RegisterInfo register, ReadOnlySpan<byte> registers)
    {
        var cell = new TextCell(capacity: 1);
        cell.Load(registers, swapBytes: WireLayout.ByteSwap(register) == 1, register.TextBytes, register.Encoding);
        return cell.ToString();
    }

    /// <summary>Writes text that fits, padded with NUL.</summary>
    public static void Write(RegisterInfo register, string text, Span<byte> registers)
    {
        var bytes = BytesOf(register.Encoding, text) ?? [];
        registers[..(register.Width * 2)].Clear();
        for (var i = 0; i < bytes.Length; i++)
        {
            var place = register.TextBytes switch
            {
                TextBytes.Low => (2 * i) + 1,
                TextBytes.High => 2 * i,
                _ => i,
            };
            registers[place ^ WireLayout.ByteSwap(register)] = bytes[i];
        }
    }

    private static string NameOf(TextEncoding encoding) => encoding switch
    {
        TextEncoding.Latin1 => "Latin-1",
        TextEncoding.Utf16 => "UTF-16",
        _ => "UTF-8",
    };

    /// <summary>Null if the encoding has no bytes for it.</summary>
    private static byte[]? BytesOf(TextEncoding encoding, string text) => encoding switch
    {
        TextEncoding.Latin1 => text.All(character => character <= byte.MaxValue) ? Encoding.Latin1.GetBytes(text) : null,
        TextEncoding.Utf16 => text.Contains('\uFFFF') ? null : Encoding.BigEndianUnicode.GetBytes(text),
        TextEncoding.Hex => text.Length % 2 == 0 && text.All(char.IsAsciiHexDigit) ? Convert.FromHexString(text) : null,
        TextEncoding.Dotted => Dotted(text.Split('.')),
        _ => Encoding.UTF8.GetBytes(text),
    };

    private static byte[]? Dotted(string[] numbers)
    {
        var bytes = new byte[numbers.Length];
        for (var i = 0; i < bytes.Length; i++)
        {
            if (!byte.TryParse(numbers[i], NumberStyles.None, CultureInfo.InvariantCulture, out bytes[i]))
                return null;
        }

        return bytes;
    }
}
