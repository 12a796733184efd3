using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;
using PointMap.Shared;

namespace PointMap.Compiler.Binding;

/// <summary>Checks that each of a point's <c>steps</c> can be written, so that no sequence fails in the field for a slip.</summary>
internal static class StepChecks
{
    public static void Check(MemberSymbol member)
    {
        foreach (var (step, point) in member.Steps)
        {
            if (point.Shape is not { } shape || point.Spec.IsBroken)
                continue;
            if (!point.IsWritable)
                member.Report(step.Point.Span, Messages.TargetIsReadOnly(member.Name, point.Name));
            else if (shape.IsArray || WriteRoutes.From(point).Any(link => link.Spec.Steps is not null))
                member.Report(step.Point.Span, Messages.StepNeedsRegister(point.Name));
            else if (step.Value is { } constant)
                CheckConstant(member, point, constant);
            else if (shape.Type == DataType.String != (member.Shape!.Type == DataType.String))
                member.Report(step.Point.Span, Messages.StepTakesOtherType(member.Name, member.Shape.ToString(), point.Name, shape.ToString()));
        }
    }

    private static void CheckConstant(MemberSymbol member, MemberSymbol point, Located<string> constant)
    {
        if (point.Shape!.Type == DataType.String || Expected(point, constant.Value) is not { } expected)
            return;
        var names = (point.Enum ?? point.Flags ?? []).Select(code => code.Name).Append("value");
        member.Report(constant.Span, Messages.StepValue(constant.Value, point.Name, expected).Suggesting(Wording.Respell(constant.Value, names)));
    }

    /// <summary>What the point takes, if that is not this text.</summary>
    private static string? Expected(MemberSymbol point, string text)
    {
        var type = point.Shape!.Type;
        var number = ValueReader.ParseNumber(text);
        if (type == DataType.Bool)
            return ValueSyntax.Truth(text) is null ? "true or false" : null;
        if (point.Enum is { } codes)
        {
            var isKnown = codes.Any(code => code.Name == text || (number?.Whole >= code.Code && number.Whole <= code.Last));
            return isKnown ? null : Wording.List(codes.Where(code => code.IsFirst).Select(code => code.Name));
        }

        if (point.Flags is { } flags && number is null)
        {
            var areKnown = text.Split('|', ',').All(part => part.Trim().Length == 0 || flags.Any(flag => flag.Name == part.Trim()));
            return areKnown ? null : $"any of {Wording.List(flags.Select(flag => flag.Name), "and")}";
        }

        if (number is null)
            return "a number, or the word value";
        var (min, max) = type.IsInteger() ? ((double)type.Range().Min, (double)type.Range().Max) : (double.MinValue, double.MaxValue);
        min = Math.Max(min, point.Min ?? min);
        max = Math.Min(max, point.Max ?? max);
        if (number.Real < min)
            return $"at least {min}";
        return number.Real > max ? $"at most {max}" : null;
    }
}
