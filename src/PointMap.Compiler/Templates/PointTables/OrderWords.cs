namespace PointMap.Compiler.Templates;

/// <summary>Reads byte orders as register lists spell them.</summary>
internal static class OrderWords
{
    /// <summary>Null for a word that does not settle it. "Little" does only under a heading that speaks of words alone.</summary>
    public static ByteOrder? Read(string word, string heading)
    {
        var about = Spellings.Normalize(heading);
        var isAboutWords = about.Contains("word") && !about.Contains("byte");
        return Spellings.Find<ByteOrder>(word) ?? Spellings.Normalize(word) switch
        {
            "big" or "bigendian" or "be" or "ab" or "abcdefgh" or "mswfirst" or "highwordfirst" or "highfirst" => ByteOrder.ABCD,
            "lswfirst" or "lowwordfirst" or "wordswap" or "wordswapped" or "swapwords" or "ghefcdab" => ByteOrder.CDAB,
            "ba" or "byteswap" or "byteswapped" or "swapbytes" or "badcfehg" => ByteOrder.BADC,
            "hgfedcba" => ByteOrder.DCBA,
            "little" or "littleendian" or "le" or "swap" or "swapped" or "lowfirst" when isAboutWords => ByteOrder.CDAB,
            _ => null,
        };
    }
}
