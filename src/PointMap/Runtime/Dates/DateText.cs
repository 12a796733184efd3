using System.ComponentModel;
using PointMap.Shared;

namespace PointMap.Runtime;

/// <summary>Moments to and from text.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class DateText
{
    public static Moment? Parse(Text text) =>
        DateSyntax.Parse(text.Span) is var (ticks, hasDate, hasTime)
            ? new Moment(ticks, !hasDate ? MomentKind.Time : hasTime ? MomentKind.DateTime : MomentKind.Date)
            : null;

    /// <summary>Null if the text gives other parts than those asked for.</summary>
    public static Moment? Parse(Text text, MomentKind kind) => Parse(text) is { } moment && moment.Kind == kind ? moment : null;

    public static Moment? ParseInstant(Text text) => InstantSyntax.Parse(text.Span) is { } ticks ? Moment.Instant(ticks) : null;

    /// <summary>A number counts Unix milliseconds.</summary>
    public static Moment? ToInstant(Value value) => value switch
    {
        { IsNumber: true, Integer: { } milliseconds } => Dates.FromUnixMilliseconds(milliseconds),
        { Text: { } text } => ParseInstant(text),
        _ => null,
    };

    internal static void Append(ref TextBuilder text, Moment moment, bool asJava)
    {
        var local = moment.Local;
        if (moment.Kind != MomentKind.Time)
            text.Append(local, "yyyy'-'MM'-'dd");
        if (moment.Kind == MomentKind.Date)
            return;
        text.Append(asJava ? 'T' : ' ', moment.Kind == MomentKind.Time ? 0 : 1);
        var fraction = local.Ticks % TimeSpan.TicksPerSecond;
        text.Append(local, asJava && local.Second == 0 && fraction == 0 && moment.Kind != MomentKind.Instant ? "HH':'mm" : "HH':'mm':'ss");
        if (!asJava)
            return;
        if (fraction != 0)
            text.Append(local, fraction % TimeSpan.TicksPerMillisecond == 0 ? "'.'fff" : "'.'ffffff");
        if (moment.Kind >= MomentKind.Zoned)
            AppendOffset(ref text, local.Ticks - moment.Ticks, ":", zeroIsZ: true);
        if (moment.Zone is { } zone && zone.Info.Id.Contains('/'))
        {
            text.Append('[');
            text.Append(zone.Info.Id);
            text.Append(']');
        }
    }

    /// <summary>Without a separator for them, the minutes are left out if they are zero.</summary>
    internal static void AppendOffset(ref TextBuilder text, long offset, string? separator, bool zeroIsZ)
    {
        var (hours, minutes) = Math.DivRem(Math.Abs(offset) / TimeSpan.TicksPerMinute, 60);
        text.Append(offset == 0 && zeroIsZ ? 'Z' : offset < 0 ? '-' : '+');
        if (offset == 0 && zeroIsZ)
            return;
        text.AppendDigits(hours, 2);
        text.Append(separator);
        if (separator is not null || minutes != 0)
            text.AppendDigits(minutes, 2);
    }
}
