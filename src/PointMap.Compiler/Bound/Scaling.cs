using System.Globalization;
using System.Numerics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Shared;

namespace PointMap.Compiler.Bound;

/// <summary>From a raw value to the one that a point stores: decimal scaling, then the point's type.</summary>
internal static class Scaling
{
    /// <summary>Below this a double holds every integer, and no two decimals share a double.</summary>
    private const double ExactDigits = 1e15;

    /// <summary>With <see cref="FewPlaces"/>, the limits of the runtime's scaling that needs no division.</summary>
    private const double FewDigits = 1L << 33;

    private const int ExactPowers = 22, FewPlaces = 6;

    private static readonly Operation FactorCheck = new("{0}", ExprType.Int) { Requires = "Decimals.IsFactor({0})" };

    /// <summary>The value must be finite, and of a type that <see cref="Conversions.Apply"/> can make into the target.</summary>
    public static BoundNode ToStored(BoundNode raw, MemberSymbol member, DataType target, Language language)
    {
        // A register's type is its point's, or widens to it.
        if (member.Origin == Origin.Register && target.IsInteger())
            return Conversions.Apply(raw, ExprType.Of(target), language);
        var value = member.Spec.IsScaled ? Scale(raw.Type.IsNumber ? raw : Conversions.Apply(raw, raw.Kind == Kind.Bool ? ExprType.Int : ExprType.Real, language), member, target) : raw;
        if (!target.IsNumber())
            return Conversions.Apply(value, ExprType.Of(target), language);
        if (target == DataType.Float64)
            return Conversions.Apply(Conversions.InShortestForm(value), ExprType.Real, language);
        if (target == DataType.Float32)
            return value.Type.IsSingle ? value : Nodes.TryCall("Reals.ToSingle({0})", ExprType.Single, Conversions.Apply(value, ExprType.Real, language));
        if (target == DataType.UInt64)
        {
            var wide = value.Kind == Kind.Real ? Nodes.TryCall("Integers.RoundWide({0})", ExprType.Wide, value) : Conversions.Apply(value, ExprType.Wide, language);
            return Nodes.Call(new("{0}", ExprType.Wide) { Requires = "{0} >= 0" }, wide);
        }

        var whole = Conversions.Apply(value, ExprType.Int, Language.Rule);
        var (min, max) = target.Range();
        return target == DataType.Int64 || (min < 0 && whole.Magnitude <= max) ? whole : Nodes.TryCall(FormattableString.Invariant($"Integers.Within({{0}}, {min}, {max})"), ExprType.Int, whole);
    }

    private static BoundNode Scale(BoundNode raw, MemberSymbol member, DataType target)
    {
        var spec = member.Spec;
        var (scale, offset) = (Split(spec.Scale?.Value ?? 1), Split(spec.Offset?.Value ?? 0));
        var factor = member.ScaleFactor is { } source ? Nodes.Call(FactorCheck, Conversions.Apply(Nodes.Read(source.Slot), ExprType.Int, Language.Map)) : null;
        var places = spec.Decimals is { } decimals ? Nodes.Literal(decimals.Value) : null;
        if (!target.IsInteger() && Quick(raw, scale, offset, factor) is { } quick)
            return places is null ? quick : Nodes.Call("Decimals.Round({0}, {1})", ExprType.Real, quick, places);

        var exact = Nodes.Call(raw.Type.IsInteger ? "new ExactDecimal({0}, 0)" : raw.Type.IsSingle ? "ExactDecimal.OfSingle({0})" : "ExactDecimal.Of({0})", ExprType.Exact, raw);
        if (scale != (1, 0) || factor is not null)
            exact = Nodes.Call("{0}.Times({1}, (int){2})", ExprType.Exact, exact, Nodes.Literal(scale.Digits), Exponent(scale.Exponent, factor));
        if (offset.Digits != 0)
            exact = Nodes.Call(FormattableString.Invariant($"{{0}}.Plus(new ExactDecimal({offset.Digits}, {offset.Exponent}))"), ExprType.Exact, exact);
        if (places is not null)
            exact = Nodes.Call("{0}.Round((int){1}, Rounding.HalfAwayFromZero)", ExprType.Exact, exact, places);
        return target.IsInteger() ? Nodes.TryCall("{0}.ToWide()", ExprType.Wide, exact) : Nodes.Finite(Nodes.Call("{0}.ToDouble()", ExprType.Real, exact));
    }

    /// <summary>An exact integer divided by an exact power of ten is rounded once, and so is the nearest double.</summary>
    private static BoundNode? Quick(BoundNode raw, (long Digits, int Exponent) scale, (long Digits, int Exponent) offset, BoundNode? factor)
    {
        if (raw.Kind != Kind.Int)
            return scale == (1, 0) && offset.Digits == 0 && factor is null && raw.Type == ExprType.Real ? raw : null;
        var exponent = factor is not null ? scale.Exponent : Math.Min(0, Math.Min(scale.Exponent, offset.Exponent));
        var multiplier = scale.Digits * BigInteger.Pow(10, scale.Exponent - exponent);
        var addend = offset.Digits == 0 || factor is not null ? 0 : offset.Digits * BigInteger.Pow(10, offset.Exponent - exponent);
        if ((raw.Magnitude * Math.Abs((double)multiplier)) + Math.Abs((double)addend) >= ExactDigits || BigInteger.Abs(multiplier) > long.MaxValue
            || Math.Abs(exponent) + (factor is null ? 0 : Readings.LargestFactor) > ExactPowers || (factor is not null && offset.Digits != 0))
        {
            return null;
        }

        var digits = multiplier.IsOne ? raw : Operators.Integer(Operator.Multiply, raw, Nodes.Literal((long)multiplier));
        digits = addend.IsZero ? digits : Operators.Integer(addend < 0 ? Operator.Subtract : Operator.Add, digits, Nodes.Literal((long)BigInteger.Abs(addend)));
        return factor is not null ? Nodes.Call("Decimals.Shift({0}, {1})", ExprType.Real, digits, Exponent(exponent, factor))
            : exponent == 0 ? Conversions.Apply(digits, ExprType.Real, Language.Map)
            : exponent >= -FewPlaces && digits.Magnitude <= FewDigits ? Nodes.Call($"Decimals.WithPlaces({{0}}, {-exponent})", ExprType.Real, digits)
            : Nodes.Call("{0} / {1}", ExprType.Real, digits, Nodes.Literal(double.Parse(FormattableString.Invariant($"1e{-exponent}"), CultureInfo.InvariantCulture)));
    }

    private static BoundNode Exponent(int constant, BoundNode? factor) =>
        factor is null ? Nodes.Literal(constant) : constant == 0 ? factor : Nodes.Call("{0} + {1}", ExprType.Int, factor, Nodes.Literal(constant));

    private static (long Digits, int Exponent) Split(decimal number)
    {
        var parts = number.ToString(CultureInfo.InvariantCulture).Split('.');
        var all = string.Concat(parts);
        var digits = all.TrimEnd('0');
        return number == 0 ? (0, 0) : (long.Parse(digits, CultureInfo.InvariantCulture), all.Length - digits.Length - (parts.Length > 1 ? parts[1].Length : 0));
    }
}
