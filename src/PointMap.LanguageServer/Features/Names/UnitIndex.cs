using System.Runtime.CompilerServices;
using PointMap.Compiler;
using PointMap.Compiler.Binding;
using PointMap.Compiler.Functions;
using PointMap.Compiler.Linking;
using PointMap.Compiler.Planning;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.LanguageServer.Features;

/// <summary>What each name in one template stands for, as the binder found it. It has the expressions that a device inherits too.</summary>
internal sealed class UnitIndex
{
    /// <summary>By identity: a unit is another object after any edit that matters to it, and its index goes with it.</summary>
    private static readonly ConditionalWeakTable<LinkedUnit, UnitIndex> Known = [];

    private readonly List<Occurrence> _occurrences = [];

    private UnitIndex(LinkedUnit unit, CancellationToken cancellation)
    {
        var symbols = new SymbolTable(unit);
        Device = symbols.Of(unit.Root);
        var bound = new BindingSession(symbols, cancellation) { RecordsNames = true }.Bind(Device);
        Plan = new ReadPlanner(Device, bound.Order).Plan();
        AddTemplates(symbols.Templates);
        foreach (var name in Device.Modbus.Together.SelectMany(group => group))
            AddPoint(name, Device.Find(name.Value));
        foreach (var member in Device.Members)
        {
            AddKeys(member);
            foreach (var use in bound[member].Names.Distinct())
                AddUse(member.Spec.Expression!, use, member.Device);
        }
    }

    public DeviceSymbol Device { get; }

    public ReadPlan Plan { get; }

    /// <summary>In an order that renaming does not change.</summary>
    public IReadOnlyList<Occurrence> Occurrences => _occurrences;

    public static UnitIndex Of(LinkedUnit unit, CancellationToken cancellation) =>
        Known.GetValue(unit, _ => OnLargeStack(() => new UnitIndex(unit, cancellation)));

    public static T OnLargeStack<T>(Func<T> step) =>
        TemplateCompiler.Isolated(step, failure => throw new InvalidOperationException($"The compiler failed: {failure.Message}", failure));

    /// <summary>Several if one name stands for the points of several streams. A cursor at a name's end is still on it.</summary>
    public List<Occurrence> At(string path, int offset)
    {
        var around = _occurrences.FindAll(found => found.Span.Start <= offset && offset <= found.Span.End && found.Span.File.Path == path);
        var best = around.MinBy(found => (found.Span.End == offset, found.Span.Length));
        var alike = around.Where(found => found.Span == best!.Span && found.Meaning.GetType() == best.Meaning.GetType());
        return [.. alike.DistinctBy(found => found.Declaration)];
    }

    private void AddTemplates(TemplateSet templates)
    {
        var root = Device.Template;
        if (root.Main.Name.Span.Length > 0)
            _occurrences.Add(Occurrence.Of(root.Main.Name, root));
        foreach (var mention in templates.MentionsIn(root))
            AddScalar(mention.Name, mention.Target);
        foreach (var block in root.Main.Blocks)
            AddScalar(new(block.Name, block.Span), block);
        foreach (var child in root.Main.Children)
            AddScalar(new(child.Group, child.Span), new ChildGroup(Device, child.Group));
        foreach (var function in root.Main.Functions)
            AddScalar(new(function.Name, function.Span), Function.Of(function));
    }

    private void AddKeys(MemberSymbol member)
    {
        var spec = member.Spec;
        AddScalar(new(spec.WrittenName, spec.Span), member);
        AddPoint(spec.ScaleFactor, member.ScaleFactor);
        AddPoint(spec.Control, member.Control);
        foreach (var step in spec.Steps ?? [])
            AddPoint(step.Point, member.Find(step.Point.Value));
        foreach (var code in spec.IsFromTable ? [] : spec.Enum ?? [])
            AddScalar(new(code.Name, code.NameSpan), code);
    }

    /// <summary>From outside its block, a point is named with the block's name and its repeat.</summary>
    private void AddPoint(Located<string>? scalar, MemberSymbol? point)
    {
        if (scalar is null || point?.Spec.Repeat is not { } repeat || scalar.Value != point.Name)
        {
            AddScalar(scalar, point);
            return;
        }

        _occurrences.Add(Occurrence.Of(scalar, point) with { Around = (repeat.NameOf(""), "") });
        _occurrences.Add(Occurrence.Of(scalar, repeat.Block) with { Around = ("", point.Name[repeat.Block.Name.Length..]) });
    }

    private void AddScalar(Located<string>? scalar, object? meaning)
    {
        if (scalar is not null && meaning is not null)
            _occurrences.Add(Occurrence.Of(scalar, meaning));
    }

    private void AddUse(ExpressionSource expression, NameUse use, DeviceSymbol owner)
    {
        if (use.Meaning is Function)
        {
            // The parser makes calls of some operators and literals, which name no function.
            if (use.Span.Text.All(Lexer.IsNamePart))
                _occurrences.Add(new(use.Span, use.Meaning));
            return;
        }

        var name = References.NameOf(use.Meaning) ?? (use.Meaning as NamedCode)?.Name ?? "";
        var place = NamePlace.Find(expression, use.Span, name);
        if (use.Group is not null && NamePlace.Find(expression, use.Span, use.Group, after: $".{name}") is { } ofGroup)
            _occurrences.Add(new(ofGroup.Span, new ChildGroup(owner, use.Group)) { Place = use.IsIndirect ? null : ofGroup });
        if (use.Meaning is MemberSymbol { Spec.Repeat.Block: var block } point && !use.IsIndirect)
        {
            var ofBlock = NamePlace.Find(expression, use.Span, block.Name, after: $".{name}")
                ?? NamePlace.Find(expression, use.Span, block.Name, after: point.Name[block.Name.Length..]);
            if (ofBlock is not null)
                _occurrences.Add(new(ofBlock.Span, block) { Place = ofBlock });
        }

        if (place is null || use.IsIndirect)
            _occurrences.Add(new(use.Span, use.Meaning));
        else
            _occurrences.Add(new(place.Span, use.Meaning) { Place = place with { FollowsGroup = use.Group is not null } });
    }
}
