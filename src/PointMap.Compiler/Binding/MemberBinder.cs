using PointMap.Compiler.Bound;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;
using static PointMap.Compiler.CSharp.CodeParts;

namespace PointMap.Compiler.Binding;

/// <summary>Binds one member, and fits its expression's value to its shape, which it infers if none is declared.</summary>
internal static class MemberBinder
{
    public static BoundMember Bind(BindingSession session, MemberSymbol member)
    {
        var bound = new BoundMember(member);
        var hasFactor = BindScaleFactor(session, bound);
        if (member.Spec.Expression is not { } source || SyntaxOf(source, bound) is not { } syntax)
            return bound;
        Binder binder = source.Language switch
        {
            Language.Map => new MapBinder(session, bound),
            Language.Rule => new RuleBinder(session, bound),
            Language.Spel => new SpelBinder(session, bound),
            _ => new FormulaBinder(session, bound),
        };
        bound.Syntax = syntax;
        var result = binder.BindRoot(syntax);
        if (syntax == source.Syntax && source.Error is { } error)
        {
            bound.Diagnostics.RemoveAll(found => !source.Complaints.Contains(found) && !StandsBeside(found, error));
            return bound;
        }

        if (result.Node.IsError || bound.Awaited.Count > 0 || !hasFactor || member.Misfit is not null
            || (member.Shape is null && member.Spec.Keys.ContainsKey("type")))
            return bound;

        var shape = member.Shape ?? Infer(result, member, source.Language, binder.PreferredType);
        if ((ShapeMismatch(result, shape, member) ?? TypeMismatch(result, shape, member, source.Language)) is { } mismatch)
        {
            bound.Diagnostics.Report(result.Span, mismatch);
            return bound;
        }

        member.Slot.Shape = shape;
        member.Original = member.CopyOf is { } copied && !member.Spec.IsScaled && copied.Shape?.Type.IsInteger() == shape.Type.IsInteger()
            ? copied
            : null;
        BoundNode Store(BoundNode value) =>
            Scaling.ToStored(source.Language == Language.Formula ? Nodes.Finite(value) : value, member, shape.Type, source.Language);
        var value = shape.IsArray ? Conversions.Apply(result.Node, new(Kind.List), source.Language) : result.Node;
        bound.Value = !shape.IsArray ? Store(value) : value.IsNull ? value : Boxes.Project(value, Store);
        if (shape is { Type: DataType.String, IsArray: false } && result.Member is null)
            bound.Value = Nodes.TryCall(Call("Texts.Limit", Arg0), ExprType.Text, bound.Value);

        // A point that waits for a sample may hold what the history restored, which another expression may have computed.
        if (!shape.IsArray && !bound.WaitsForSample)
            member.Slot.Magnitude = bound.Value.Magnitude;
        bound.Value = bound.Value.IsError ? null : bound.Value;
        return bound;
    }

    /// <summary>
    /// Whether a mistake is worth reporting beside a syntax error. Only an unknown name is, and not if the error casts doubt on it:
    /// <c>Active Power</c> is one name that lacks its quotes, and what follows an error may be a keyword of another language.
    /// </summary>
    private static bool StandsBeside(Diagnostic found, SourceSpan error)
    {
        if ((found.Rule != Rule.UnknownName && found.Rule != Rule.UnknownFunction) || found.Span.Length == 0)
            return false;
        if (found.Rule == Rule.UnknownFunction && error.Text == "new")
            return false;
        var isAtEnd = error.Length == 0;
        var between = found.Span.File.Span(found.Span.End, error.Start - found.Span.End);
        return isAtEnd || found.Remedy is Respelling || between.Text.Trim().Length > 0;
    }

    private static SyntaxNode? SyntaxOf(ExpressionSource source, BoundMember bound)
    {
        if (source is { Language: Language.Map } and ({ Syntax: not (NameSyntax or LiteralSyntax) } or { Error: not null })
            && bound.Symbol.Find(source.Text.Value.Trim()) is not null)
            return new NameSyntax(source.Span, source.Text.Value.Trim(), isQuoted: true);
        bound.Diagnostics.AddRange(source.Complaints);
        return source.Syntax;
    }

