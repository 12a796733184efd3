namespace PointMap.Runtime;

/// <summary>Where tumbling windows end, in UTC ticks. They are aligned on a zone's wall clock.</summary>
internal readonly record struct WindowGrid(long Length, long Offset)
{
    /// <summary>Weeks count from a Monday, as the first tick does; other lengths from the Unix epoch.</summary>
    private long Origin => Offset + (Length == TimeSpan.TicksPerDay * 7 ? 0 : DateTime.UnixEpoch.Ticks);

    public static WindowGrid Of(MetricInfo metric) => new(metric.Window.GetValueOrDefault().Ticks, metric.WindowOffset.Ticks);

    /// <summary>The end of the window that holds a time: the first boundary at or after it.</summary>
    public long EndOf(long ticks, Zone zone)
    {
        var offset = zone.OffsetAt(ticks);
        if (Length <= TimeSpan.TicksPerHour)
        {
            // Short windows run on through the hour that is repeated when daylight saving ends.
            var end = Ceiling(ticks + offset) - offset;
            if (zone.ToLocal(end) is var shown && Ceiling(shown) == shown)
                return end;
        }

        // A boundary that daylight saving skips is moved later, so it may still lie ahead.
        var local = Ceiling(ticks + offset - (Length > TimeSpan.TicksPerHour ? TimeSpan.TicksPerHour : 0));
        while (zone.ToUtc(local) < ticks)
            local += Length;
        return zone.ToUtc(local);
    }

    /// <summary>The end of the window before the one that ends then.</summary>
    public long StartOf(long end, Zone zone)
    {
        var start = EndOf(end - Length - (Length > TimeSpan.TicksPerHour ? Math.Min(Length, 2 * TimeSpan.TicksPerHour) : 0), zone);
        for (var next = start; next < end; next = EndOf(next + 1, zone))
            start = next;
        return start < end ? start : end - Length;
    }

    private long Ceiling(long local) => (local - Origin) % Length is var past && past > 0 ? local - past + Length : local - past;
}
