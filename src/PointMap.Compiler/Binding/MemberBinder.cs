using PointMap.Compiler.Bound;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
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
        if (result.Node.IsError || bound.Awaited.Count > 0 || !hasFactor || member.Misfit is not null || (member.Shape is null && member.Spec.Keys.ContainsKey("type")))
            return bound;

        var shape = member.Shape ?? Infer(result, member, source.Language, binder.PreferredType);
        if (!FitsShape(result, shape, bound) || !FitsType(result, shape, bound, source.Language))
            return bound;
        member.Slot.Shape = shape;
        member.Original = member.CopyOf is { } copied && !member.Spec.IsScaled && copied.Shape?.Type.IsInteger() == shape.Type.IsInteger() ? copied : null;
        BoundNode Store(BoundNode value) => Scaling.ToStored(source.Language == Language.Formula ? Nodes.Finite(value) : value, member, shape.Type, source.Language);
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

    private static SyntaxNode? SyntaxOf(ExpressionSource source, BoundMember bound)
    {
        if (source is { Language: Language.Map, Syntax: not (NameSyntax or LiteralSyntax) } && bound.Symbol.Device.Find(source.Text.Value.Trim()) is { } named)
            return new NameSyntax(source.Span, named.Name, isQuoted: true);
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
        if (factor is { Origin: not Origin.Metric, Shape.IsArray: false } && factor.Shape.Type.IsInteger() && factor.Access != PointAccess.Write)
            return true;
        var problem = factor.Origin == Origin.Metric ? "a metric" : factor.Access == PointAccess.Write ? "never read" : factor.Shape!.ToString();
        bound.Diagnostics.Report(factor.Shape!.IsArray ? Rule.ArrayMismatch : Rule.TypeMismatch, span, $"A scale factor is a power of ten and must be an integer point, but {factor.QuotedName} is {problem}.");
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

    private static bool FitsShape(Operand result, Shape shape, BoundMember bound)
    {
        var (member, length) = (bound.Symbol, result.Type.Length);
        var cure = member.Origin == Origin.Metric ? "A metric is one value."
            : member.Spec.Type is null ? "Its model makes it one value."
            : length is null ? "Leave out 'type', so that the array can have any length, or add a 'length'."
            : $"Add 'length: {length}', or leave out 'type'.";
        var problem = (result.Kind, shape.IsArray) switch
        {
            (Kind.List, false) => $"{result.Quoted} is an array, but {member.QuotedName} is not. {cure}",
            (not (Kind.List or Kind.Null or Kind.Dynamic), true) => $"{member.QuotedName} is an array, but {result.Quoted} is one value. Remove its 'length', or give it an array.",
            (Kind.List, true) when length is not null && shape.Length != length => $"{member.QuotedName} is an array of length {shape.Length}, but {result.Quoted} has {Wording.Count(length.Value, "element")}.",
            _ => null,
        };
        if (problem is not null)
            bound.Diagnostics.Report(Rule.ArrayMismatch, result.Span, problem);
        return problem is null;
    }

    private static bool FitsType(Operand result, Shape shape, BoundMember bound, Language language)
    {
        var (member, element) = (bound.Symbol, result.Kind == Kind.List ? result.Type.Element! : result.Type);
        var isNumeric = element.Kind is <= Kind.Real or Kind.Dynamic;
        var name = $"{member.QuotedName} is {Spellings.Of(shape.Type)}";
        var problem = element.Kind switch
        {
            Kind.List => "A point cannot hold an array of arrays.",
            Kind.Moment when language == Language.Formula => "localtime is not a value by itself. Take a field of it, as in localtime(now()).hour().",
            _ when !Conversions.IsPrintable(element) => $"{result.Quoted} is {element}, which a point cannot hold. Take one of its values.",
            _ when member.Spec.IsScaled && (!isNumeric || !shape.Type.IsNumber()) => $"Scaling needs a number, but {(isNumeric ? name : $"{result.Quoted} is {element}")}.",
            _ when !isNumeric && shape.Type != DataType.String =>
                $"{result.Quoted} is {element}, but {name}. {(element.Kind is Kind.Weekday or Kind.Month ? "Add '.value' for its number." : "Give the point 'type: string'.")}",
            _ => null,
        };
        if (problem is not null)
            bound.Diagnostics.Report(element.Kind == Kind.List ? Rule.ArrayMismatch : Rule.TypeMismatch, result.Span, problem);
        return problem is null;
    }
}
