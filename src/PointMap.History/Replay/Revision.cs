using System.Runtime.InteropServices;
using PointMap.History.Format;
using PointMap.History.Storage;
using PointMap.Runtime;

namespace PointMap.History.Replay;

/// <summary>Finds the closed windows that new rows change, by replaying without those rows and with them.</summary>
internal static class Revision
{
    /// <summary>Hands the open windows' new state to the live devices, and gives the closed ones that are to be reported.</summary>
    /// <param name="snapshot">The log, with the new rows.</param>
    /// <param name="family">The live devices.</param>
    /// <param name="news">The new rows' times by their positions.</param>
    public static List<(WindowTrack Track, MetricWindow Results, bool IsRevision)> Run(
        Snapshot snapshot, Family family, Dictionary<long, long> news)
    {
        // A week of short windows is a great many, so only a digest of each is kept.
        Dictionary<(WindowTrack Live, long End), ulong> digests = [];
        Dictionary<(WindowTrack Live, long End), MetricWindow> changed = [];
        var spare = new ByteWriter();
        var focus = news.Values.Min();
        Replay(snapshot, family, focus, news.ContainsKey, (live, results) =>
            digests[(live, results.End.UtcTicks)] = Digest(results, spare));
        var revised = Replay(snapshot, family, focus, _ => false, (live, results) =>
        {
            var key = (live, results.End.UtcTicks);
            if (digests.TryGetValue(key, out var digest) && digest == Digest(results, spare))
                changed.Remove(key);
            else
                changed[key] = results.Clone();
        });

        foreach (var (copy, live) in revised.Tracks)
        {
            if (live.IsStarted && copy.IsStarted && copy.Open.End == live.Open.End)
                live.Adopt(copy);
        }

        var inOrder = changed.OrderBy(entry => entry.Key.End);
        return [.. inOrder.Select(entry => (entry.Key.Live, entry.Value, digests.ContainsKey(entry.Key)))];
    }

    private static FamilyReplay Replay(
        Snapshot snapshot, Family family, long focus, Func<long, bool> leavesOut, Action<WindowTrack, MetricWindow> closed)
    {
        var replay = new FamilyReplay(snapshot, family);
        var started = Array.FindAll(replay.Tracks, pair => pair.Live.IsStarted);
        foreach (var (copy, live) in started)
        {
            copy.Device.Windows.Handlers.Add(results =>
            {
                if (results.End.UtcTicks <= live.Open.Start)
                    closed(live, results);
            });
        }

        replay.Run(focus, through: started.Max(pair => pair.Live.Open.End), leavesOut);
        foreach (var (copy, live) in started)
            copy.CloseBefore(live.Open.Start + 1);
        return replay;
    }

    /// <summary>FNV-1a over the values.</summary>
    private static ulong Digest(MetricWindow results, ByteWriter bytes)
    {
        bytes.Clear();
        foreach (var value in results.Metrics.Select(results.GetValue))
        {
            bytes.Byte((int)value.Kind);
            bytes.Int64((long?)value.Integer ?? BitConverter.DoubleToInt64Bits(value.Real ?? value.Text.Length));
            MemoryMarshal.AsBytes(value.Text.Span).CopyTo(bytes.Take(value.Text.Length * sizeof(char)));
        }

        var digest = 0xCBF29CE484222325;
        foreach (var next in bytes.Written)
            digest = (digest ^ next) * 0x100000001B3;
        return digest;
    }
}
