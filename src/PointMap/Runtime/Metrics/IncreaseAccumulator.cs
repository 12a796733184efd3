namespace PointMap.Runtime;

/// <summary>The rise of a counter's high mark. A fall under a tenth of the mark is noise; a larger one is a reset.</summary>
internal sealed class IncreaseAccumulator : Accumulator
{
    private ExactDecimal _settled;
    private Reading? _mark;
    private Reading _from;
    private bool _hasRows;

    /// <summary>The highest reading since the last reset; null before the first reading.</summary>
    public double? Mark => _mark?.Real;

    public override void Begin(long start, Accumulator? previous)
    {
        _mark = (previous as IncreaseAccumulator)?._mark;
        (_settled, _from, _hasRows) = (default, _mark.GetValueOrDefault(), false);
    }

    public override void Add(long ticks, Value value)
    {
        if (value.Real is { } real)
            Add(new Reading(real, value.Kind is ValueKind.Integer or ValueKind.Unsigned ? value.Wide : null));
    }

    public override void AddReal(long ticks, double number) => Add(new Reading(number, Whole: null));

    public override void Merge(Accumulator other, long end)
    {
        var theirs = (IncreaseAccumulator)other;
        (_settled, _hasRows) = (_settled.Plus(theirs.Rise()), _hasRows || theirs._hasRows);
    }

    public override Value Result(long end, ValueList more = default) => _hasRows ? Value.Of(Rise().ToDouble()) : default;

    private void Add(Reading reading)
    {
        if (!double.IsFinite(reading.Real))
            return;
        _hasRows = true;
        if (_mark is not { } mark)
            (_mark, _from) = (reading, reading);
        else if (reading.IsAbove(mark))
            _mark = reading;
        else if (mark.IsAbove(reading) && reading.IsFarBelow(mark))
            (_settled, _from, _mark) = (Rise(), reading.Real < 0 ? reading : default, reading);
    }

    private ExactDecimal Rise() => _settled.Plus(_mark.GetValueOrDefault().Times(1)).Plus(_from.Times(-1));

    /// <summary>An integer keeps its own digits, since a double has too few above 2^53.</summary>
    private readonly record struct Reading(double Real, Int128? Whole)
    {
        public bool IsAbove(Reading other) => Whole is { } own && other.Whole is { } theirs ? own > theirs : Real > other.Real;

        public bool IsFarBelow(Reading mark) =>
            Whole is { } own && mark.Whole is { } high ? (high - own) * 10 >= Int128.Abs(high) : (mark.Real - Real) * 10 >= Math.Abs(mark.Real);

        public ExactDecimal Times(int sign) => Whole is { } whole ? new(whole * sign, 0) : ExactDecimal.Of(Real * sign);
    }
}
