namespace PointMap.Runtime;

/// <summary>The rise of a counter's high mark, with each reading taken as its <see cref="CounterRule"/> says.</summary>
internal sealed class IncreaseAccumulator : Accumulator
{
    private ExactDecimal _settled;
    private CounterReading? _mark;
    private CounterReading _from;
    private bool _hasRows;

    /// <summary>The highest reading since the last reset; null before the first reading.</summary>
    public CounterReading? Mark => _mark;

    /// <summary>The time of the latest reading.</summary>
    public long LastTicks { get; set; }

    /// <summary>For the readings that follow.</summary>
    public CounterRule Rule { get; set; }

    /// <summary>Takes the rule of a feed's point, as it is in the row that is added next.</summary>
    public void Follow(AggregateFeed feed, Frame row)
    {
        var info = row.Device.Info;
        if (feed.Points is [var name] && name.PointIn(info) is { } point)
            Rule = info.CounterOf(point).In(row);
    }

    public override void Begin(long start, Accumulator? previous)
    {
        var before = previous as IncreaseAccumulator;
        _mark = before?._mark;
        LastTicks = before?.LastTicks ?? 0;
        _from = _mark.GetValueOrDefault();
        _settled = default;
        _hasRows = false;
    }

    public override void Add(long ticks, Value value)
    {
        if (CounterReading.Of(value) is { } reading)
            Add(ticks, reading);
    }

    public override void AddReal(long ticks, double number)
    {
        if (double.IsFinite(number))
            Add(ticks, new CounterReading(number, Whole: null));
    }

    public override void Merge(Accumulator other, long end)
    {
        var theirs = (IncreaseAccumulator)other;
        _settled = _settled.Plus(theirs.Rise());
        _hasRows |= theirs._hasRows;
    }

    public override Value Result(long end, ValueList more = default) => _hasRows ? Value.Of(Rise().ToDouble()) : default;

    private void Add(long ticks, CounterReading reading)
    {
        var step = _mark is { } mark ? Rule.Judge(mark, reading, ticks - LastTicks) : CounterStep.Jump;
        _hasRows = true;
        LastTicks = ticks;
        if (step == CounterStep.Noise)
            return;
        if (step == CounterStep.Wrap)
        {
            _settled = _settled.Plus(Rule.Span.GetValueOrDefault());
        }
        else if (step != CounterStep.Rise)
        {
            _settled = Rise();
            _from = step == CounterStep.Reset && reading.Real >= 0 ? default : reading;
        }

        _mark = reading;
    }

    private ExactDecimal Rise() => _settled.Plus(_mark.GetValueOrDefault().Times(1)).Plus(_from.Times(-1));
}
