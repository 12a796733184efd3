using System.Buffers;
using PointMap.History.Format;

namespace PointMap.History;

/// <summary>One entry of the log: an evaluation or a closed window, as its template described it at the time.</summary>
public sealed class HistoryEntry
{
    private readonly Device _values;
    private readonly RowFlags _flags;

    internal HistoryEntry(Series series, Row row)
    {
        Position = row.Position;
        SourceId = series.Source;
        _flags = row.Flags;
        WindowStart = series.Layout.Window is null ? null : new DateTimeOffset(row.Ticks - row.WindowTicks, TimeSpan.Zero);
        if (series.Layout.Window is { } grid)
            (WindowLength, WindowOffset) = (TimeSpan.FromTicks(grid.Length), TimeSpan.FromTicks(grid.Offset));
        _values = series.Layout.Info.Create();
        new FrameLoader(_values.CurrentFrame, withAttributes: true).Load(row);
    }

    /// <summary>The place in the log. The first entry has 1, and each one after it has one more.</summary>
    public long Position { get; }

    /// <summary>The device's source ID.</summary>
    public string SourceId { get; }

    /// <summary>The time of the evaluation, or the end of the window, in UTC.</summary>
    public DateTimeOffset Time => _values.Time;

    /// <summary>The start of the window; null for an evaluation.</summary>
    public DateTimeOffset? WindowStart { get; }

    /// <summary>The metrics' <see cref="MetricInfo.Window"/>, which daylight saving does not change; null for an evaluation.</summary>
    public TimeSpan? WindowLength { get; }

    /// <summary>The metrics' <see cref="MetricInfo.WindowOffset"/>.</summary>
    public TimeSpan WindowOffset { get; }

    /// <summary>Whether the entry holds a window's metrics, not an evaluation's points.</summary>
    public bool IsWindow => WindowStart is not null;

    /// <summary>Whether the window was reported before, and these values replace those.</summary>
    public bool IsRevision => _flags.HasFlag(RowFlags.Revision);

    /// <summary>Whether the evaluation came as late data.</summary>
    public bool IsLate => _flags.HasFlag(RowFlags.Late);

    /// <summary>
    /// Every attribute and point, published or not, or the window's metrics. Each has its name, type, shape, origin,
    /// kind, aggregate, unit, enum, flags and <see cref="PointInfo.IsPublished"/>; the rest of a template is not stored.
    /// </summary>
    public IReadOnlyList<PointInfo> Points => _values.Info.Points;

    /// <summary>The one of <see cref="Points"/> with this case-sensitive name, or null.</summary>
    public PointInfo? Find(string name) => _values.Info.Find(name);

    /// <summary>The value of one of <see cref="Points"/>, if it was Good. An enum or flags point gives its number.</summary>
    public PointValue GetValue(PointInfo point) => _values.GetValue(point);

    /// <summary>The value of an array's element, if it was Good.</summary>
    public PointValue GetValue(PointInfo point, int index) => _values.GetValue(point, index);

    /// <summary>An array's number of elements.</summary>
    public int GetLength(PointInfo point) => _values.GetLength(point);

    /// <summary>A point's quality.</summary>
    public Quality GetQuality(PointInfo point) => _values.GetQuality(point);

    /// <summary>Whether the evaluation had news of a point, and did not just hold its value.</summary>
    public bool HasSample(PointInfo point) => _values.HasSample(point);

    /// <summary>Writes the record that the device or the window wrote at the time, as UTF-8.</summary>
    public void WriteJson(IBufferWriter<byte> destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        _values.Info.Json.Write(_values.CurrentFrame, SourceId, destination, asMetrics: IsWindow);
    }
}
