namespace PointMap.Runtime;

/// <summary>The aggregates whose result is one of the rows' values.</summary>
internal sealed class PickAccumulator(AggregateFunction function, bool reservesText) : Accumulator
{
    private readonly Pick _chosen = new(reservesText);

    /// <summary>The last value of all time, which <c>earliest</c> and <c>latest</c> start a period with.</summary>
    private readonly Pick? _last = function is AggregateFunction.Earliest or AggregateFunction.Latest ? new(reservesText) : null;

    public override void Begin(long start, Accumulator? previous)
    {
        var carried = (previous as PickAccumulator)?._last;
        _chosen.Set(carried?.Ticks ?? 0, carried?.Value ?? default);
        _last?.Set(_chosen.Ticks, _chosen.Value);
    }

    public override void Add(long ticks, Value value)
    {
        if (!value.HasValue)
            return;
        _last?.Set(ticks, value);
        if (function != AggregateFunction.Earliest)
            Offer(ticks, value);
    }

    public override void Merge(Accumulator other, long end)
    {
        if (((PickAccumulator)other)._chosen is { Value.HasValue: true } theirs)
            Offer(theirs.Ticks, theirs.Value);
    }

    public override Value Result(long end, ValueList more = default)
    {
        var result = _chosen.Value;
        foreach (var value in more.Span)
            result = value.HasValue && (!result.HasValue || IsMoreExtreme(value, result)) ? value : result;
        return result;
    }

    private void Offer(long ticks, Value value)
    {
        var wins = !_chosen.Value.HasValue || function switch
        {
            AggregateFunction.Min or AggregateFunction.Max => IsMoreExtreme(value, _chosen.Value),
            AggregateFunction.First => ticks < _chosen.Ticks,
            _ => ticks >= _chosen.Ticks,
        };
        if (wins)
            _chosen.Set(ticks, value);
    }

    private bool IsMoreExtreme(Value value, Value than) => Value.Compare(value, than) * (function == AggregateFunction.Min ? -1 : 1) > 0;

    /// <summary>A value with its own copy of its text, since rows' texts live in scratch memory.</summary>
    private sealed class Pick(bool reservesText)
    {
        private readonly TextCell _text = new(TextBuilder.MaxLength, reservesText);

        public long Ticks { get; private set; }

        public Value Value { get; private set; }

        public void Set(long ticks, Value value)
        {
            if (value.Kind == ValueKind.Text)
                _text.Set(value.Text.GetValueOrDefault().Span);
            Ticks = ticks;
            Value = value.Kind == ValueKind.Text ? Value.Of(new Text(_text.Memory)) : value;
        }
    }
}
