namespace PointMap.Runtime;

/// <summary>The rise of a counter's high mark. A fall under a tenth of the mark is noise; a larger one is a reset.</summary>
internal sealed class IncreaseAccumulator : Accumulator
{
    private ExactDecimal _settled;
    private double _from;
    private bool _hasRows;

    /// <summary>The highest reading since the last reset; null before the first reading.</summary>
    public double? Mark { get; private set; }

    public override void Begin(long start, Accumulator? previous)
    {
        Mark = (previous as IncreaseAccumulator)?.Mark;
        (_settled, _from, _hasRows) = (default, Mark.GetValueOrDefault(), false);
    }

    public override void Add(long ticks, Value value)
    {
        if (value.Real is not { } reading || !double.IsFinite(reading))
            return;
        _hasRows = true;
        if (Mark is not { } mark)
            (Mark, _from) = (reading, reading);
        else if (reading > mark)
            Mark = reading;
        else if (reading < mark && (mark - reading) * 10 >= Math.Abs(mark))
            (_settled, _from, Mark) = (Rise(), Math.Min(0, reading), reading);
    }

    public override void Merge(Accumulator other, long end)
    {
        var theirs = (IncreaseAccumulator)other;
        (_settled, _hasRows) = (_settled.Plus(theirs.Rise()), _hasRows || theirs._hasRows);
    }

    public override Value Result(long end, ValueList more = default) => _hasRows ? Value.Of(Rise().ToDouble()) : default;

    private ExactDecimal Rise() => _settled.Plus(ExactDecimal.Of(Mark.GetValueOrDefault())).Plus(ExactDecimal.Of(-_from));
}
