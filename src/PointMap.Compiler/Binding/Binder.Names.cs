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

internal abstract partial class Binder
{
    private Place _place = new(output.Symbol.Origin == Origin.Metric ? Nodes.Code("scope", ExprType.Scope) : null);

    /// <summary>In a metric, the devices and period that names refer to.</summary>
    protected BoundNode? Scope => _place.Scope;

    protected static BoundStatic NameOf(string member) =>
        new(new(Kind.Handle), "MemberName", $"new({CSharpText.Literal(member)})") { Text = member };

    protected virtual Operand BindName(SyntaxNode syntax) =>
        Resolve(syntax) is { } reference ? Read(reference, syntax.Span) : new(UnknownName(syntax), syntax.Span);

    protected Reference? Resolve(SyntaxNode syntax) => TextOf(syntax) is { } name ? Resolve(name) : null;

    /// <summary>A name is first looked up whole, then as a child group and its member.</summary>
    protected Reference? Resolve(string name)
    {
        if (FindOwn(name) is { } own)
            return new(own, null);
        return ChildrenNamedIn(name)
            .Select(child => child.Symbol?.Find(child.Member) is { } member ? new Reference(member, child.Group) : null)
            .FirstOrDefault(found => found is not null);
    }

    /// <summary>A member of the device, by its own name or by the one that it has in a block.</summary>
    protected MemberSymbol? FindOwn(string name) =>
        (_place.OpensNames ? Device.Find(name, _place.Repeat) : null) ?? Member.Find(name) ?? InRepeat(name, _place.Repeat);

    protected Operand Read(Reference reference, SourceSpan span)
    {
        Note(span, reference);
        return new(reference.Group is null ? ReadOwn(reference, span) : ReadChild(reference, span), span, reference.Member);
    }

    protected void Note(SourceSpan span, Reference reference) => Note(span, reference.Member, reference.Group, reference.IsIndirect);

    /// <summary>Notes that a member of this evaluation is read. False if its value or type is not to be had.</summary>
    protected bool Use(MemberSymbol member, SourceSpan span)
    {
        Output.Inputs.Add(member);
        if (member.Access == PointAccess.Write && member.Origin == Origin.Register && Member.Spec.Expression?.Language != Language.Map)
            Warn(span, Messages.NeverRead(member.Name));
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
                return Fail(
                    span,
                    Messages.UnlikeChildren(
                        member.Name,
                        member.Shape!.ToString(),
                        member.Device.Template.Name,
                        type.ToString(),
                        candidates[0].Device.Template.Name));
        }

