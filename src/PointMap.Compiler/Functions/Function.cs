using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using PointMap.Compiler.Bound;
using PointMap.Compiler.CSharp;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;

namespace PointMap.Compiler.Functions;

/// <summary>What a function gives when an argument has no value, if not no value.</summary>
internal enum WhenNull
{
    NoValue,

    /// <summary>The first argument stands if the second is missing.</summary>
    KeepFirst,

    /// <summary>Either argument stands if the other is missing.</summary>
    KeepOther,
}

/// <param name="Name">As the docs name it.</param>
/// <param name="TypeName">As the signature spells it.</param>
/// <param name="AcceptsNull">It is passed even if it has no value.</param>
internal sealed record Parameter(string Name, string TypeName, bool AcceptsNull)
{
    public ExprType Type => Function.TypeNamed(TypeName);
}

/// <param name="Cure">The call with a zone, where <c>ZONE</c> stands for its name.</param>
/// <param name="Applies">Whether the zone matters for some arguments. Null if it always does.</param>
internal sealed record UtcFallback(string Cure, Func<BoundNode[], bool>? Applies = null);

/// <summary>An argument that has the right type, and still cannot work.</summary>
internal sealed record ArgumentFault(int Position, Message Message);

/// <summary>One row of the function table: an overload of a function, or a method or property of a value.</summary>
internal sealed class Function
{
    private static readonly Regex Signature = new(
        @"^(?:(?<receiver>\w+)\.)?(?<name>[\w#]+)(?<call>\((?<parameters>.*)\))? (?<result>\w+)(?<fails>\?)?$");

    private static readonly ConditionalWeakTable<FunctionSpec, Function> Declared = new();

    /// <summary>A row that is one piece of C#.</summary>
    /// <param name="languages">Those that have it.</param>
    /// <param name="signature"><c>[receiver.]name[(type name, type? name)] result[?]</c>, where <c>?</c> marks what may be null.</param>
    /// <param name="template">Its C#. A receiver is the first argument.</param>
    /// <param name="summary">For the docs. Null for an overload that the row before describes.</param>
    public Function(Language languages, string signature, CodeTemplate template, string? summary = null)
    {
        var parts = Signature.Match(signature).Groups;
        Languages = languages;
        Name = parts["name"].Value;
        Template = template;
        Summary = summary;
        IsMember = parts["receiver"].Success;
        IsProperty = !parts["call"].Success;
        ResultName = parts["result"].Value;
        MayFail = parts["fails"].Success;
        var own = parts["parameters"].Value.Split([", "], StringSplitOptions.RemoveEmptyEntries).Select(parameter => parameter.Split(' '))
            .Select(words => new Parameter(words[1], words[0].TrimEnd('?'), words[0].EndsWith("?", StringComparison.Ordinal))).ToList();
        Parameters = IsMember ? [new(parts["receiver"].Value, parts["receiver"].Value, false), .. own] : own;
        var receiver = IsMember ? parts["receiver"].Value + "." : "";
        var arguments = IsProperty ? "" : $"({string.Join(", ", own.Select(parameter => parameter.Name))})";
        Usage = receiver + Name + arguments;
    }

    private Function(Language languages, string name, string usage, (int, int) arity, string example, string summary) =>
        (Languages, Name, Usage, Arity, Example, Summary) = (languages, name, usage, arity, example, summary);

    public Language Languages { get; }

    public string Name { get; }

    public string Usage { get; }

    public string? Summary { get; }

    /// <summary>Null for a form, which its language's binder lowers.</summary>
    public CodeTemplate? Template { get; }

    public IReadOnlyList<Parameter> Parameters { get; } = [];

    public bool IsMember { get; }

    public bool IsProperty { get; }

    public bool MayFail { get; }

    /// <summary>
    /// A type's name; <c>same</c> for the first argument's type, or <c>item</c> for that of its elements, which the C# gives
    /// boxed.
    /// </summary>
    public string ResultName { get; } = "";

    public WhenNull WhenNull { get; init; }

    /// <summary>
    /// A bound on the size of the result, from one on that of the arguments. A result with a bound needs no check for overflow.
    /// </summary>
    public Func<double, double>? Bound { get; init; }

    /// <summary>A quicker way than its C#, for the arguments that have one. It gives null for others.</summary>
    public Func<BoundNode[], BoundNode?>? Shortcut { get; init; }

    /// <summary>Set if it has no zone among its arguments, and may so fall back on UTC.</summary>
    public UtcFallback? Utc { get; init; }

    /// <summary>What is wrong with the arguments, as far as their literals and types show. Null if nothing is.</summary>
    public Func<BoundNode[], ArgumentFault?>? Check { get; init; }

    /// <summary>Of a form: the fewest and the most arguments.</summary>
    public (int Min, int Max) Arity { get; }

    /// <summary>Of a form: a use of it, since it has no signature to make one from.</summary>
    public string? Example { get; }

    /// <summary>Of a form: it exists only in metrics.</summary>
    public bool IsForMetrics { get; init; }

    /// <summary>Set if a template declares it.</summary>
    public FunctionSpec? Declaration { get; private init; }

    /// <summary>The row of a template's own function, for editors. Each declaration has one.</summary>
    public static Function Of(FunctionSpec spec) => Declared.GetValue(spec, _ =>
    {
        var count = spec.Parameters.Count;
        var summary = spec.Description ?? "A function of the template, written in C#.";
        return new(Language.Rule | Language.Spel | Language.Formula, spec.Name, spec.Usage, (count, count), spec.Usage, summary)
        {
            Declaration = spec,
        };
    });

    /// <summary>A row for a function that takes any number of arguments, needs literals, or does not evaluate them all.</summary>
    /// <param name="languages">Those that have it.</param>
    /// <param name="usage"><c>name(a, [optional], more…)</c>.</param>
    /// <param name="example">An expression that uses it.</param>
    /// <param name="summary">For the docs.</param>
    /// <param name="isForMetrics">It exists only in metrics.</param>
    public static Function Form(Language languages, string usage, string example, string summary, bool isForMetrics = false)
    {
        var parts = usage.TrimEnd(')').Split(['(', ','], StringSplitOptions.RemoveEmptyEntries);
        var required = parts.Skip(1).Count(part => !part.Contains("["));
        return new(
            languages,
            parts[0],
            usage,
            (required, usage.Contains("…") ? int.MaxValue : parts.Length - 1),
            example,
            summary)
        { IsForMetrics = isForMetrics };
    }

    public static ExprType TypeNamed(string name) => name switch
    {
        "any" => ExprType.Dynamic,
        "numbers" => ExprType.ListOf(ExprType.Real),
        "ints" => ExprType.ListOf(ExprType.Int),
        "texts" => ExprType.ListOf(ExprType.Text),
        "tariffs" => ExprType.ListOf(new(Kind.Tariff)),
        "object" => new(Kind.Map) { Element = ExprType.Dynamic },
        "rates" => new(Kind.Map) { Element = new(Kind.Rate) },
        _ =>
            Enum.TryParse<MomentKind>(name, ignoreCase: true, out var moment)
                ? ExprType.Of(moment)
                : new((Kind)Enum.Parse(typeof(Kind), name, ignoreCase: true)),
    };
}
