using PointMap.Compiler.Bound;
using PointMap.Compiler.CSharp;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Functions;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;
using static PointMap.Compiler.CSharp.CodeParts;

namespace PointMap.Compiler.Binding;

/// <summary>Names, properties and methods.</summary>
internal sealed partial class SpelBinder
{
    private static readonly BoundNode Root = Nodes.Code(Frame, new(Kind.Root));

    private static readonly CodeTemplate TheNode = Call("NodeMetadata.NodeOf", NodeFrame);

    /// <summary>Upstream's views of a datum's values. Here they are all the device itself.</summary>
    private static readonly string[] Views = ["props", "data", "datum", "samples", "i", "a", "s"];

    protected override IEnumerable<string> BuiltInNames => ["props", "sourceId", "timestamp", "node", "#this", "#root"];

    protected override Operand BindName(SyntaxNode syntax)
    {
        var inDevice = _element?.Kind is Kind.Datum or Kind.Scope;
        if (syntax is MemberSyntax access)
        {
            var whole = access.DottedName;
            if (whole is not null && MembersNamed(inDevice ? _element! : Root, whole).Count > 0)
                return PointOf(inDevice ? _element! : Root, whole, access.Span, mayBeMissing: false);
            if (!inDevice && Resolve(access) is { Group: { } group } child)
                return OfEachChild(child, group, access);
            var mayBeOneName = access.Target is NameSyntax first && !inDevice && !IsKnown(first.Name)
                && (Device.Blocks.ContainsKey(first.Name) || Device.Members.Any(member => member.Name.Contains(".")));
            return mayBeOneName
                ? new(UnknownName(access), access.Span)
                : Property(Bind(access.Target), access.Member) with { Span = access.Span };
        }

        var name = (NameSyntax)syntax;
        if (name.Name is "#this" or "#root")
            return new(name.Name == "#this" ? _element ?? Root : Root, name.Span);
        var ofElement = _element is not null && (inDevice || Properties(_element.Type, name.Name).Count > 0);
        return Property(new(ofElement ? _element! : Root, name.Span), name, isBare: true);
    }

    protected override BoundNode BindCall(CallSyntax call)
    {
        var target = call.Target is not null ? Bind(call.Target)
            : new(
                _element is not null
                    && (_element.Kind == Kind.Datum
                        || (Methods(_element.Type, call).Count > 0 && FunctionTable.Find(Language, call.Name, false).Count == 0))
                    ? _element
                    : Root,
                call.Function.Span);
        if (target.Kind is Kind.Error or Kind.Null)
            return target.Node;
        if (target.Kind == Kind.Datum && call is { Name: "has", Arguments: [var point] })
            return Has(target.Node, point);
        if (target.Kind == Kind.Datum && (call.Name == "group" || StreamUse.Of(call) is [{ Source: null }]))
            return Fail(call.Function.Span, Messages.OnlyOnDevice(call.Name));
        if (target.Kind is Kind.Root or Kind.Datum && !IsMetadataMethod(call))
            return base.BindCall(call);
        if (target.Kind is Kind.Root or Kind.Datum)
            target = target with { Node = base.BindCall(new(call.Function.Span, null, new(call.Function.Span, "nodeMetadata"), [])) };
        if (call is { Name: "toString", Arguments: [] })
            return Printed(target, "'toString'");

        var methods = Methods(target.Type, call);
        return methods.Count > 0
            ? Apply(methods, [target, .. call.Arguments.Select(Bind)], call.Function)
            : NoMember(target, call.Function);
    }

    /// <summary>SolarNode lets the methods of the node's metadata be called as functions.</summary>
    private static bool IsMetadataMethod(CallSyntax call) => Named(new(Kind.Metadata), call.Name).Exists(member => !member.IsProperty);

    private static List<Function> Named(ExprType receiver, string name) =>
        FunctionTable.Find(Language.Spel, name, isMember: true).FindAll(member => Takes(member, receiver));

