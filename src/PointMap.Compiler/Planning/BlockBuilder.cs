using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Planning;

/// <summary>Says what each request's decoder decodes. A string that spans requests gets a block of its own.</summary>
internal static class BlockBuilder
{
    /// <summary>Overlapping requests each decode what they share, and generated code must not grow without bound by that.</summary>
    private const int MostParts = 4 * Limits.Members;

    public static List<Block> Build(
        DeviceSymbol device, List<PlannedRequest> requests, List<MemberSymbol> points, ISet<MemberSymbol> paired)
    {
        var blocks = new List<Block>();
        var parts = 0;
        foreach (var table in points.GroupBy(point => point.Register!.Table))
        {
            var cells = table.SelectMany(
                point =>
                    Enumerable.Range(0, point.Register!.Count)
                        .Select(element => new Cell(point, element, ReadPlanner.ExtentOf(point.Register, element))))
                .OrderBy(cell => cell.Extent.Start).ToList();
            var pieces = cells.FindAll(cell => cell.Extent.Count > device.Modbus.MaxRegisters);
            var first = 0;
            foreach (var extent in requests.Where(request => request.Table == table.Key).Select(request => request.Extent).Distinct())
            {
                while (first < cells.Count && cells[first].Extent.Start < extent.Start)
                    first++;
                var inside = new List<Cell>();
                for (var at = first; at < cells.Count && cells[at].Extent.Start < extent.End; at++)
                {
                    if (Holds(extent, cells[at], paired))
                        inside.Add(cells[at]);
                }

                var block = new Block(
                    table.Key,
                    extent,
                    [.. inside.GroupBy(cell => cell.Point).Select(same => new BlockPart(same.Key, same.First().Element, same.Count()))],
                    !pieces.Exists(piece => piece.Extent.Overlaps(extent)));
                if ((parts += block.Parts.Count) > MostParts)
                {
                    block.Parts[0].Point.Report(block.Parts[0].Point.Spec.Span, Messages.RequestsOverlapTooMuch(MostParts));
                    return [];
                }

                blocks.AddRange(block.Parts.Count > 0 ? [block] : []);
            }

            blocks.AddRange(
                pieces.Select(piece => new Block(table.Key, piece.Extent, [new(piece.Point, piece.Element, 1)], IsSelfContained: false)));
        }

        return blocks;
    }

    /// <summary>A value that has a request with its factor is not taken from one that lacks the factor.</summary>
    private static bool Holds(Extent block, Cell cell, ISet<MemberSymbol> paired) => paired.Contains(cell.Point)
        ? block.Contains(ReadPlanner.ExtentOf(cell.Point.Register!))
            && block.Contains(ReadPlanner.ExtentOf(cell.Point.ScaleFactor!.Register!))
        : block.Contains(cell.Extent);

    private sealed record Cell(MemberSymbol Point, int Element, Extent Extent);
}
