using PointMap.Compiler.Bound;
using PointMap.Compiler.CSharp;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Functions;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Text;
using static PointMap.Compiler.CSharp.CodeParts;

namespace PointMap.Compiler.Binding;

internal abstract partial class Binder
{
    private Place _place = new(output.Symbol.Origin == Origin.Metric ? Nodes.Code("scope", ExprType.Scope) : null);

    /// <summary>In a metric, the devices and period that names refer to.</summary>
    protected BoundNode? Scope => _place.Scope;

    protected static BoundNode NameOf(string member) => new BoundStatic(new(Kind.Handle), "MemberName", $"new({CSharpText.Literal(member)})");

    protected virtual Operand BindName(SyntaxNode syntax) => Resolve(syntax) is { } reference ? Read(reference, syntax.Span) : new(UnknownName(syntax), syntax.Span);

    protected Reference? Resolve(SyntaxNode syntax) => TextOf(syntax) is { } name ? Resolve(name) : null;

    /// <summary>A name is first looked up whole, then as a child group and its member.</summary>
    protected Reference? Resolve(string name)
    {
        if (Device.Find(name) is { } own)
            return new(own, null);
        return ChildrenNamedIn(name).Select(child => child.Symbol?.Find(child.Member) is { } member ? new Reference(member, child.Group) : null).FirstOrDefault(found => found is not null);
    }

    protected Operand Read(Reference reference, SourceSpan span) => new(reference.Group is null ? ReadOwn(reference.Member, span) : ReadChild(reference, span), span, reference.Member);

    /// <summary>Notes that a member of this evaluation is read. False if its value or type is not to be had.</summary>
    protected bool Use(MemberSymbol member, SourceSpan span)
    {
        Output.Inputs.Add(member);
        if (member.Access == PointAccess.Write && member.Origin == Origin.Register && Member.Spec.Expression?.Language != Language.Map)
            Warn(Rule.NeverHasValue, span, $"{member.QuotedName} has 'access: write', so it is never read and never has a value.");
        return Session.IsReady(Output, member, span, onlyType: member.IsPoint && Member.Origin == Origin.Metric);
    }

    /// <summary>A point or attribute in an evaluation that is given at run time, and may be of any of some templates.</summary>
    protected BoundNode ReadFrom(BoundNode frame, IReadOnlyList<MemberSymbol> candidates, SourceSpan span)
    {
        var type = ExprType.Null;
        foreach (var member in candidates)
        {
            var isCurrent = frame.Type.MayBeCurrent && member.Device == Device;
            Output.ReadsOwnFrame |= isCurrent;
            (frame.Type.IsOwnStream ? Output.Inputs : Output.OtherReads).Add(member);
            if (!(isCurrent ? Use(member, span) : Session.IsReady(Output, member, span, onlyType: true)))
                type = ExprType.Error;
            else if (Conversions.Common(type, ExprType.Of(member.Shape!), Language.Map) is { } common)
                type = common;
            else
                return Fail(Rule.TypeMismatch, span, $"{member.QuotedName} is {member.Shape} in {member.Device.Template.Name}, but {type} in {candidates[0].Device.Template.Name}. Narrow the pattern.");
        }

        var name = NameOf(candidates[0].Name);
        return type.Kind == Kind.List ? Nodes.TryCall(Arg0.Invoke("ListIn", Scratch, Arg1), type, name, frame) : Boxes.Unbox(Nodes.Call(Arg0.Invoke("ValueIn", Arg1), ExprType.Dynamic, name, frame), type);
    }

