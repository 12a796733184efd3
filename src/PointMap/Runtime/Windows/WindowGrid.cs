namespace PointMap.Runtime;

/// <summary>Where tumbling windows end, in UTC ticks. They are aligned on a zone's wall clock.</summary>
internal readonly record struct WindowGrid(long Length, long Offset)
{
    /// <summary>No zone's daylight saving moves its clock by more.</summary>
    private const long LargestShift = 2 * TimeSpan.TicksPerHour;

    /// <summary>Weeks count from a Monday, as the first tick does; other lengths from the Unix epoch.</summary>
    private long Origin => Offset + (Length == TimeSpan.TicksPerDay * 7 ? 0 : DateTime.UnixEpoch.Ticks);

    public static WindowGrid Of(MetricInfo metric) => new(metric.Window.GetValueOrDefault().Ticks, metric.WindowOffset.Ticks);

    /// <summary>The end of the window that holds a time: the first boundary at or after it.</summary>
    public long EndOf(long ticks, Zone zone) => Length <= TimeSpan.TicksPerHour ? EndOfShort(ticks, zone) : EndOfLong(ticks, zone);

    /// <summary>The end of the window before the one that ends then.</summary>
    public long StartOf(long end, Zone zone)
    {
        var start = end;
        for (var before = end - Length; start >= end; before -= Length)
            start = EndOf(before, zone);
        for (var next = start; next < end; next = EndOf(next + 1, zone))
            start = next;
        return start;
    }

    /// <summary>A short window ends whenever the wall clock shows a boundary, in the hour that is repeated too.</summary>
    private long EndOfShort(long ticks, Zone zone)
    {
        var offset = zone.OffsetAt(ticks);
        var end = Ceiling(ticks + offset) - offset;
        if (zone.OffsetAt(end) is var later && later == offset)
            return end;
        end = Ceiling(ticks + later) - later;
        return zone.OffsetAt(end) == later ? end : end + Length;
    }

    /// <summary>A long window's boundary comes once. One that daylight saving skips is moved later, perhaps past the next.</summary>
    private long EndOfLong(long ticks, Zone zone)
    {
        var local = zone.ToLocal(ticks);
        var end = long.MaxValue;
        for (var boundary = Ceiling(local - LargestShift); boundary <= local + Length + LargestShift || end == long.MaxValue; boundary += Length)
            end = zone.ToUtc(boundary) is var utc && utc >= ticks ? Math.Min(end, utc) : end;
        return end;
    }

    private long Ceiling(long local) => (local - Origin) % Length is var past && past > 0 ? local - past + Length : local - past;
}