        var name = NameOf(candidates[0].Name);
        if (type.Kind is Kind.Bool or Kind.Int or Kind.Real && frame is not BoundLiteral)
            return new BoundPointRead(type, name, frame) { Magnitude = double.MaxValue };
        if (type.Kind != Kind.List)
            return Boxes.Unbox(Nodes.Call(Arg0.Invoke("ValueIn", Arg1), ExprType.Dynamic, name, frame), type);
        return candidates.All(member => ExprType.Of(member.Shape!.Type).Kind == type.Element!.Kind)
            ? ListSources.ListOf(Nodes.TryCall(Arg0.Invoke("ArrayIn", Arg1), new(Kind.Cells), name, frame), type)
            : Nodes.TryCall(Arg0.Invoke("ListIn", Scratch, Arg1), type, name, frame);
    }

    /// <summary>A metric or attribute of a scope, which may be a child's.</summary>
    protected BoundNode ReadFromScope(BoundNode scope, MemberSymbol member, SourceSpan span)
    {
        (scope.Type.Group is null ? Output.Inputs : Output.OtherReads).Add(member);
        if (scope.Type.Group is { } group)
            Output.ChildInputs.Add((group, member.Name));
        if (member.IsPoint)
            return Fail(span, Messages.ManyValuesInPeriod(member.Name, scope.Type.Group!));
        var isOfOtherInstance = member.Device != Device && member.Device.Template == Device.Template;
        if (!Session.IsReady(Output, member, span, onlyType: member.Origin == Origin.Attribute || isOfOtherInstance))
            return Nodes.Error;
        if (member.Shape!.IsArray)
            return Nodes.TryCall(
                Arg0.Invoke("ListIn", Scratch, Arg1.Member("Frame")), ExprType.Of(member.Shape), NameOf(member.Name), scope);
        if (member.Origin == Origin.Metric && !CheckMetricUse(member, span))
            return Nodes.Error;
        var template = member.Origin == Origin.Metric ? Arg0.Invoke("Metric", Scratch, Arg1) : Arg0.Invoke("Attribute", Arg1);
        return Boxes.Unbox(Nodes.Call(template, ExprType.Dynamic, scope, NameOf(member.Name)), ExprType.Of(member.Shape));
    }

    protected BoundNode UnknownName(SyntaxNode syntax)
    {
        if (syntax is MemberSyntax { Target: var target, Member: var field }
            && (TextOf(target) is null || Resolve(target) is not null || BlockOf(target) is not null))
        {
            Suggester.Offer(field.Name, Language == Language.Formula ? Functions() : []);
            return Bind(target).Node.IsError ? Nodes.Error : Fail(field.Span, Messages.NoSuchField(field.Name));
        }

        var name = TextOf(syntax)!;
        if (ChildrenNamedIn(name).FirstOrDefault() is { Group: not null } child)
        {
            var span = syntax is MemberSyntax last && last.Member.Name == child.Member ? last.Member.Span : syntax.Span;
            return child.Symbol is null ? Nodes.Error : NotIn([child.Symbol], child.Member, span);
        }

        if (UnknownInBlock(name, syntax) is { } reported)
            return reported;
        if (Device.Children.ContainsKey(name))
            return Fail(syntax.Span, Messages.GroupAsValue(name));
        var suggestion = Suggester.Suggest(name, NamesLike(name));
        Suggester.Offer(name, Functions().Concat(Candidate.Of(Language.Keywords())));
        return Device.IsIncomplete
            ? Nodes.Error
            : Fail(syntax.Span, Messages.UnknownPoint(name).Suggesting(suggestion, HintFor(name, syntax)));
    }

    /// <summary>The constants and other words that the language knows without parentheses.</summary>
    protected virtual IEnumerable<string> BuiltInNames => [];

    protected BoundNode NotIn(IReadOnlyList<DeviceSymbol> devices, string name, SourceSpan span, Rule? rule = null, string? hint = null)
    {
        var suggestion = Suggester.Suggest(name, Candidate.Of(devices.SelectMany(UsableMembers)));
        if (devices.Any(device => device.IsIncomplete))
            return Nodes.Error;
        var message = Messages.NotInDevices(rule ?? Rule.UnknownName, [.. devices.Select(device => device.Template.Name)], name);
        return Fail(span, message.Suggesting(suggestion, hint));
    }

    /// <summary>The children in a group: their latest evaluations in a point, and their scopes in a metric.</summary>
    protected BoundNode Children(string group)
    {
        if (Device.Children[group] is not { } template)
            return Nodes.Error;
        Output.OutsideInputs.Add($"the children {group}");
        var type = ExprType.ListOf(
            new(Scope is null ? Kind.Datum : Kind.Scope) { Devices = [Session.Symbols.Of(template)], Group = group });
        var name = CSharpText.Literal(group);
        return Scope is null
            ? ListSources.ListOf(Nodes.Code(Call("Streams.OfChildren", Frame, name), new(Kind.Evaluations)), type)
            : Nodes.Call(Arg0.Invoke("Children", Scratch, name), type, Scope);
    }

    private static string? TextOf(SyntaxNode syntax) => (syntax as NameSyntax)?.Name ?? (syntax as MemberSyntax)?.DottedName;

    protected IEnumerable<(string Group, DeviceSymbol? Symbol, string Member)> ChildrenNamedIn(string name) =>
        from child in Device.Children
        where name.StartsWith(child.Key + ".", StringComparison.Ordinal)
        select (child.Key, child.Value is null ? null : Session.Symbols.Of(child.Value), name.Substring(child.Key.Length + 1));

    private IEnumerable<MemberSymbol> UsableMembers(DeviceSymbol device) => Member.Origin == Origin.Metric ? device.Members : device.Points;

    /// <summary>What an unknown name may have been meant as. With a dot in it, its group may be what is misspelt.</summary>
    private IEnumerable<Candidate> NamesLike(string name)
    {
        var afterGroup = name.IndexOf('.') is >= 0 and var dot ? name.Substring(dot) : "";
        var groups = Device.Children.Keys.Select(group => new Candidate(group + afterGroup, new ChildGroup(Device, group)));
        var blocks = Device.Blocks.Values.Select(block => new Candidate(block.Name + afterGroup, block));
        var nearest = PointsOf(_place.OpensNames ? _place.Repeat : Member.Spec.Repeat);
        var members = Candidate.Of(UsableMembers(Device).Where(member => member != Member));
        return nearest.Concat(members).Concat(groups).Concat(blocks).Concat(Candidate.Of(BuiltInNames));
    }

    private string? HintFor(string name, SyntaxNode syntax)
    {
        if (syntax is NameSyntax { IsQuoted: true } && Language == Language.Rule)
            return Messages.QuotesMarkName;
        if (FunctionTable.Find(Language, name, isMember: false).Count > 0 || Device.Functions.ContainsKey(name))
            return Messages.FunctionWithoutCall(name);
        if (Device.HasCodeNamed(name))
            return Messages.CodeWithoutQuotes(name);
        return name == "Math" ? Hints.NoMathPrefix : ForeignNames.CureForVariable(Language, name);
    }

    private BoundNode ReadOwn(Reference reference, SourceSpan span)
    {
        var member = reference.Member;
        if (Scope is null)
        {
            if (member.Origin == Origin.Metric)
                return Fail(span, Messages.MetricInPoint(member.Name));
            return Use(member, span) ? Nodes.Read(member.Slot) : Nodes.Error;
        }

        if (_place.Row is not { } row)
            return member.IsPoint ? PointAsMetric(reference, span, null) : ReadFromScope(Scope, member, span);
        Output.Inputs.Add(member);
        return ReadFrom(member.IsPoint ? row : Nodes.Code(Frame, new(Kind.Datum)), [member], span);
    }

    private BoundNode ReadChild(Reference reference, SourceSpan span)
    {
        var member = reference.Member;
        var group = reference.Group!;
        if (Scope is null && member.Origin == Origin.Metric)
            return Fail(span, Messages.MetricInPoint(member.Name));
        if (Scope is null && Language is Language.Formula or Language.Map)
            return Fail(span, Messages.ChildrenInPoint(Language.Key(), group, member.Name));
        if (_place.Group != group)
            return Fail(span, Messages.ChildOutsideAggregate(group, member.Name));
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
            Fail(span, Messages.OtherWindow(metric.Name, hasWindow: metric.Window is not null));
            return false;
        }

        if (Session.Find(metric) is not { } used)
            return true;
        Output.LookBack = Math.Max(Output.LookBack, _place.Shifts + used.LookBack);
        Output.MetricDepth = Math.Max(Output.MetricDepth, used.MetricDepth + 1);
        if (Output.MetricDepth == Limits.MetricDepth + 1)
            Fail(span, Messages.MetricsTooDeep());
        return true;
    }

    /// <summary>A member of the device, or of the children in a group.</summary>
    protected sealed record Reference(MemberSymbol Member, string? Group)
    {
        /// <summary>It was found by its key or by a pattern.</summary>
        public bool IsIndirect { get; init; }
    }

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

        /// <summary>Inside what ranges over a block: the repeat at hand.</summary>
        public Repeat? Repeat { get; init; }

        /// <summary>That repeat's points need no prefix.</summary>
        public bool OpensNames { get; init; }

        /// <summary>How many periods the scope lies back.</summary>
        public int Shifts { get; init; }
    }
}
