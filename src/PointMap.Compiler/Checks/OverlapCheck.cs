using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Templates;

namespace PointMap.Compiler.Checks;

/// <summary>Two points on one register are nearly always a slip in an address, unless they take different bits of it.</summary>
internal static class OverlapCheck
{
    public static void Run(DeviceSymbol device)
    {
        // A register that is read as one point may be written as another.
        var owners = new Dictionary<(RegisterTable Table, int Address, int Bit, bool IsWriteOnly), MemberSymbol>();
        foreach (var point in device.Points)
        {
            if (point.Register is not { } layout)
                continue;
            var claims =
                from element in Enumerable.Range(0, layout.Count)
                from claim in ClaimsOf(layout, layout.AddressOf(element))
                select (layout.Table, claim.Address, claim.Bit, !point.IsPolled);
            MemberSymbol? rival = null;
            foreach (var claim in claims)
            {
                if (owners.TryGetValue(claim, out rival))
                    break;
                owners[claim] = point;
            }

            if (rival is not null)
            {
                var count = rival.Register!.End - rival.Register.Address;
                var noun = layout.Table.HoldsBits() ? "bit" : "register";
                var message = Messages.Overlap(
                    point.Name, rival.Name, rival.Spec.Address!.Span.Text, count, noun, isField: layout.BitCount > 0);
                point.Report(point.Spec.Address!.Span, message);
            }
        }
    }

    private static IEnumerable<(int Address, int Bit)> ClaimsOf(RegisterLayout layout, int start)
    {
        const int Whole = -1, LowByte = -2, HighByte = -3;
        if (layout.BitCount > 0)
            return Enumerable.Range(layout.FirstBit, layout.BitCount).Select(bit => (start, bit));

        // Two bytes of one register can be two points.
        var isSwapped = layout.ByteOrder is ByteOrder.BADC or ByteOrder.DCBA;
        int[] bytes = layout.Type.Bits() == 8 || layout.TextBytes == TextBytes.Low ? [isSwapped ? HighByte : LowByte]
            : layout.TextBytes == TextBytes.High ? [isSwapped ? LowByte : HighByte]
            : layout.Table.HoldsBits() ? [Whole]
            : [LowByte, HighByte];
        return Enumerable.Range(start, layout.Width).SelectMany(address => bytes.Select(part => (address, part)));
    }
}