    /// <summary>A metric or attribute of a scope, which may be a child's.</summary>
    protected BoundNode ReadFromScope(BoundNode scope, MemberSymbol member, SourceSpan span)
    {
        if (scope.Type.Group is { } group)
            Output.ChildInputs.Add((group, member.Name));
        else
            Output.Inputs.Add(member);
        if (member.IsPoint)
            return Fail(Rule.NotAvailable, span, $"{member.QuotedName} has many values in a period. Put it in an aggregate, as in rule: AVG({scope.Type.Group}.{member.Name}).");
        if (!Session.IsReady(Output, member, span, onlyType: member.Origin == Origin.Attribute || member.Device != Device && member.Device.Template == Device.Template))
            return Nodes.Error;
        if (member.Shape!.IsArray)
            return Nodes.TryCall(Arg0.Invoke("ListIn", Scratch, Arg1.Member("Frame")), ExprType.Of(member.Shape), NameOf(member.Name), scope);
        if (member.Origin == Origin.Metric && !CheckMetricUse(member, span))
            return Nodes.Error;
        var template = member.Origin == Origin.Metric ? Arg0.Invoke("Metric", Scratch, Arg1) : Arg0.Invoke("Attribute", Arg1);
        return Boxes.Unbox(Nodes.Call(template, ExprType.Dynamic, scope, NameOf(member.Name)), ExprType.Of(member.Shape));
    }

    protected BoundNode UnknownName(SyntaxNode syntax)
    {
        if (syntax is MemberSyntax { Target: var target, Member: var field } && (TextOf(target) is null || Resolve(target) is not null))
            return Bind(target).Node.IsError ? Nodes.Error : Fail(Rule.UnknownName, field.Span, $"A value has no member {Wording.Quote(field.Name)}. If it is a function, add parentheses.");
        var name = TextOf(syntax)!;
        if (ChildrenNamedIn(name).FirstOrDefault() is { Group: not null } child)
        {
            var span = syntax is MemberSyntax last && last.Member.Name == child.Member ? last.Member.Span : syntax.Span;
            return child.Symbol is null ? Nodes.Error : NotIn([child.Symbol], child.Member, span);
        }

        if (Device.Children.ContainsKey(name))
            return Fail(Rule.UnknownName, syntax.Span, $"{Wording.Quote(name)} is a group of children. Name one of their points, as in {name}.Power.");
        var hint = syntax is NameSyntax { IsQuoted: true } && Language == Language.Rule ? " Double quotes mark a name; text goes in single quotes."
            : FunctionTable.Find(Language, name, isMember: false).Count > 0 ? $" For the function, write {name}(…)."
            : Device.HasCodeNamed(name) ? $" For the code of that name, write '{Wording.Shorten(name)}' in single quotes."
            : name == "Math" ? " Functions need no 'Math.' before them."
            : ForeignNames.CureForVariable(Language, name) is { } cure ? " " + cure
            : "";
        var dot = name.IndexOf('.');
        var candidates = Device.Members.Select(member => member.Name).Concat(Device.Children.Keys.Select(group => dot < 0 ? group : group + name.Substring(dot))).Concat(BuiltInNames);
        return Device.IsIncomplete ? Nodes.Error : Fail(Rule.UnknownName, syntax.Span, $"There is no point named {Wording.Quote(name)}.{Session.Symbols.Suggest(name, candidates, hint)}");
    }

    /// <summary>The constants and other words that the language knows without parentheses.</summary>
    protected virtual IEnumerable<string> BuiltInNames => [];

    protected BoundNode NotIn(IReadOnlyList<DeviceSymbol> devices, string name, SourceSpan span, Rule? rule = null, string hint = "")
    {
        if (devices.Any(device => device.IsIncomplete))
            return Nodes.Error;
        var owners = Wording.List(devices.Select(device => device.Template.Name), "and");
        var nearest = Session.Symbols.Suggest(name, devices.SelectMany(device => device.Members).Select(member => member.Name), hint);
        return Fail(rule ?? Rule.UnknownName, span, $"{owners} {(devices.Count == 1 ? "has" : "have")} no point named {Wording.Quote(name)}.{nearest}");
    }

    /// <summary>The children in a group: their latest evaluations in a point, and their scopes in a metric.</summary>
    protected BoundNode Children(string group)
    {
        if (Device.Children[group] is not { } template)
            return Nodes.Error;
        Output.OutsideInputs.Add($"the children {group}");
        var type = ExprType.ListOf(new(Scope is null ? Kind.Datum : Kind.Scope) { Devices = [Session.Symbols.Of(template)], Group = group });
        var name = CSharpText.Literal(group);
        return Scope is null ? Nodes.Code(Call("Streams.Children", Scratch, Frame, name), type) : Nodes.Call(Arg0.Invoke("Children", Scratch, name), type, Scope);
    }

