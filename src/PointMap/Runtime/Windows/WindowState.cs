namespace PointMap.Runtime;

/// <summary>One window of one device, open or closed: an accumulator for each aggregate of its metrics.</summary>
internal sealed class WindowState : MetricScope
{
    public WindowState(WindowTrack track)
    {
        Track = track;
        Accumulators = [.. track.Aggregates.Select(aggregate => Accumulator.For(aggregate.Function, aggregate.HoldsText))];
        ReserveMemo(track.Device.Info);
    }

    public WindowTrack Track { get; set; }

    public Accumulator[] Accumulators { get; }

    public long Start { get; private set; }

    public long End { get; private set; }

    public override Frame Frame => Track.Device.Windows.AttributesAt(End).Frame;

    public override long EndTicks => End;

    public void Begin(long start, long end, WindowState? previous)
    {
        Start = start;
        End = end;
        for (var i = 0; i < Accumulators.Length; i++)
            Accumulators[i].Begin(start, previous?.Accumulators[i]);
    }

    public override Value Aggregate(MemberName metric, int ordinal, ValueList more) =>
        metric.MetricIn(Track.Device.Info) is { } owner && Track.FirstAggregateOf(owner) is >= 0 and var first
            ? Accumulators[first + ordinal].Result(End, more)
            : default;

    public override MetricScope? Shift(PeriodShift shift) => shift == PeriodShift.LastPeriod ? Track.Ending(Start) : null;

    public override ValueList Children(Scratch scratch, string group)
    {
        var children = Track.Device.ChildrenIn(group);
        var scopes = scratch.NewList(children.Length);
        var count = 0;
        foreach (var child in children)
        {
            if (child.Windows.JoinedTicks > End)
                continue;
            var window = child.Windows.TrackOn(Track.Grid)?.CatchUpWith(this);
            scopes.Set(count, Value.OfObject(window ?? (MetricScope)child.Windows.AttributesAt(End)));
            count++;
        }

        return scopes.Take(count);
    }
}

/// <summary>A device's attributes at some time, which are all that a child has without a window like its parent's.</summary>
internal sealed class WindowlessScope : MetricScope
{
    public WindowlessScope(Frame frame)
    {
        Frame = frame;
        ReserveMemo(frame.Device.Info);
    }

    public override Frame Frame { get; }

    public override long EndTicks => Frame.Ticks;

    public override Value Aggregate(MemberName metric, int ordinal, ValueList more) => default;

    public override MetricScope? Shift(PeriodShift shift) => null;

    public override ValueList Children(Scratch scratch, string group) => default;
}
