using PointMap.History.Format;
using PointMap.History.Storage;

namespace PointMap.History.Replay;

/// <summary>Makes the scratch instance that late data is loaded into.</summary>
internal static class PastDevice
{
    /// <summary>A copy that holds the values of some time. If its expressions look at other devices, it sees those as they were too.</summary>
    public static Device At(Snapshot snapshot, Device live, long ticks)
    {
        var looksOutside = live.Owner is not null && live.Info.Points.Any(point => point.OutsideInputs.Count > 0);
        var originals = looksOutside ? live.Owner!.Devices : [live];
        var node = new Node { Info = live.Owner?.Info };
        foreach (var original in originals)
        {
            var copy = DeviceCopy.Of(original);
            copy.Tracks = [];
            node.Add(copy);
        }

        // Only now that all the readers are there does each ring have its depth.
        var scratch = node.Find(live.SourceId)!;
        foreach (var copy in node.Devices)
            Rewind(snapshot, copy, ticks, evaluates: copy == scratch);
        foreach (var child in looksOutside ? DeviceCopy.ChildrenOf(live) : [])
            node.SetParent(node.Find(child.SourceId)!, scratch, child.ParentGroup);
        return scratch;
    }

    /// <summary>Publishes as many of the evaluations through some time as expressions look back on.</summary>
    private static void Rewind(Snapshot snapshot, Device copy, long through, bool evaluates)
    {
        var (series, from) = (snapshot.SeriesOf(copy.SourceId).ToList(), through + 1);
        for (var back = 0; back <= copy.Published!.Depth && BackwardSearch.LastInTime(snapshot, series, from, _ => true) is { } earlier; back++)
            from = earlier;

        for (var rows = new RowStream(snapshot, copy.SourceId, from, through + 1); rows.Current is { } row; rows.Advance())
        {
            copy.IsConnected = row.Flags.HasFlag(RowFlags.Connected);
            if (evaluates)
            {
                // Evaluating sets the memories that have no name, such as pretrigger's. The stored values then take over again.
                Restore(copy, row);
                copy.Recompute();
            }

            Restore(copy, row);
            copy.Published!.Add(copy.CurrentFrame);
        }
    }

    private static void Restore(Device copy, Row row)
    {
        new FrameLoader(copy.CurrentFrame, withAttributes: true).Load(row);
        copy.DropImplausibleReadings();
    }
}
