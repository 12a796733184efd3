using System.ComponentModel;
using System.Globalization;

namespace PointMap.Runtime;

/// <summary>A date, a time of day or both; on a wall clock, in a zone, or in UTC.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Moment
{
    internal Moment(long ticks, MomentKind kind, Zone? zone = null) => (Ticks, Kind, Zone) = (ticks, kind, zone);

    /// <summary>In UTC if it is zoned or an instant; otherwise on the wall clock.</summary>
    public long Ticks { get; }

    public Zone? Zone { get; }

    /// <summary>What the calendar and the wall clock show.</summary>
    public DateTime Local => new(Math.Clamp(Zone?.ToLocal(Ticks) ?? Ticks, 0, DateTime.MaxValue.Ticks));

    /// <summary>Null for a time of day, whose calendar fields mean nothing.</summary>
    public DateTime? Calendar => Kind == MomentKind.Time ? null : Local;

    public long UnixMilliseconds => (Ticks / TimeSpan.TicksPerMillisecond) - (DateTime.UnixEpoch.Ticks / TimeSpan.TicksPerMillisecond);

    public long UnixSeconds => (Ticks / TimeSpan.TicksPerSecond) - (DateTime.UnixEpoch.Ticks / TimeSpan.TicksPerSecond);

    /// <summary>Of one that is zoned.</summary>
    public Moment Utc => Instant(Ticks);

    public long? IsoWeek => Calendar is { } date ? ISOWeek.GetWeekOfYear(date) : null;

    public long? IsoWeekday => Calendar is { } date ? IsoWeekdayOf(date) : null;

    internal MomentKind Kind { get; }

    public static Moment Instant(long utcTicks) => new(utcTicks, MomentKind.Instant);

    /// <summary>The same instant in a zone. A wall clock's time is placed in it, and a time of day cannot be.</summary>
    public Moment? In(Zone zone) =>
        Kind == MomentKind.Time ? null : Checked(Kind >= MomentKind.Zoned ? Ticks : zone.ToUtc(Ticks), MomentKind.Zoned, zone);

    /// <summary>What the wall clock shows, as a date, a time or both.</summary>
    public Moment Part(MomentKind kind) =>
        new(kind == MomentKind.Date ? Local.Date.Ticks : kind == MomentKind.Time ? Local.TimeOfDay.Ticks : Local.Ticks, kind);

    internal static int IsoWeekdayOf(DateTime date) => (((int)date.DayOfWeek + 6) % 7) + 1;

    internal static Moment? Checked(long ticks, MomentKind kind, Zone? zone = null) =>
        ticks >= 0 && ticks <= DateTime.MaxValue.Ticks ? new Moment(ticks, kind, zone) : null;

    /// <summary>Another wall-clock time of the same kind. Where it occurs twice, it keeps this one's offset.</summary>
    internal Moment? WithLocal(long local)
    {
        if (Zone is null)
            return Checked(local, Kind);
        var offset = Zone.OffsetAt(Ticks);
        return Checked(Zone.OffsetAt(local - offset) == offset ? local - offset : Zone.ToUtc(local), Kind, Zone);
    }
}
