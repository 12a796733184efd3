using static PointMap.Compiler.CSharp.CodeParts;

namespace PointMap.Compiler.Bound;

/// <summary>Lists, and the runtime's <c>Value</c> that their elements are boxed in. A box is always there, but may be empty.</summary>
internal static class Boxes
{
    public static BoundNode Box(BoundNode node) => node switch
    {
        { IsError: true } => node,
        { IsNull: true } => Nodes.Code("default(Value)", ExprType.Dynamic),
        { Kind: Kind.Dynamic } => Nodes.Coalesce(node, Nodes.Code("default(Value)", ExprType.Dynamic)),
        _ => Nodes.Call(new(Call(BoxingMethod(node.Kind), Arg0), ExprType.Dynamic) { NullableArguments = 1 }, node),
    };

    public static BoundNode Unbox(BoundNode box, ExprType type) => type.Kind switch
    {
        Kind.Error => Nodes.Error,
        Kind.Null => Nodes.Null(type),
        Kind.Dynamic => Nodes.TryCall(Arg0.Member("OrNull"), type, box),
        Kind.Int or Kind.Weekday or Kind.Month or Kind.Elapsed => Nodes.TryCall(Arg0.Member("Integer"), type, box),
        var kind when CSharpTypes.IsClass(kind) => Nodes.TryCall(Arg0.Invoke($"As<{CSharpTypes.Of(kind)}>"), type, box),
        _ => Nodes.TryCall(Arg0.Member($"{type.Kind}"), type, box),
    };

    public static BoundNode List(ExprType element, IEnumerable<BoundNode> items) =>
        items.Select(Box).ToList() is var boxes && boxes.Exists(box => box.IsError)
            ? Nodes.Error
            : new BoundList(ExprType.ListOf(element, boxes.Count), boxes);

    public static BoundNode Project(BoundNode list, Func<BoundNode, BoundNode> result) => Loop(list, item =>
    {
        var value = result(Unbox(item, list.Type.Element!));
        return (ExprType.ListOf(value.Type, list.Type.Length), null, Box(value));
    });

    public static BoundNode Select(BoundNode list, Func<BoundNode, BoundNode> filter) =>
        Loop(list, item => (ExprType.ListOf(list.Type.Element!), filter(Unbox(item, list.Type.Element!)), item));

    public static BoundNode At(BoundNode list, BoundNode index) =>
        Unbox(Nodes.Call(Call("Lists.At", Arg0, Arg1), ExprType.Dynamic, list, index), list.Type.Element ?? ExprType.Error);

    private static string BoxingMethod(Kind kind) => kind switch
    {
        Kind.Wide => "Value.OfWide",
        _ when CSharpTypes.IsClass(kind) => "Value.OfObject",
        _ => "Value.Of",
    };

    private static BoundNode Loop(BoundNode list, Func<BoundNode, (ExprType Type, BoundNode? Filter, BoundNode Result)> body)
    {
        if (list.IsError)
            return list;
        var item = new BoundVariable(ExprType.Dynamic, mayBeNull: false);
        var (type, filter, result) = body(item);
        return result.IsError || filter?.IsError == true ? Nodes.Error
            : list.IsNull ? Nodes.Null(type)
            : new BoundLoop(type, list, item, filter, result);
    }
}
