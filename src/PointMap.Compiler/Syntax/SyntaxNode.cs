using PointMap.Compiler.Text;

namespace PointMap.Compiler.Syntax;

internal enum Operator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
    Elvis,
    Not,
    Negate,
    Plus,
    IsNull,
    In,
    Between,
    Matches,

    /// <summary>The <c>/*anynull*/</c> before a virtual metric.</summary>
    AnyNull,
}

internal enum LoopKind
{
    Project,
    Select,
    SelectFirst,
    SelectLast,
}

/// <summary>The syntax tree that all four parsers build.</summary>
internal abstract class SyntaxNode(SourceSpan span, params SyntaxNode?[] children)
{
    public SourceSpan Span { get; } = span;

    public IEnumerable<SyntaxNode> Children => children.OfType<SyntaxNode>();

    public int Depth { get; } = 1 + (children.Length == 0 ? 0 : children.Max(child => child?.Depth ?? 0));

    public SyntaxNode WithoutParentheses => this is ParenthesesSyntax parentheses ? parentheses.Inner.WithoutParentheses : this;

    public IEnumerable<SyntaxNode> DescendantsAndSelf()
    {
        var pending = new Stack<SyntaxNode>([this]);
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            yield return node;
            foreach (var child in node.Children)
                pending.Push(child);
        }
    }
}

/// <summary>A bool, long, ulong, double, string or null.</summary>
internal sealed class LiteralSyntax(SourceSpan span, object? value) : SyntaxNode(span)
{
    public object? Value { get; } = value;

    /// <summary>A long where one holds the number.</summary>
    public static object Whole(decimal number) => number > long.MaxValue ? (ulong)number : (object)(long)number;
}

internal sealed class NameSyntax(SourceSpan span, string name, bool isQuoted = false) : SyntaxNode(span)
{
    public string Name { get; } = name;

    public bool IsQuoted { get; } = isQuoted;
}

/// <summary>Stands where a value is still to be typed.</summary>
internal sealed class MissingSyntax(SourceSpan span) : SyntaxNode(span);

/// <summary>The parts of an expression that a syntax error has left unconnected.</summary>
internal sealed class FragmentsSyntax(SourceSpan span, IReadOnlyList<SyntaxNode> parts) : SyntaxNode(span, [.. parts]);

internal sealed class ParenthesesSyntax(SourceSpan span, SyntaxNode inner) : SyntaxNode(span, inner)
{
    public SyntaxNode Inner { get; } = inner;
}

internal sealed class MemberSyntax(SyntaxNode target, NameSyntax member) : SyntaxNode(target.Span.Through(member.Span), target)
{
    public SyntaxNode Target { get; } = target;

    public NameSyntax Member { get; } = member;

    /// <summary>The whole as one name, such as <c>INV.AcPower</c>, if it is only names and dots.</summary>
    public string? DottedName =>
        ((Target as NameSyntax)?.Name ?? (Target as MemberSyntax)?.DottedName) is { } start ? $"{start}.{Member.Name}" : null;
}

internal sealed class CallSyntax(SourceSpan span, SyntaxNode? target, NameSyntax function, IReadOnlyList<SyntaxNode> arguments)
    : SyntaxNode(span, [target, .. arguments])
{
    public SyntaxNode? Target { get; } = target;

    public NameSyntax Function { get; } = function;

    public string Name => Function.Name;

    public IReadOnlyList<SyntaxNode> Arguments { get; } = arguments;
}

/// <summary>An operator that is not a link of a chain: a prefix, or a test such as <c>BETWEEN</c>.</summary>
internal sealed class OperatorSyntax(
    SourceSpan span, Operator op, SourceSpan operatorSpan, params SyntaxNode[] operands) : SyntaxNode(span, operands)
{
    public Operator Operator { get; } = op;

    public SourceSpan OperatorSpan { get; } = operatorSpan;

    public IReadOnlyList<SyntaxNode> Operands { get; } = operands;
}

internal sealed record Link(Operator Operator, SourceSpan Span, SyntaxNode Operand);

/// <summary>Operators of one rank, from left to right. It is flat so that a long sum is not a deep tree.</summary>
internal sealed class ChainSyntax(SyntaxNode first, IReadOnlyList<Link> links)
    : SyntaxNode(first.Span.Through(links[links.Count - 1].Operand.Span), [first, .. links.Select(link => link.Operand)])
{
    public SyntaxNode First { get; } = first;

    public IReadOnlyList<Link> Links { get; } = links;
}

/// <summary><c>CASE</c>, which may have a subject to compare with, and <c>? :</c>.</summary>
internal sealed class ConditionalSyntax(
    SourceSpan span, SyntaxNode? subject, IReadOnlyList<(SyntaxNode When, SyntaxNode Then)> branches, SyntaxNode? otherwise)
    : SyntaxNode(span, [subject, .. branches.SelectMany(branch => new[] { branch.When, branch.Then }), otherwise])
{
    public SyntaxNode? Subject { get; } = subject;

    public IReadOnlyList<(SyntaxNode When, SyntaxNode Then)> Branches { get; } = branches;

    public SyntaxNode? Otherwise { get; } = otherwise;
}

/// <summary>An inline list, or an inline map if it has keys.</summary>
internal sealed class ListSyntax(
    SourceSpan span, IReadOnlyList<SyntaxNode> items, IReadOnlyList<SyntaxNode>? keys = null) : SyntaxNode(span, [.. items, .. keys ?? []])
{
    public IReadOnlyList<SyntaxNode> Items { get; } = items;

    public IReadOnlyList<SyntaxNode>? Keys { get; } = keys;
}

internal sealed class IndexSyntax(SourceSpan span, SyntaxNode target, SyntaxNode index) : SyntaxNode(span, target, index)
{
    public SyntaxNode Target { get; } = target;

    public SyntaxNode Index { get; } = index;
}

/// <summary>Start, end and step, of which any may be left out.</summary>
internal sealed class SliceSyntax(SourceSpan span, SyntaxNode target, SyntaxNode?[] bounds) : SyntaxNode(span, [target, .. bounds])
{
    public SyntaxNode Target { get; } = target;

    public IReadOnlyList<SyntaxNode?> Bounds { get; } = bounds;
}

internal sealed class LoopSyntax(SourceSpan span, LoopKind kind, SyntaxNode target, SyntaxNode body) : SyntaxNode(span, target, body)
{
    public LoopKind Kind { get; } = kind;

    public SyntaxNode Target { get; } = target;

    public SyntaxNode Body { get; } = body;
}