    private static bool Takes(Function member, ExprType receiver) => member.Parameters[0].Type is var type
        && (type.Kind == receiver.Kind ? Conversions.Cost(receiver, type, Language.Spel) is not null
            : receiver.Kind == Kind.Dynamic ? type.Kind is Kind.Text or Kind.Real or Kind.List or Kind.Map
            : receiver.IsInteger && type.Kind == Kind.Real);

    private static List<Function> Properties(ExprType receiver, string name) => Named(receiver, name).FindAll(member => member.IsProperty);

    /// <summary>A getter, such as <c>getHour()</c> or <c>isEmpty()</c>, is its property.</summary>
    private static List<Function> Methods(ExprType receiver, CallSyntax call)
    {
        var property = call.Name switch
        {
            ['g', 'e', 't', var first, .. var rest] => char.ToLowerInvariant(first) + rest,
            ['i', 's', var first, .. var rest] => char.ToLowerInvariant(first) + rest,
            _ => "",
        };
        return Named(receiver, call.Name).FindAll(member => !member.IsProperty) is { Count: > 0 } methods
            ? methods
            : Properties(receiver, property);
    }

    private Operand OfEachChild(Reference member, string group, MemberSyntax access)
    {
        Note(access.Span, member);
        BoundNode PointIn(BoundNode child) => PointOf(child, member.Member.Name, access.Span, mayBeMissing: false).Node;
        return new(Boxes.Project(Children(group), PointIn), access.Span);
    }

    private bool IsKnown(string name) =>
        FindOwn(name) is not null || Device.Children.ContainsKey(name) || BuiltInNames.Contains(name) || Views.Contains(name);

    private Operand Property(Operand target, NameSyntax name, bool isBare = false)
    {
        if (target.Kind is Kind.Root or Kind.Datum or Kind.Scope)
            return DeviceProperty(target.Node, name, isBare);
        var properties = target.Kind is Kind.Map or Kind.Dynamic ? [] : Properties(target.Type, name.Name);
        if (properties.Count == 0 && target.Kind is Kind.List or Kind.Map)
            Suggester.Offer(name.Name, MembersOf(target.Type));
        var node = target.Kind switch
        {
            Kind.Error or Kind.Null => target.Node,
            _ when properties.Count > 0 => Apply(properties, [target], name),
            Kind.Map or Kind.Dynamic =>
                Method(
                    "get",
                    target with { Node = Conversions.Apply(target.Node, new(Kind.Map), Language) },
                    new(Nodes.Literal(name.Name), name.Span)),
            Kind.List when target.Type.Element!.Kind is Kind.Datum or Kind.Scope =>
                Boxes.Project(target.Node, element => DeviceProperty(element, name, isBare: false).Node),
            _ => NoMember(target, name),
        };
        return new(node, name.Span);
    }

    /// <summary>A point hides a built-in property of the same name.</summary>
    private Operand DeviceProperty(BoundNode device, NameSyntax name, bool isBare)
    {
        var isOwn = device.Kind == Kind.Root;
        if (MembersNamed(device, name.Name).Count > 0 || device.Kind == Kind.Scope)
            return PointOf(device, name.Name, name.Span, mayBeMissing: false);
        var node = name.Name switch
        {
            _ when isOwn && Device.Children.ContainsKey(name.Name) => ChildrenNamed(name),
            var view when Views.Contains(view) && (view.Length > 1 || !isBare) => device,
            "sourceId" => Nodes.Call(Call("Streams.SourceIdOf", Arg0), ExprType.Text, device),
            "timestamp" =>
                isOwn
                    ? ReadClock(Call("Moment.Instant", Clock), ExprType.Of(MomentKind.Instant))
                    : Nodes.Call(Call("Moment.Instant", Arg0.Member("Ticks")), ExprType.Of(MomentKind.Instant), device),
            "node" => OfNode(TheNode, new(Kind.Node)),
            "nodeId" => OfNode(TheNode.IfAny.Member("NodeId"), ExprType.Int),
            "#userId" => OfNode(TheNode.IfAny.Member("UserId"), ExprType.Int),
            "locId" => Nodes.Null(ExprType.Int),
            ['#', ..] => Fail(name.Span, Messages.UnknownVariable(name.Name)),
            _ => null,
        };
        return node is null ? PointOf(device, name.Name, name.Span, mayBeMissing: false) : new(node, name.Span);
    }

