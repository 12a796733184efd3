using System.Text.RegularExpressions;
using PointMap.Compiler.Bound;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Functions;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;
using PointMap.Shared;

namespace PointMap.Compiler.Binding;

/// <summary>SolarNetwork's streams and property functions, and EnOS's virtual metrics.</summary>
internal sealed partial class SpelBinder
{
    /// <summary>What EnOS recommends for one virtual metric.</summary>
    private const int MostSourceMetrics = 3;

    protected override BoundNode BindForm(string name, CallSyntax call) => name switch
    {
        "has" => Has(Root, call.Arguments[0]),
        "group" => Group(call.Arguments[0]),
        "sort" => Sort(call),
        SpelParser.ForcedSum => OverMembers(() => Number(Bind(call.Arguments[0]), "SUM#")) is var values ? Over(AggregateFunction.Sum, values, values.Type.Element ?? values.Type) : Nodes.Error,
        _ => Stream(call),
    };

    private static IEnumerable<IndexSyntax> MetricsIn(SyntaxNode syntax) =>
        syntax.DescendantsAndSelf().OfType<IndexSyntax>().Where(index => index is { Target: NameSyntax { Name: "Metric" }, Index: LiteralSyntax { Value: string } });

    private BoundNode Stream(CallSyntax call)
    {
        if (Scope is not null)
            return Fail(Rule.NotAvailable, call.Function.Span, $"'{call.Name}' reads single evaluations, so it can be used only in a point. In a metric, use children.");
        if (StreamUse.Of(call) is not { Offset: <= Limits.HistoryDepth } use)
        {
            var culprit = call.Arguments.FirstOrDefault(argument => argument.WithoutParentheses is not LiteralSyntax) ?? call.Arguments[call.Arguments.Count - 1];
            var usage = FunctionTable.Find(Language, call.Name, isMember: false)[0].Usage;
            return Fail(Rule.InvalidLiteral, culprit.Span, $"{usage} needs literals, since it is bound at build time: a source in quotes, and an offset from 0 to the limit of {Limits.HistoryDepth:N0}.");
        }

        var devices = use.Source is null ? [Device] : Session.Symbols.Templates.Reached(use).Select(Session.Symbols.Of).ToList();
        if (devices.Count == 0 || (use is { IsPattern: false, Source: { } exact } && exact.IndexOfAny(['*', '?']) >= 0))
        {
            var lastSegment = use.Source!.Substring(use.Source.LastIndexOf('/') + 1);
            var known = Session.Symbols.Unit.OtherSources.Select(source => source.EndsWith("/*", StringComparison.Ordinal) ? source.TrimEnd('*') + lastSegment : source);
            var cure = devices.Count > 0 ? " For a pattern, use the function that ends in 'Matching'." : Session.Symbols.Suggest(use.Source, known, " Give that device's template a 'source' that matches.");
            return Fail(Rule.UnknownTemplate, call.Arguments[0].Span, $"No template has the source {Wording.Quote(use.Source!)}.{cure}");
        }

        // Its own earlier evaluations change only when the device does, so they are no outside input.
        if (use.Source is not null)
            Output.OutsideInputs.Add($"the source {use.Source}");
        var datum = new ExprType(Kind.Datum) { Devices = devices, MayBeCurrent = use.Offset == 0 && devices.Contains(Device), IsOwnStream = use.Source is null };
        var selector = use.Source is null ? null : new BoundStatic(new(Kind.Handle), "SourceSelector", $"new({CSharpTypes.Literal(use.Source)}, isPattern: {(use.IsPattern ? "true" : "false")})");
        if (selector is not null && use.Offset > 0)
            Output.SourceOffsets.Add((selector, use.Offset));
        var found = selector is null ? Nodes.TryCall($"Streams.Own($frame, {use.Offset})", datum)
            : use.IsPattern ? Nodes.Call($"Streams.Matching($scratch, $frame, {{0}}, {use.Offset})", ExprType.ListOf(datum), selector)
            : Nodes.TryCall($"Streams.One($frame, {{0}}, {use.Offset})", datum, selector);
        return !call.Name.StartsWith("has", StringComparison.Ordinal) ? found : use.IsPattern ? Nodes.Call("{0}.Count > 0", ExprType.Bool, found) : Nodes.HasValue(found);
    }

    private BoundNode Group(SyntaxNode argument)
    {
        if (LiteralText(argument, "The pattern of 'group'") is not { } pattern || Convert(Bind(argument), new(Kind.Pattern), "'group'").IsError)
            return Nodes.Error;
        if ((Session.GroupedNames += Device.Points.Count) > Limits.GroupedNames)
            return Session.GroupedNames - Device.Points.Count > Limits.GroupedNames ? Nodes.Error : Fail(Rule.LimitExceeded, argument.Span, $"The device's groups try more than the limit of {Limits.GroupedNames:N0} names. Use arrays.");
        List<MemberSymbol> matching;
        try
        {
            var regex = RegexSyntax.Parse(pattern, ignoreCase: true)!;
            matching = Device.Points.FindAll(point => point != Member && point.IsPoint && regex.IsMatch(point.Name));
        }
        catch (RegexMatchTimeoutException)
        {
            return Fail(Rule.LimitExceeded, argument.Span, "Matching this pattern takes too long. Simplify its repetitions.");
        }

        // A point's type decides whether it belongs, and an expression has one only when it is bound.
        var numbers = matching.Where(point => point.Shape is null || (point.Shape.Type.IsNumber() && !point.Shape.IsArray)).Select(point => Read(new(point, null), argument.Span)).ToArray();
        if (numbers.Length == 0 && !Device.IsIncomplete)
            Warn(Rule.NeverHasValue, argument.Span, $"No numeric point has a name that matches {Wording.Quote(pattern)}, so the group is always empty.");
        var list = List(numbers);
        return list.IsError ? list : Boxes.Select(list, Nodes.HasValue);
    }

