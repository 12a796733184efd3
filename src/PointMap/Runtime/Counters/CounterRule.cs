namespace PointMap.Runtime;

/// <summary>What a reading is, beside a counter's mark.</summary>
internal enum CounterStep
{
    /// <summary>It is at the mark, or believably above it.</summary>
    Rise,

    /// <summary>It is a little below the mark, which stays.</summary>
    Noise,

    /// <summary>The register has rolled over.</summary>
    Wrap,

    /// <summary>The counter has started again from 0.</summary>
    Reset,

    /// <summary>It has nothing to do with the mark: a false reading, or another meter.</summary>
    Jump,
}

/// <summary>An integer keeps its own digits, since a double has too few above 2^53.</summary>
internal readonly record struct CounterReading(double Real, Int128? Whole)
{
    /// <summary>Null for no value.</summary>
    public static CounterReading? Of(Value value) => value.Real is { } real && double.IsFinite(real)
        ? new(real, value.Kind is ValueKind.Integer or ValueKind.Unsigned ? value.Wide : null)
        : null;

    public double Minus(CounterReading other) => Whole is { } own && other.Whole is { } theirs ? (double)(own - theirs) : Real - other.Real;

    public bool IsFarBelow(CounterReading mark) => Whole is { } own && mark.Whole is { } high
        ? (high - own) * 10 >= Int128.Abs(high)
        : (mark.Real - Real) * 10 >= Math.Abs(mark.Real);

    public ExactDecimal Times(int sign) => Whole is { } whole ? new(whole * sign, 0) : ExactDecimal.Of(Real * sign);
}

/// <summary>How one counter's readings are judged, in the point's unit. Evaluations, windows and queries all ask this.</summary>
/// <param name="Count">What one count of an integer register is worth; 0 for any other point.</param>
/// <param name="Zero">The value of a raw 0.</param>
/// <param name="Span">What a whole turn of the register is worth, if it rolls over.</param>
/// <param name="MaxRate">The most that it rises in an hour.</param>
/// <param name="Precision">The share of its value by which a reading may have been rounded.</param>
internal readonly record struct CounterRule(double Count, double Zero, ExactDecimal? Span, double? MaxRate, double Precision)
{
    public CounterStep Judge(CounterReading mark, CounterReading reading, long elapsedTicks)
    {
        var rise = reading.Minus(mark);
        if (rise >= 0)
            return IsPlausible(rise, reading, elapsedTicks) ? CounterStep.Rise : CounterStep.Jump;
        if (Wraps(mark.Real, reading.Real))
            return CounterStep.Wrap;

        // Falls come in whole counts, so half a count more covers any rounding.
        if (-rise < Count * 1.5)
            return CounterStep.Noise;
        if (MaxRate is null)
            return reading.IsFarBelow(mark) ? CounterStep.Reset : CounterStep.Noise;
        return reading.Real >= 0 && IsPlausible(reading.Real, reading, elapsedTicks) ? CounterStep.Reset : CounterStep.Jump;
    }

    /// <summary>Whether a fall is one from the top quarter of the register's range to the bottom quarter.</summary>
    public bool Wraps(double from, double to)
    {
        if (Span?.ToDouble() is not { } span)
            return false;
        var slack = Count / 1000;
        return from - Zero >= (span * 0.75) - slack
            && from - Zero <= span + slack
            && to - Zero <= (span * 0.25) + slack
            && to - Zero >= -slack;
    }

    private bool IsPlausible(double rise, CounterReading reading, long elapsedTicks)
    {
        if (MaxRate is not { } rate)
            return true;
        var rounding = reading.Whole is null ? Math.Abs(reading.Real) * Precision : 0;
        return rise <= (rate * Math.Max(0, elapsedTicks) / TimeSpan.TicksPerHour) + Count + rounding;
    }
}