    private static string? TextOf(SyntaxNode syntax) => (syntax as NameSyntax)?.Name ?? (syntax as MemberSyntax)?.DottedName;

    protected IEnumerable<(string Group, DeviceSymbol? Symbol, string Member)> ChildrenNamedIn(string name) =>
        from child in Device.Children
        where name.StartsWith(child.Key + ".", StringComparison.Ordinal)
        select (child.Key, child.Value is null ? null : Session.Symbols.Of(child.Value), name.Substring(child.Key.Length + 1));

    private BoundNode ReadOwn(MemberSymbol member, SourceSpan span)
    {
        if (Scope is null)
        {
            return member.Origin == Origin.Metric ? Fail(Rule.NotAvailable, span, $"{member.QuotedName} is a metric, which only another metric can use.")
                : Use(member, span) ? Nodes.Read(member.Slot)
                : Nodes.Error;
        }

        if (_place.Row is not { } row)
            return member.IsPoint ? PointAsMetric(new(member, null), span, null) : ReadFromScope(Scope, member, span);
        Output.Inputs.Add(member);
        return ReadFrom(member.IsPoint ? row : Nodes.Code(Frame, new(Kind.Datum)), [member], span);
    }

    private BoundNode ReadChild(Reference reference, SourceSpan span)
    {
        var (member, group) = (reference.Member, reference.Group!);
        if (Scope is null && (member.Origin == Origin.Metric || Language is Language.Formula or Language.Map))
            return Fail(Rule.NotAvailable, span, member.Origin == Origin.Metric ? $"{member.QuotedName} is a metric, which only another metric can use." : $"'{Language.Key()}' can use children only in a metric. In a point, write rule: SUM({group}.{member.Name}).");
        if (_place.Group != group)
            return Fail(Rule.NotAvailable, span, $"There may be many children in {group}, so {member.QuotedName} must be inside an aggregate, such as sum({group}.{member.Name}).");
        if (_place.Child is { Kind: Kind.Scope } scope)
            return ReadFromScope(scope, member, span);
        if (Scope is not null)
            Output.ChildInputs.Add((group, member.Name));
        return ReadFrom((_place.Child ?? _place.Row)!, [member], span);
    }

    private bool CheckMetricUse(MemberSymbol metric, SourceSpan span)
    {
        if (Member.Window is not null && metric.Window != Member.Window && !metric.Spec.IsBroken)
        {
            var theirs = metric.Window is null ? "has none" : "has another";
            return !Fail(Rule.WindowMismatch, span, $"A metric with a window can use only metrics of the same window and offset, but {metric.QuotedName} {theirs}. Aggregate the points instead.").IsError;
        }

        if (Session.Find(metric) is not { } used)
            return true;
        Output.LookBack = Math.Max(Output.LookBack, _place.Shifts + used.LookBack);
        Output.MetricDepth = Math.Max(Output.MetricDepth, used.MetricDepth + 1);
        if (Output.MetricDepth == Limits.MetricDepth + 1)
            Fail(Rule.LimitExceeded, span, $"Metrics are built on one another deeper than the limit of {Limits.MetricDepth}.");
        return true;
    }

    /// <summary>A member of the device, or of the children in a group.</summary>
    protected sealed record Reference(MemberSymbol Member, string? Group);

    /// <summary>What names refer to in the part of the expression that is being bound.</summary>
    /// <param name="Scope">Null in a point.</param>
    private sealed record Place(BoundNode? Scope)
    {
        /// <summary>Inside an aggregate over rows: the evaluation that is the row.</summary>
        public BoundNode? Row { get; init; }

        /// <summary>Inside an aggregate over children: their group.</summary>
        public string? Group { get; init; }

        /// <summary>Inside a loop over children: the child.</summary>
        public BoundNode? Child { get; init; }

        /// <summary>How many periods the scope lies back.</summary>
        public int Shifts { get; init; }
    }
}