    private static bool BindScaleFactor(BindingSession session, BoundMember bound)
    {
        if (bound.Symbol is not { ScaleFactor: { } factor, Spec.ScaleFactor.Span: var span })
            return true;
        bound.Inputs.Add(factor);
        if (!session.IsReady(bound, factor, span, onlyType: false))
            return false;
        if (factor is { Origin: not Origin.Metric, Shape.IsArray: false }
            && factor.Shape.Type.IsInteger()
            && factor.Access != PointAccess.Write)
            return true;
        var problem = factor.Origin == Origin.Metric ? "a metric"
            : factor.Access == PointAccess.Write ? "never read"
            : factor.Shape!.ToString();
        bound.Diagnostics.Report(span, Messages.BadScaleFactor(factor.Shape!.IsArray, factor.Name, problem));
        return false;
    }

    private static Shape Infer(Operand result, MemberSymbol member, Language language, DataType? preferred)
    {
        var spec = member.Spec;
        var element = result.Kind == Kind.List ? result.Type.Element! : result.Type;
        var hasNames = spec.Enum is not null || spec.Flags is not null;
        var type = spec.IsScaled ? DataType.Float64 : preferred ?? element.Kind switch
        {
            Kind.Int or Kind.Real or Kind.Dynamic or Kind.Null or Kind.Bool when hasNames => DataType.Int64,
            _ when language == Language.Formula => DataType.Float64,
            Kind.Bool => DataType.Bool,
            Kind.Int => DataType.Int64,
            Kind.Wide => DataType.UInt64,
            Kind.Real or Kind.Null => DataType.Float64,
            Kind.Dynamic when spec.Min is not null || spec.Max is not null => DataType.Float64,
            _ => DataType.String,
        };
        var isArray = spec.Length is not null || (result.Kind == Kind.List && member.Origin != Origin.Metric);
        return new(type, isArray, spec.Length?.Value ?? result.Type.Length);
    }

    private static Message? ShapeMismatch(Operand result, Shape shape, MemberSymbol member)
    {
        var length = result.Type.Length;
        return (result.Kind, shape.IsArray) switch
        {
            (Kind.List, false) when member.Origin == Origin.Metric => Messages.ArrayInMetric(result.Quoted, member.Name),
            (Kind.List, false) when member.Spec.Type is null => Messages.ArrayInModelsValue(result.Quoted, member.Name),
            (Kind.List, false) => Messages.ArrayInTypedValue(result.Quoted, member.Name, length),
            (not (Kind.List or Kind.Null or Kind.Dynamic), true) => Messages.ValueInArray(result.Quoted, member.Name),
            (Kind.List, true) when length is { } count && shape.Length != count =>
                Messages.OtherLength(result.Quoted, count, member.Name, shape.Length),
            _ => null,
        };
    }

    private static Message? TypeMismatch(Operand result, Shape shape, MemberSymbol member, Language language)
    {
        var element = result.Kind == Kind.List ? result.Type.Element! : result.Type;
        var isNumeric = element.Kind is <= Kind.Real or Kind.Dynamic;
        return element.Kind switch
        {
            Kind.List => Messages.NestedArray(),
            Kind.Moment when language == Language.Formula => Messages.BareLocalTime(),
            _ when !Conversions.IsPrintable(element) => Messages.NotStorable(result.Quoted, element.ToString()),
            _ when member.Spec.IsScaled && !isNumeric => Messages.ScalingNeedsNumber(result.Quoted, element.ToString()),
            _ when member.Spec.IsScaled && !shape.Type.IsNumber() =>
                Messages.ScalingNeedsNumber(member.QuotedName, Spellings.Of(shape.Type)),
            _ when !isNumeric && shape.Type != DataType.String =>
                Messages.ResultOfOtherType(result.Quoted, element.ToString(), member.Name, Spellings.Of(shape.Type))
                    .And(element.Kind is Kind.Weekday or Kind.Month ? Messages.TakeNumberOfName : Messages.DeclareString),
            _ => null,
        };
    }
}
