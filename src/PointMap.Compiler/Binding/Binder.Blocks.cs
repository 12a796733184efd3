using PointMap.Compiler.Bound;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Binding;

/// <summary>
/// Names such as <c>Mppt.Watts</c>. What ranges over a block is bound once for each repeat, in which the name is a plain point.
/// Alone, it is an array.
/// </summary>
internal abstract partial class Binder
{
    /// <summary>The block that a name such as <c>Mppt.Watts</c> ranges over, unless a member has that whole name.</summary>
    protected BlockSpec? BlockOf(SyntaxNode syntax) =>
        Device.Blocks.Count > 0 && TextOf(syntax) is { } name && Member.Find(name) is null
            ? Device.Blocks.Values.FirstOrDefault(block => InRepeat(name, new(block, 0)) is not null)
            : null;

    /// <summary>The array of a block's point. Null for any other syntax, and where one repeat is at hand.</summary>
    protected Operand? AcrossBlock(SyntaxNode syntax) =>
        BlockOf(syntax) is { } block && _place.Repeat?.Block != block
            ? ListOf(ForEachRepeat(block, syntax.Span, () => Bind(syntax)), syntax.Span)
            : null;

    /// <summary>An operand for each repeat; or one error, past the limit.</summary>
    /// <param name="block">The block.</param>
    /// <param name="span">Where it is named.</param>
    /// <param name="bind">Binds for the repeat at hand.</param>
    /// <param name="opensNames">The block's points need no prefix there.</param>
    protected List<Operand> ForEachRepeat(BlockSpec block, SourceSpan span, Func<Operand> bind, bool opensNames = false)
    {
        if (!CanRepeat(block, span))
            return [new(Nodes.Error, span)];
        return [.. block.Repeats.Select(repeat => At(_place with { Repeat = repeat, OpensNames = opensNames }, bind))];
    }

    protected Operand ListOf(List<Operand> operands, SourceSpan span)
    {
        if (operands.FindIndex(operand => operand.Kind == Kind.List) is >= 0 and var nested)
            return new(Mismatch(operands[nested], "Each repeat of a block must give a single value"), span);
        var items = Unify(operands, "The repeats");
        return new(Boxes.List(items[0].Type, items), span);
    }

    private bool CanRepeat(BlockSpec block, SourceSpan span)
    {
        Session.RepeatsRead += block.Count;
        if (Session.RepeatsRead > Limits.RepeatsRead)
            Fail(span, Messages.TooManyRepeats());
        return Session.RepeatsRead <= Limits.RepeatsRead;
    }

    private MemberSymbol? InRepeat(string dottedName, Repeat? repeat) =>
        repeat is not null && dottedName.StartsWith(repeat.Block.Name + ".", StringComparison.Ordinal)
            ? Device.Find(dottedName.Substring(repeat.Block.Name.Length + 1), repeat)
            : null;

    private IEnumerable<Candidate> PointsOf(Repeat? repeat) =>
        from point in repeat?.Block.Points ?? []
        let member = Device.Find(point.Name, repeat)
        where member is not null && member != Member
        select new Candidate(point.Name, member);

    /// <summary>Reports an unknown name that has to do with a block. Null for any other.</summary>
    private BoundNode? UnknownInBlock(string name, SyntaxNode syntax)
    {
        foreach (var block in Device.Blocks.Values)
        {
            var span = syntax.Span;
            Message? message = null;
            if (name == block.Name)
            {
                message = Messages.BlockAsValue(name, block.Points.FirstOrDefault()?.Name ?? "Power");
            }
            else if (name.StartsWith(block.Name + ".", StringComparison.Ordinal))
            {
                var point = name.Substring(block.Name.Length + 1);
                span = syntax is MemberSyntax last && last.Member.Name == point ? last.Member.Span : span;
                message = Messages.NotInBlock(block.Name, point).Suggesting(Suggester.Suggest(point, PointsOf(new(block, 0))));
            }
            else if (block.Points.Exists(point => point.Name == name))
            {
                message = Messages.InBlock(block.Name, name);
            }

            if (message is not null)
                return Device.IsIncomplete ? Nodes.Error : Fail(span, message);
        }

        return null;
    }
}
