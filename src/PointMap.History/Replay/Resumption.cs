using PointMap.History.Storage;

namespace PointMap.History.Replay;

/// <summary>Rebuilds the windows that were open when the process stopped.</summary>
internal static class Resumption
{
    public static void Run(Snapshot snapshot, Family family)
    {
        var lastEvaluations = Array.ConvertAll(family.Members, member => BackwardSearch.LastAppended(snapshot, snapshot.SeriesOf(member.SourceId)));
        if (lastEvaluations.Max() is not { } last)
            return;
        var replay = new FamilyReplay(snapshot, family);
        replay.Run(focus: last, through: last, leavesOut: _ => false);

        // A window may have been stored although the evaluation that closed it was not. It must not come a second time.
        foreach (var (copy, _) in replay.Tracks)
        {
            if (BackwardSearch.LastAppended(snapshot, snapshot.SeriesOf(copy.Device.SourceId, family.Grid)) is { } reported && reported - last < HistoryStore.RevisionLimit.Ticks)
                copy.CloseBefore(reported + 1);
        }

        foreach (var (copy, live) in replay.Tracks)
        {
            live.Adopt(copy);
            live.Latest.CopyFrom(copy.Latest);
        }

        foreach (var (member, ticks) in family.Members.Zip(lastEvaluations).Where(pair => pair.First.LatestTicks == 0))
            member.LatestTicks = ticks ?? 0;
    }
}
