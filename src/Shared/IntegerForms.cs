namespace PointMap.Shared;

/// <summary>The bits of a whole number that is not in plain binary: for writes, and for the sentinels of a template.</summary>
internal static class IntegerForms
{
    private const int DigitBits = 16;

    /// <summary>Null if the number does not fit.</summary>
    public static ulong? WithSignBit(decimal number, int bits)
    {
        var sign = 1UL << (bits - 1);
        if (Math.Abs(number) >= sign)
            return null;
        return number < 0 ? sign | (ulong)-number : (ulong)number;
    }

    /// <summary>The first register takes what the others leave, so it may pass the radix.</summary>
    public static decimal LargestInRadix(int radix, int registers, bool isSigned)
    {
        decimal limit = isSigned ? short.MaxValue + 1 : ushort.MaxValue + 1;
        for (var digit = 1; digit < registers; digit++)
            limit *= radix;
        return limit - 1;
    }

    /// <summary>Each digit of a negative number is negative. Null if the number does not fit.</summary>
    public static ulong? InRadix(decimal number, int radix, int registers, bool isSigned)
    {
        if (Math.Abs(number) > LargestInRadix(radix, registers, isSigned) || (number < 0 && !isSigned))
            return null;
        ulong bits = 0;
        for (var place = 0; place < registers; place++)
        {
            var digit = place < registers - 1 ? number % radix : number;
            bits |= (ulong)unchecked((ushort)(int)digit) << (place * DigitBits);
            number = (number - digit) / radix;
        }

        return bits;
    }
}
