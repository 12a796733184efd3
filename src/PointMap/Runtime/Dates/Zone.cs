using System.ComponentModel;
using PointMap.Shared;

namespace PointMap.Runtime;

/// <summary>A time zone. All times are ticks.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Zone
{
    private static readonly TextCache<Zone> Recent = new(name => ZoneSyntax.Find(name) is { } info ? new Zone(info) : null);

    internal Zone(TimeZoneInfo info) => Info = info;

    public static Zone Utc { get; } = new(TimeZoneInfo.Utc);

    public TimeZoneInfo Info { get; }

    /// <summary>For a zone that a template names, so that a host without it fails at the start and not in silence.</summary>
    public static Zone Get(string name) =>
        new(
            ZoneSyntax.Find(name)
                ?? throw new TimeZoneNotFoundException(
                    $"A template names the time zone '{name}', which this machine does not know. Install tzdata."));

    public static Zone? Find(Text name) => Recent.Find(name);

    internal long OffsetAt(long utc) =>
        Info.GetUtcOffset(new DateTime(Math.Clamp(utc, 0, DateTime.MaxValue.Ticks), DateTimeKind.Utc)).Ticks;

    internal long ToLocal(long utc) => utc + OffsetAt(utc);

    /// <summary>A time that occurs twice is the first one; a time that is skipped moves later by the gap.</summary>
    internal long ToUtc(long local)
    {
        var before = OffsetAt(local - TimeSpan.TicksPerDay);
        var after = OffsetAt(local + TimeSpan.TicksPerDay);
        return before == after || OffsetAt(local - before) == before || OffsetAt(local - after) != after ? local - before : local - after;
    }
}
