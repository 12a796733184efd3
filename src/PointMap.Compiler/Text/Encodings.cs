using System.Text;

namespace PointMap.Compiler.Text;

/// <summary>Decodes files as editors and spreadsheets save them.</summary>
internal static class Encodings
{
    /// <summary>Windows-1252 from 0x80 to 0x9F. Its other bytes are Latin-1.</summary>
    private const string WindowsExtras = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    public static SourceFile Decode(string path, byte[] bytes)
    {
        var text = Unicode(bytes);
        var decoding = Decoding.Unicode;
        if (text is null)
            (text, decoding) =
                (new string([.. bytes.Select(b => b is >= 0x80 and < 0xA0 ? WindowsExtras[b - 0x80] : (char)b)]), Decoding.Windows1252);
        return new(path, text.TrimStart('\uFEFF'), text.Contains("\0") ? Decoding.Garbled : decoding);
    }

    private static string? Unicode(byte[] bytes)
    {
        // Without a byte-order mark, UTF-16 shows by the zeros beside its ASCII characters.
        var zeros = new int[2];
        for (var i = 0; i < bytes.Length; i++)
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when zeros.Max() > bytes.Length / 8 => zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode,
            _ => new UTF8Encoding(false, throwOnInvalidBytes: true),
        };
        try
        {
            return encoding.GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }
}
