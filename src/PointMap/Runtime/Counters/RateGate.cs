namespace PointMap.Runtime;

/// <summary>Tells which readings of one device's counter with a <c>maxRate</c> are Good.</summary>
internal sealed class RateGate
{
    /// <summary>So many readings in a row that agree with one another are believed, whatever came before.</summary>
    private const int ConvincingRun = 3;

    private readonly Counter _counter;

    /// <summary>The points whose samples give it one. Null if every evaluation does.</summary>
    private readonly int[]? _sources;

    private Track? _good;
    private Track _doubted;
    private int _run;

    public RateGate(DeviceInfo info, PointInfo point)
    {
        Point = point;
        _counter = info.CounterOf(point);
        var sources = point.Origin == PointOrigin.Expression ? PointSources.Of(info, point) : [point];
        _sources = sources.Any(source => source.OutsideInputs.Count > 0) ? null : [.. sources.Select(source => source.Index)];
    }

    public PointInfo Point { get; }

    public bool HasMark => _good is not null;

    /// <summary>Whether the value that the frame holds for the point is Good. Without a sample, the last verdict stands.</summary>
    public bool Accepts(Frame frame)
    {
        var stored = ValueConversion.FromSlot(Point.Type, frame.Bits(Point.Index));
        if (!HasSample(frame) || stored.Real is not { } real)
            return _run == 0;
        var now = new Track(new(real, stored.Kind == PointValueKind.Integer ? stored.Integer : null), frame.Ticks);
        var rule = _counter.In(frame);
        if (_good is not { } good)
            return Believe(now);
        if (good.Next(now, rule) is { } usual)
            return Believe(usual);

        var followed = _run > 0 ? _doubted.Next(now, rule) : null;
        _doubted = followed ?? now;
        _run = followed is null ? 1 : _run + 1;
        return _run == ConvincingRun && Believe(now);
    }

    /// <summary>Takes up where a stored history left off.</summary>
    public void Resume(CounterReading mark, long lastGoodTicks)
    {
        _good = new(mark, lastGoodTicks);
        _run = 0;
    }

    /// <summary>Goes on with the doubted readings of another instance, if they came after the same Good one and before some time.</summary>
    public void Continue(RateGate other, long ticks)
    {
        if (other._good?.Ticks != _good?.Ticks || other._doubted.Ticks >= ticks)
            return;
        _doubted = other._doubted;
        _run = other._run;
    }

    private bool Believe(Track track)
    {
        _good = track;
        _run = 0;
        return true;
    }

    private bool HasSample(Frame frame)
    {
        foreach (var slot in _sources ?? [])
        {
            if (frame.IsFresh(slot))
                return true;
        }

        return _sources is null;
    }

    /// <param name="Mark">The high mark of some readings.</param>
    /// <param name="Ticks">The time of the last of them.</param>
    private readonly record struct Track(CounterReading Mark, long Ticks)
    {
        /// <summary>Null if a reading does not follow from them.</summary>
        public Track? Next(Track reading, CounterRule rule) => rule.Judge(Mark, reading.Mark, reading.Ticks - Ticks) switch
        {
            CounterStep.Rise or CounterStep.Wrap => reading,
            CounterStep.Noise => reading with { Mark = Mark },
            _ => null,
        };
    }
}
