using PointMap.Compiler.Bound;
using PointMap.Compiler.CSharp;
using PointMap.Compiler.Planning;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;

namespace PointMap.Compiler.Emit;

/// <summary>Writes the statements that decode one point, or some elements of one, from a block.</summary>
internal sealed class PartDecoder(StoreEmitter stores, Block block, BlockPart part)
{
    private readonly MemberSymbol _point = part.Point;
    private readonly RegisterLayout _layout = part.Point.Register!;

    /// <summary>A reading with a scale factor waits in a slot of its own.</summary>
    private readonly Slot _slot = part.Point.RawSlot ?? part.Point.Slot;

    private DataType Type => _slot.Shape!.Type;

    /// <summary>Limits apply to the scaled value, and so not to a reading that waits.</summary>
    private MemberSymbol? Range => _point.RawSlot is null ? _point : null;

    private int Offset => _layout.Address - block.Extent.Start;

    public Step Decode()
    {
        foreach (var loaded in new[] { _slot, _point.Slot })
        {
            stores.Masks.Clear(loaded, Plane.Good, Plane.Uncertain, Plane.Bad);
            stores.Masks.Set(loaded, Plane.Fresh);
        }

        var statements = _slot.Shape!.IsArray ? DecodeElements() : DecodeValue();
        return stores.Finish($"{_point.Name}: {Spellings.Of(_layout.Table)} {_layout.Address}, {Spellings.Of(_layout.Type)}", statements);
    }

    private IReadOnlyList<Statement> DecodeValue()
    {
        var at = stores.Operands.Offset(Offset);
        if (Type != DataType.String)
            return stores.Store(_slot, ValueAt(at), Range);
        var isLoaded = LoadText($"frame.Text({stores.Operands.Index(_slot)})", at.Text);
        return [Statement.If(isLoaded, stores.Operands.SetGood(_slot, true))];
    }

    private Statement[] DecodeElements()
    {
        stores.Masks.Set(_slot, Plane.Good);
        if (part.Count >= RunFormat.ShortestRun && RunFormat.Of(_point) is { } format)
            return DecodeRun(format);
        var at = ElementOffset();
        IReadOnlyList<Statement> each = Type == DataType.String
            ? [Statement.Do($"cells.Mark(i, {LoadText("cells.Text(i)", $"({at})")} ? Quality.Good : Quality.NoValue)")]
            : [Statement.Do("cells.Mark(i, Quality.NoValue)"), .. stores.StoreElement(Type, ValueAt(at), Range)];
        var cells = Statement.Declare("var", "cells", stores.Operands.Cells(_slot));
        return [Statement.Block([cells, Statement.For($"var i = {part.First}", $"i < {part.First + part.Count}", "i++", each)])];
    }

    private Statement[] DecodeRun(RunFormat format)
    {
        var cells = stores.Operands.Cells(_slot);
        var run = format.NewRun(stores.Operands.Offset(Offset + part.First), part.Count);
        var load = Statement.Do($"{cells}.Load{(format.Scale is null ? "Integers" : "Reals")}({part.First}, {run}{format.ScaleArgument})");
        return [load, .. stores.Limit(cells, $"{part.First}", $"{part.Count}", Range)];
    }

    /// <summary>Of element <c>i</c>. The array may start before the block.</summary>
    private Code ElementOffset()
    {
        var fromFirst = Code.Primary(_layout.Stride == 1 ? "i" : $"(i * {_layout.Stride})");
        if (Offset == 0)
            return fromFirst;
        return Code.Binary(fromFirst, Offset < 0 ? BinaryOperator.Subtract : BinaryOperator.Add, Code.Name($"{Math.Abs(Offset)}"));
    }

    private BoundNode ValueAt(Code at)
    {
        var raw = WireDecoding.Raw(_layout, at);
        return _point.RawSlot is null ? Scaling.ToStored(raw, _point, Type, Language.Map) : raw;
    }

    private Code LoadText(string cell, string at)
    {
        var swapsBytes = CSharpText.Bool(_layout.ByteOrder >= ByteOrder.BADC);
        var encoding = _layout.Encoding == TextEncoding.Utf8 ? "" : $", TextEncoding.{_layout.Encoding}";
        var registers = $"data.Slice({at} * 2, {_layout.Width * 2})";
        return Code.Primary($"{cell}.Load({registers}, swapBytes: {swapsBytes}, TextBytes.{_layout.TextBytes}{encoding})");
    }
}