    /// <summary>One for each template that the device may be of. Its own earlier evaluations have a block's names too.</summary>
    private List<MemberSymbol> MembersNamed(BoundNode device, string name) => device.Kind == Kind.Root || device.Type.IsOwnStream
        ? FindOwn(name) is { } own ? [own] : []
        : [.. device.Type.Devices.Select(symbol => symbol.Find(name)).OfType<MemberSymbol>()];

    private BoundNode ChildrenNamed(NameSyntax group)
    {
        Note(group.Span, new ChildGroup(Device, group.Name));
        return Children(group.Name);
    }

    private BoundNode OfNode(CodeTemplate template, ExprType type)
    {
        NoteOutsideInputs(template);
        return Nodes.TryCall(template, type);
    }

    /// <summary>Upstream gives null for a missing name in brackets, so that is only a warning.</summary>
    private Operand PointOf(BoundNode device, string name, SourceSpan span, bool mayBeMissing)
    {
        var isOwn = device.Kind == Kind.Root;
        var devices = isOwn ? [Device] : device.Type.Devices;
        var members = MembersNamed(device, name);
        if (members.Count == 0 && mayBeMissing)
        {
            NotIn(devices, name, span, Rule.NeverHasValue);
            return new(Nodes.Literal(null), span);
        }

        if (members.Count == 0)
            return new(
                isOwn
                    ? UnknownName(new NameSyntax(span, name))
                    : NotIn(devices, name, span, hint: Device.Find(name) is null ? null : Messages.OwnPointInLoop(name)),
                span);
        if (isOwn)
            return Read(new(members[0], null), span);
        members = WithoutMisfitsOfLibraries(members);
        members.ForEach(member => Note(span, member));
        var node = device.Kind == Kind.Scope ? ReadFromScope(device, members[0], span)
            : members.Find(member => member.Origin == Origin.Metric) is { } metric ? Fail(span, Messages.MetricInPoint(metric.Name))
            : ReadFrom(device, members, span);
        return new(node, span, members[0]);
    }

    /// <summary>A stream that the project's own templates settle must not stop compiling because a library's source matches too.</summary>
    private static List<MemberSymbol> WithoutMisfitsOfLibraries(List<MemberSymbol> members)
    {
        if (members.Find(member => member.Device.Template.Library is null)?.Shape is not { } own)
            return members;
        bool Fits(Shape? shape) => shape is null || Conversions.Common(ExprType.Of(own), ExprType.Of(shape), Language.Map) is not null;
        return members.FindAll(member => member.Device.Template.Library is null || (member.Origin != Origin.Metric && Fits(member.Shape)));
    }

    private BoundNode Has(BoundNode device, SyntaxNode name) =>
        LiteralText(name, "The name in 'has'") is { } text
            ? Nodes.HasValue(PointOf(device, text, name.Span, mayBeMissing: true).Node)
            : Nodes.Error;

    private BoundNode NoMember(Operand target, NameSyntax name)
    {
        var message = Messages.UnknownMember(target.Quoted, target.Type.ToString(), name.Name);
        if (Named(target.Type, name.Name).Exists(member => !member.IsProperty))
            return Fail(name.Span, message.And(Messages.MethodWithoutCall(name.Name)));
        var isFunction = FunctionTable.Find(Language, name.Name, isMember: false).Count > 0;
        var suggestion = Suggester.Suggest(name.Name, MembersOf(target.Type));
        return Fail(name.Span, message.Suggesting(suggestion, isFunction ? Messages.FunctionAsMember(name.Name) : null));
    }

    private IEnumerable<Candidate> MembersOf(ExprType type) =>
        FunctionTable.Of(Language)
            .Where(member => member.IsMember && Takes(member, type))
            .Select(member => new Candidate(member.Name, member));
}
