using PointMap.History.Format;
using PointMap.History.Storage;

namespace PointMap.History.Queries;

/// <summary>
/// A span of time and the range of a counter's readings in it. A high mark may depend on a reading from years ago,
/// and these let nearly all of those years go unread.
/// </summary>
internal readonly record struct CounterStretch(long From, long Until, CounterRange Range)
{
    /// <summary>A reading above this share of the mark is no reset.</summary>
    private const double NoiseLimit = 0.9;

    /// <summary>Leaves close calls to the accumulator, so that rounding cannot decide them.</summary>
    private const double Margin = 0.001;

    /// <summary>Whether the highest reading, if it was an integer, may have lost digits as a double.</summary>
    public bool MayBeRounded => Range.High >= 1L << 53;

    /// <summary>In order and apart, from where the high mark stops depending on anything earlier.</summary>
    /// <param name="snapshot">The log.</param>
    /// <param name="source">The device's source ID.</param>
    /// <param name="point">The counter.</param>
    /// <param name="before">The end of the last stretch.</param>
    /// <param name="count">The most that one count is worth.</param>
    /// <param name="hasMaxRate">Its mark is then never more than a count from its latest reading.</param>
    public static List<CounterStretch> Before(Snapshot snapshot, string source, PointInfo point, long before, double count, bool hasMaxRate)
    {
        var pieces =
            from series in snapshot.SeriesOf(source)
            let column = series.Layout.Info.Find(point.Name)
            where column is not null
            from block in snapshot.RangesOf(series, column.Index, before)
            orderby block.MinTicks
            select new CounterStretch(block.MinTicks, Math.Min(block.MaxTicks + 1, before), block.MaxTicks < before && column.Type == point.Type ? block.Range : CounterRange.Unknown);

        List<CounterStretch> stretches = [];
        foreach (var piece in pieces.Where(piece => piece.Range != CounterRange.Empty))
        {
            if (stretches is [.., var last] && (piece.From < last.Until || (piece.Range == CounterRange.Unknown && last.Range == CounterRange.Unknown)))
                stretches[^1] = new(last.From, Math.Max(last.Until, piece.Until), last.Range.With(piece.Range));
            else
                stretches.Add(piece);
        }

        var start = hasMaxRate
            ? stretches.FindLastIndex(stretch => stretch.Range != CounterRange.Unknown && stretch.Range.High - stretch.Range.Low > 2 * count)
            : StartOf(stretches, count);
        return stretches[Math.Max(0, start)..];
    }

    /// <summary>Whether no reading here can be a reset, so that the highest one stands for them all.</summary>
    public bool IsCalm(double? mark) => Range.Low > 0 && Range.Low > Math.Max(mark ?? 0, Range.High) * (NoiseLimit + Margin);

    /// <summary>Whether this one rises above the stretch before it, without a reset.</summary>
    public bool Tops(CounterStretch earlier, double? mark) => Range.High > earlier.Range.High && IsCalm(mark);

    /// <summary>After a reading, the mark is at most a ninth or a count above it. A later reading above that is the mark, whatever came before.</summary>
    private static int StartOf(List<CounterStretch> stretches, double count)
    {
        var laterHigh = 0d;
        for (var i = stretches.Count - 1; i > 0; i--)
        {
            var range = stretches[i].Range;
            if (range == CounterRange.Unknown)
                continue;
            if (range.Low >= 0 && laterHigh * (NoiseLimit - Margin) > range.Low && laterHigh > range.Low + (2 * count))
                return i;
            laterHigh = Math.Max(laterHigh, range.High);
        }

        return 0;
    }
}
