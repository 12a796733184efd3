using PointMap.Compiler.Bound;
using PointMap.Compiler.CSharp;

namespace PointMap.Compiler.Emit;

// Lists and loops. A chain of selections and projections is one loop, which ends in a fold, an array or a list.
internal sealed partial class ExpressionEmitter
{
    /// <summary>Within a loop: the attempt that the outermost one will stand in.</summary>
    private Attempt? _aroundLoops;

    /// <summary>Puts a list's numbers straight into an array of their type, and gives their count.</summary>
    public Code EmitInto(Code cells, BoundNode list, Attempt attempt)
    {
        var method = $"Put{Folds.AccessorOf(ListSources.ItemTypeOf(list))}";
        var target = NewLocal("cells");
        var count = NewLocal("count");
        ForEach(
            list,
            attempt,
            _ => [Statement.Declare("var", target.Text, cells), Statement.Declare("var", count.Text, 0)],
            (item, each) => Statement.Do($"{target}.{method}({count}++, {EmitNullable(item, each)})"));
        return count;
    }

    /// <summary>It goes over a whole list, as the mean in <c>Cells.![#this - avg(Cells)]</c> does.</summary>
    private static bool IsWorthHoisting(BoundNode node) =>
        node is BoundFold or BoundCall { Arguments: [{ Kind: Kind.Cells or Kind.List }], Kind: Kind.Int or Kind.Real } && node.StandsAlone;

    private Code EmitBeforeLoops(BoundNode node, Attempt attempt)
    {
        var around = _aroundLoops!;
        _aroundLoops = null;
        var value = Spill(EmitNullable(node, around), node.Kind, around, node.MayBeNull);
        _aroundLoops = around;
        return node.MayBeNull ? Unwrap(value, attempt) : value;
    }

    private Code EmitCells(BoundCells cells, Attempt attempt)
    {
        attempt.Need(cells.Slot);
        return operands.Cells(cells.Slot);
    }

    /// <summary>It gives a nullable value.</summary>
    private Code EmitPointRead(BoundPointRead read, Attempt attempt) =>
        Code.Primary($"{context.FieldFor(read.Name)}.{Folds.AccessorOf(read.Type)}In({Emit(read.Frame, attempt)})");

    private Code EmitList(BoundList list, Attempt attempt)
    {
        var local = NewLocal("list");
        UsesScratch = true;
        attempt.Run(Statement.Declare("var", local.Text, $"scratch.NewList({list.Items.Count})"));
        for (var i = 0; i < list.Items.Count; i++)
        {
            var item = Emit(Boxes.Box(list.Items[i]), attempt);
            attempt.Run(Statement.Do($"{local}.Set({i}, {item})"));
        }

        return local;
    }

    private Code EmitLoop(BoundLoop loop, Attempt attempt)
    {
        var results = NewLocal("list");
        var count = NewLocal("count");
        UsesScratch = true;
        ForEach(
            loop,
            attempt,
            most => [Statement.Declare("var", results.Text, $"scratch.NewList({most})"), Statement.Declare("var", count.Text, 0)],
            (item, each) => Statement.Do($"{results}.Set({count}++, {Emit(Boxes.Box(item), each)})"));
        return Code.Primary($"{results}.Take({count})");
    }

    private Code EmitFold(BoundFold fold, Attempt attempt)
    {
        var state = NewLocal("fold");
        var start = Statement.Declare("var", state.Text, $"default({fold.State})");
        Statement Add(BoundNode item, Attempt each) => Statement.Do($"{state}.Add({Emit(item, each)})");

        if (fold.Source is BoundList written)
        {
            attempt.Run(start);
            foreach (var item in written.Items.Where(item => !item.IsNull))
            {
                var each = attempt.Inner();
                attempt.Run(each.Around(Add(item, each)));
            }
        }
        else if (ListSources.ColumnOf(fold.Source) is var (evaluations, read))
        {
            var addTo = $"{Emit(evaluations, attempt)}.AddTo<{CSharpTypes.Of(read.Kind)}, {fold.State}>";
            attempt.Run(start, Statement.Do($"{addTo}(ref {state}, {context.FieldFor(read.Name)})"));
        }
        else
        {
            ForEach(fold.Source, attempt, _ => [start], Add);
        }

        var result = Code.Primary($"{state}.{fold.Result}");
        return fold.MayFail ? Unwrap(result, attempt) : result;
    }

    /// <param name="list">The last link of the chain.</param>
    /// <param name="attempt">Where the loop goes.</param>
    /// <param name="prepare">Gives the statements before the loop, from the most items that there can be.</param>
    /// <param name="take">Gives the statement for an item. A guard that it adds skips the item.</param>
    private void ForEach(BoundNode list, Attempt attempt, Func<Code, Statement[]> prepare, Func<BoundNode, Attempt, Statement> take)
    {
        var stages = new Stack<BoundLoop>();
        var root = Nodes.AsFirstTyped(list);
        for (; root is BoundLoop stage; root = Nodes.AsFirstTyped(stage.Source))
            stages.Push(stage);

        var index = NewLocal("i");
        var each = attempt.Inner();
        var (count, item) = Open(root, index, attempt, each);
        var outer = _aroundLoops;
        _aroundLoops ??= attempt;
        foreach (var stage in stages)
            item = Pass(item, stage, each);
        var body = each.Around(take(item, each));
        _aroundLoops = outer;
        attempt.Run([.. prepare(count), Statement.For($"var {index} = 0", $"{index} < {count}", $"{index}++", body)]);
    }

    /// <summary>The length of what a chain starts from, and its item at an index, in the type of <see cref="ListSources.ItemTypeOf"/>.</summary>
    private (Code Count, BoundNode Item) Open(BoundNode root, Code index, Attempt attempt, Attempt each)
    {
        var source = ListSources.CellsOf(root) ?? ListSources.EvaluationsOf(root) ?? root;
        var items = Spill(Emit(source, attempt), source.Kind, attempt);
        var element = root.Type.Element!;
        if (source.Kind == Kind.Cells)
            return (items.Member("Length"), Folds.ElementOf(Nodes.Code(items, source.Type), element, Nodes.Code(index, ExprType.Int)));

        // A device without such an evaluation is no item.
        var atIndex = Code.Primary($"{items}[{index}]");
        var item = source.Kind == Kind.Evaluations ? Nodes.Code(Unwrap(atIndex, each), element) : Nodes.Code(atIndex, ExprType.Dynamic);
        return (items.Member("Count"), item);
    }

    /// <summary>Leads an item through one link of a chain, and gives what comes out.</summary>
    private BoundNode Pass(BoundNode item, BoundLoop stage, Attempt each)
    {
        if (stage.Item.Kind != Kind.Null)
        {
            var isPassedOn = stage.Result is null && item is not (BoundVariable or BoundLiteral);
            item = isPassedOn ? Define(new(item.Type, item.MayBeNull), item, each) : item;
            Define(stage.Item, Boxes.AsElement(item, stage.Item.Type), each);
        }

        if (stage.Filter is not null)
            each.Guard(Emit(stage.Filter, each));
        return stage.Result ?? item;
    }

    private BoundVariable Define(BoundVariable variable, BoundNode value, Attempt attempt)
    {
        var code = EmitNullable(value, attempt);
        var hasLocal = value is BoundVariable && value.MayBeNull == variable.MayBeNull;
        _variables[variable] = hasLocal ? code : NewLocal("item");
        if (!hasLocal)
            attempt.Run(Declare(_variables[variable], variable.Kind, variable.MayBeNull, code));
        return variable;
    }
}
