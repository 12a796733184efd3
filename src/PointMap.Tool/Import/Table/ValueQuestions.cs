using System.Buffers.Binary;
using System.Globalization;
using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

/// <summary>Asks for the word order and for the meaning of limits, where a row's value depends on them.</summary>
internal static class ValueQuestions
{
    public static void AskForOrder(List<ListedPoint> points, Choices choices, Remarks remarks)
    {
        var open = points.FindAll(point => point is { Refusal: null, Type.Order: null }
            && (point.UnclearOrder is not null || (point.IsNumber && point.Type.Wire.Registers() > 1)));
        if (open.Select(point => point.UnclearOrder).OfType<string>().Distinct().Count() > 1)
        {
            foreach (var point in open.Where(point => point.UnclearOrder is not null))
                point.Refusal = "The list has several unknown words for byte orders. Write them as ABCD, CDAB, BADC or DCBA.";
        }

        if (choices.Order is not null || open.Find(point => point.Refusal is null) is not { } sample)
            return;
        var isFloat = sample.Type.Wire.IsFloat();
        var bits = isFloat ? 0x43664000u : 0x00010002u;
        var swapped = uint.RotateLeft(bits, 16);
        remarks.Ask(
            $"In which order are the words of {sample.Label} and its like? Take the registers 0x{bits >> 16:X4} 0x{bits & 0xFFFF:X4}.",
            Choices.OrderOption,
            new("ABCD", $"high word first: {Show(bits)}"),
            new("CDAB", $"low word first: {Show(swapped)}"),
            new("BADC", $"high word first, bytes swapped: {Show(BinaryPrimitives.ReverseEndianness(swapped))}"),
            new("DCBA", $"low word first, bytes swapped: {Show(BinaryPrimitives.ReverseEndianness(bits))}"));

        string Show(uint value) => isFloat ? BitConverter.UInt32BitsToSingle(value).ToString(CultureInfo.InvariantCulture) : $"{value}";
    }

    public static void AskAboutLimits(List<ListedPoint> points, Remarks remarks)
    {
        var open = points.FindAll(point => point is { Refusal: null, AreLimitsRaw: null } && (point.Min ?? point.Max) is not null);

        // An integer register has no raw limit with a fraction.
        if (open.Exists(point => point.Type.Wire.IsInteger() && (point.Min % 1 is not (null or 0) || point.Max % 1 is not (null or 0))))
            return;
        var doubtful = open.Where(point => point.IsScaled
            && (point.Offset != 0 || point.Max is not (null or 0) || point.Min is not (null or 0)));
        foreach (var sample in doubtful)
        {
            sample.Try(_ => Ask(sample, remarks));
            if (sample.Refusal is null)
                return;
        }
    }

    private static void Ask(ListedPoint sample, Remarks remarks)
    {
        var isMax = sample.Max is not (null or 0) || sample.Min is null;
        var limit = (isMax ? sample.Max : sample.Min)!.Value;
        remarks.Ask(
            $"Are the limits raw numbers or scaled values? "
                + $"The {(isMax ? "maximum" : "minimum")} of {sample.Label} is {CellValues.Spell(limit)}.",
            Choices.LimitsOption,
            new("raw", $"the limit is {CellValues.Spell(Math.Round(sample.Scaled(limit), 9))} {sample.Unit}".TrimEnd()),
            new("scaled", $"the limit is {CellValues.Spell(limit)} {sample.Unit}".TrimEnd()));
    }
}