    private BoundNode Sort(CallSyntax call)
    {
        var list = Convert(Bind(call.Arguments[0]), new(Kind.List), "'sort'");
        var hasDirection = call.Arguments.Count > 1 && call.Arguments[1].WithoutParentheses is not LiteralSyntax { Value: string };
        var reverse = hasDirection ? Convert(Bind(call.Arguments[1]), ExprType.Bool, "'sort'") : Nodes.False;
        if (list.Type.Element is null)
            return list;

        // Stable sorts by the last key first leave the items in the order of all the keys.
        var keys = call.Arguments.Skip(hasDirection ? 2 : 1).Reverse().ToList<SyntaxNode?>();
        var sequence = new Sequence();
        reverse = sequence.Share(reverse);
        foreach (var key in keys.Count > 0 ? keys : [null])
        {
            var items = sequence.Share(list);
            var values = key is null ? items
                : LiteralText(key, "A name to sort by") is { } name ? Boxes.Project(items, item => Property(new(item, call.Arguments[0].Span), new(key.Span, name)).Node)
                : Nodes.Error;
            list = Nodes.Call("Lists.Sort($scratch, {0}, {1}, {2})", items.Type, items, values, reverse);
        }

        return sequence.Finish(list);
    }

    /// <summary><c>Metric['…']</c>, <c>Point['…']</c> and <c>Attribute['…']</c>.</summary>
    private BoundNode Keyed(string table, SyntaxNode index)
    {
        if (LiteralText(index, $"The key of {table}[…]") is not { } key)
            return Nodes.Error;
        if (table == "Metric")
            return Scope is null ? Fail(Rule.NotAvailable, index.Span, "Metric[…] can be used only in a metric. For a point's current value, write Point[…].") : SourceMetric(key, index.Span);
        if (Device.Find(key) is not { } member)
            return UnknownName(new NameSyntax(index.Span, key));
        if (table == "Point" ? !member.IsPoint : member.Origin != Origin.Attribute)
            return Fail(Rule.UnknownName, index.Span, $"{member.QuotedName} is {MemberReader.Noun(member.Spec.Section)}. Write {(member.IsPoint ? "Point" : member.Origin)}['{Wording.Shorten(key)}'].");
        return table == "Point" && Scope is not null ? PointAsMetric(member, index.Span, AggregateFunction.Last) : Read(new(member, null), index.Span).Node;
    }

    private BoundNode SourceMetric(string key, SourceSpan span)
    {
        var parts = key.Split(["@@"], StringSplitOptions.None);
        var (name, shift) = (parts[parts.Length - 1], parts.Length == 3 ? parts[1] : null);
        if (Device.FindByKey(key) is { } exact)
            return Read(new(exact, null), span).Node;
        if (parts.Length > 3 || shift is not (null or "LP" or "SPLM" or "SPLY"))
            return Fail(Rule.InvalidLiteral, span, "A metric's key is 'Api@@name', or 'Api@@LP@@name' with LP, SPLM or SPLY in the middle.");
        if ((Device.FindByKey($"{parts[0]}@@{name}") ?? Device.Find(name)) is not { } member)
            return UnknownName(new NameSyntax(span, name));
        return shift is null ? Read(new(member, null), span).Node : Shifted(shift, span, () => Read(new(member, null), span).Node);
    }

    private BoundNode WithoutNullDevices(OperatorSyntax filter)
    {
        if (Scope is null)
            return Fail(Rule.NotAvailable, filter.OperatorSpan, "/*anynull*/ drops devices from a combined query, so it can be used only in a metric.");
        var body = filter.Operands[0];
        var metrics = body.DescendantsAndSelf().Where(node => node is NameSyntax && Resolve(node) is { Group: null, Member.Origin: not Origin.Attribute }).Concat(MetricsIn(body));
        var complete = Boxes.Select(Members(), member => InScope(member, () => Fold([Nodes.True, .. metrics.Select(metric => Nodes.HasValue(Bind(metric).Node))], Operators.And)));
        return InScope(Nodes.TryCall("{0}.Only({1})", ExprType.Scope, Scope, complete), () => Bind(body).Node);
    }

    private void WarnOfManySources(SyntaxNode syntax)
    {
        var sources = MetricsIn(syntax).GroupBy(index => ((LiteralSyntax)index.Index).Value).Select(uses => uses.OrderBy(use => use.Span.Start).First()).OrderBy(use => use.Span.Start).ToList();
        if (sources.Count > MostSourceMetrics && Scope is not null)
            Warn(Rule.ManySourceMetrics, sources[MostSourceMetrics].Span, $"This virtual metric has {sources.Count} source metrics, and EnOS recommends no more than {MostSourceMetrics}. Combine some of them in a metric of their own.");
    }
}
