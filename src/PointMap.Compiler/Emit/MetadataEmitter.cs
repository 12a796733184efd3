using PointMap.Compiler.Binding;
using PointMap.Compiler.Bound;
using PointMap.Compiler.CSharp;
using PointMap.Compiler.Planning;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using static PointMap.Compiler.CSharp.CSharpText;

namespace PointMap.Compiler.Emit;

/// <summary>Writes the <c>DeviceInfo</c> of a device.</summary>
internal sealed class MetadataEmitter(DeviceContext context, CodeWriter writer)
{
    private const int ItemsPerMethod = 200;

    private readonly DeviceSymbol _device = context.Symbol;

    /// <summary>Writes the methods that make the lists, and gives the lines of the initializer.</summary>
    public List<string> Write(string className, int historyDepth)
    {
        var template = _device.Template;
        var modbus = _device.Modbus;
        var points = List("PointInfo", "Points", _device.Points, PointInfo);
        var metrics = _device.Metrics.Count == 0 ? "" : ", " + List("MetricInfo", "Metrics", _device.Metrics, MetricInfo);
        var settings = Settings(
            ("ClassName", Literal(template.FullTypeName)),
            ("BaseClassNames", Optional("string", template.Lineage.Skip(1).Select(parent => Literal(parent.FullTypeName)))),
            ("Source", Text(template.DeclaredSource)),
            ("TimeZone", template.TimeZone is { } zone ? $"Zone.Get({Literal(zone)}).Info" : null),
            ("ReadPlan", List("ReadRequest", "Requests", context.Plan.Requests, Request, orNull: true)),
            ("MaxRegisters", modbus.MaxRegisters == ModbusSpec.MostRegisters ? null : $"{modbus.MaxRegisters}"),
            ("MaxBits", modbus.MaxBits == ModbusSpec.MostBits ? null : $"{modbus.MaxBits}"),
            ("CoilsFrom", modbus.CoilsFrom?.ToString(null, null)),
            ("Avoid", List(
                "(RegisterTable, int, int)",
                "Avoided",
                _device.Avoid,
                range => $"(RegisterTable.{range.Table}, {range.Address}, {range.Count})",
                orNull: true)),
            ("WriteMultiple", modbus.WriteMultiple ? "true" : null),
            ("WritesSingly", modbus.WritesSingly ? "true" : null),
            ("BlockSize", modbus.BlockSize?.ToString(null, null)),
            ("Together", Optional("string[]", _device.Together.Select(group => Array("string", group.Select(point => Literal(point.Name)))))),
            ("Models", Optional("string", _device.Models.Select(model => Literal(model.Template.Name)))),
            ("ModelTypeNames", Optional("string", _device.Models.Select(model => Literal(model.Template.FullTypeName)))),
            ("Children", Optional("(string, string)", _device.Children.Select(child => $"({Literal(child.Key)}, {Literal(child.Value?.Name ?? "")})"))),
            ("ChildTypeNames", Optional("string", _device.Children.Values.Select(child => Literal(child?.FullTypeName ?? "")))),
            ("SourceOffsets", Optional("(SourceSelector, int)", SourceOffsets())),
            ("MemberUses", List("MemberUse", "MemberUses", MembersToCheck(), MemberUse, orNull: true)),
            ("HiddenSlots", List("SlotShape", "HiddenSlots", _device.HiddenSlots, slot => SlotShape(slot.Shape!), orNull: true)),
            ("Blocks", List("DecoderBlock", "Blocks", context.Plan.Blocks, Block, orNull: true)),
            ("HistoryDepth", historyDepth > 0 ? $"{historyDepth}" : null)).ToList();
        var head = $"internal static readonly DeviceInfo Definition = new({Literal(template.Name)}, static () => new {className}(), {points}{metrics})";
        return [head, "{", .. settings.Select(setting => $"    {setting},"), "};"];
    }

    private static IEnumerable<string> Settings(params (string Name, string? Value)[] settings) =>
        settings.Where(setting => setting.Value is not null).Select(setting => $"{setting.Name} = {setting.Value}");

    private static string With(string creation, params (string Name, string? Value)[] settings) =>
        string.Join(", ", Settings(settings)) is { Length: > 0 } text ? $"{creation} {{ {text} }}" : creation;

    private static string? Optional(string type, IEnumerable<string> items) =>
        items.ToList() is { Count: > 0 } all ? Array(type, all) : null;

    private static string? Text(string? text) => text is null ? null : Literal(text);

    private static string? Named<T>(T value)
        where T : struct, Enum => value.Equals(default(T)) ? null : $"{typeof(T).Name}.{value}";

    private static string? Ticks(long ticks) => ticks switch
    {
        0 => null,
        MemberSpec.Once => "ReadRequest.Once",
        _ when ticks % TimeSpan.TicksPerSecond != 0 => $"TimeSpan.FromTicks({ticks})",
        _ => $"new TimeSpan({ticks / TimeSpan.TicksPerHour}, {ticks / TimeSpan.TicksPerMinute % 60}, {ticks / TimeSpan.TicksPerSecond % 60})",
    };

    private static string Request(PlannedRequest request) =>
        $"new(RegisterTable.{request.Table}, {request.Extent.Start}, {request.Extent.Count}{(Ticks(request.Every) is { } every ? ", " + every : "")})";

    private static string FirstCode(NamedCode code) => $"({TypeText.Bits(code.Code)}, {Literal(code.Name)})";

    private static string CodeRange(NamedCode code) => $"({TypeText.Bits(code.Code)}, {TypeText.Bits(code.Last)}, {Literal(code.Name)})";

    private static string SlotShape(Shape shape) => $"new(DataType.{shape.Type}{(shape.IsArray ? $", true, {shape.Length}" : "")})";

    private static string RegisterInfo(RegisterLayout layout) => With(
        $"new(RegisterTable.{layout.Table}, {layout.Address}, WireType.{layout.Type}, {layout.Width})",
        ("Stride", layout.Stride == layout.Width ? null : $"{layout.Stride}"),
        ("ByteOrder", Named(layout.ByteOrder)),
        ("TextBytes", Named(layout.TextBytes)),
        ("Encoding", Named(layout.Encoding)),
        ("Sign", Named(layout.Sign)),
        ("Radix", layout.Radix?.ToString(null, null)),
        ("FirstBit", layout.FirstBit == 0 ? null : $"{layout.FirstBit}"),
        ("BitCount", layout.BitCount == 0 ? null : $"{layout.BitCount}"),
        ("Invalid", Optional("ulong", layout.Invalid.Select(bits => $"0x{bits:X}"))),
        ("InvalidFields", Optional("ulong", layout.InvalidFields.Select(bits => $"0x{bits:X}"))),
        ("Every", Ticks(layout.Every)));

    /// <summary>A long list is filled by several methods, since a huge one is slow to compile and to run.</summary>
    private string? List<T>(string type, string name, IReadOnlyList<T> items, Func<T, string> write, bool orNull = false)
    {
        if (items.Count == 0)
            return orNull ? null : $"Array.Empty<{type}>()";
        var parts = (items.Count + ItemsPerMethod - 1) / ItemsPerMethod;
        for (var part = 0; part < parts; part++)
        {
            var indexes = Enumerable.Range(part * ItemsPerMethod, Math.Min(ItemsPerMethod, items.Count - (part * ItemsPerMethod)));
            writer.Gap();
            writer.Line($"private static {type}[] {name}{(parts == 1 ? "" : part)}() => new {type}[]");
            writer.Block(() => writer.Lines(indexes.Select(i => write(items[i]) + ",")), "};");
        }

        return parts == 1
            ? $"{name}()"
            : $"Definitions.Join({string.Join(", ", Enumerable.Range(0, parts).Select(part => $"{name}{part}()"))})";
    }

    private static string MemberUse(MemberSymbol member)
    {
        var shape = DeviceContext.ShapeOf(member.Slot);
        var names = TypeText.NamesOf(member) is null ? null : member.Enum ?? member.Flags;
        return With(
            $"new({Literal(member.Device.Template.FullTypeName)}, {Literal(member.Name)}, DataType.{shape.Type})",
            ("IsArray", shape.IsArray ? "true" : null),
            ("IsMetric", member.Origin == Origin.Metric ? "true" : null),
            ("Unit", Text(member.Unit)),
            ("Names", Optional("(long, string)", names?.Select(FirstCode) ?? [])));
    }

    /// <summary>What it reads of devices that may differ at run time: a library can be replaced, and a child can be a variant.</summary>
    private List<MemberSymbol> MembersToCheck() =>
    [
        .. context.Device.Order.SelectMany(member => member.OtherReads)
            .Distinct()
            .Where(read => read.Device.Template is { IsModel: false } owner
                && (owner.Library != _device.Template.Library || _device.Children.ContainsValue(owner))),
    ];

    private IEnumerable<string> SourceOffsets() => context.Device.Order
        .SelectMany(member => member.SourceOffsets)
        .Select(read => $"({context.FieldFor(read.Selector)}, {read.Offset})")
        .Distinct();

    private string Block(Block block)
    {
        var parts = Array("int", block.Parts.Select(part => $"{part.Point.Slot.Index}, {part.First}, {part.Count}"));
        var scaled = Optional(
            "int", block.Parts.Where(part => context.Plan.Paired.Contains(part.Point)).Select(part => $"{part.Point.Slot.Index}"));
        return With(
            $"new(RegisterTable.{block.Table}, {block.Extent.Start}, {block.Extent.Count}, {parts})",
            ("Scaled", scaled),
            ("IsSelfContained", block.IsSelfContained ? null : "false"));
    }

    private string ChildPoint((string Group, BoundStatic Point) use) => $"({Literal(use.Group)}, {context.FieldFor(use.Point)})";

    private string? Inputs(MemberSymbol member) =>
        Optional("string", context.Device[member].Inputs.Distinct().Select(input => Literal(input.Name)));

    private string PointInfo(MemberSymbol point)
    {
        var shape = DeviceContext.ShapeOf(point.Slot);
        var spec = point.Spec;
        var codes = (TypeText.NamesOf(point) is null ? null : point.Enum) ?? [];
        return With(
            $"new({Literal(point.Name)}, DataType.{shape.Type}, PointOrigin.{(PointOrigin)point.Origin})",
            ("IsArray", shape.IsArray ? "true" : null),
            ("Length", shape.Length?.ToString(null, null)),
            ("Unit", Text(point.Unit)),
            ("Description", Text(point.Inherited(keys => keys.Description)?.Value)),
            ("Key", Text(point.Key)),
            ("Kind", Named(point.Kind)),
            ("Aggregate", Named(point.Aggregate)),
            ("IsPublished", point.IsPublished == point.IsPoint ? null : point.IsPublished ? "true" : "false"),
            ("Access", Named(point.Access)),
            ("Min", point.Min is { } min ? Number(min) : null),
            ("Max", point.Max is { } max ? Number(max) : null),
            ("MaxRate", point.MaxRate is { } rate && !shape.IsArray && shape.Type.IsNumber() ? Number(rate) : null),
            ("Rollover", point.Rollover is { } counts ? Number((double)counts) : null),
            ("Deadband", point.Deadband is { } band && shape.Type.IsNumber() && point.NamesOwner is null ? Number(band) : null),
            ("VerifiesWrites", point.Inherited(keys => keys.Verify)?.Value == true ? "true" : null),
            ("Refresh", Ticks(point.Inherited(keys => keys.Refresh)?.Value ?? 0)),
            ("Steps", Optional(
                "(string, string?)",
                point.Steps.Select(step => $"({Literal(step.Point.Name)}, {Text(step.Spec.Value?.Value) ?? "null"})"))),
            ("Enum", Optional("(long, string)", codes.Where(code => code.IsFirst).Select(FirstCode))),
            ("EnumRanges", Optional("(long, long, string)", codes.Where(code => code.HasOtherCodes).Select(CodeRange))),
            ("Flags", Optional(
                "(int, string)",
                (TypeText.NamesOf(point) is null ? [] : point.Flags ?? []).Select(flag => $"({(int)(flag.Code % 64)}, {Literal(flag.Name)})"))),
            ("Register", point.Register is { } layout ? RegisterInfo(layout) : null),
            ("Scale", spec.Scale is { } scale ? Number((IFormattable)scale.Value) + "m" : null),
            ("Divisor", spec.Divisor is { } divisor ? Number((IFormattable)divisor.Value) + "m" : null),
            ("IsInverted", spec.IsInverted ? "true" : null),
            ("Offset", spec.Offset is { } offset ? Number((IFormattable)offset.Value) + "m" : null),
            ("ScaleFactor", Text(point.ScaleFactor?.Name)),
            ("Control", Text(point.Control?.Name)),
            ("CopyOf", Text(point.CopyOf?.Name)),
            ("Language", Text(spec.Expression?.Language.Key())),
            ("Expression", Text(spec.Expression?.Text.Value)),
            ("Inputs", Inputs(point)),
            ("OutsideInputs", Optional("string", context.Device[point].OutsideInputs.Select(Literal))),
            ("Functions", _device.Functions.Count == 0 ? null : Optional("string", context.Device[point].Calls.Select(Literal))),
            ("RawSlot", point.RawSlot?.Index.ToString(null, null)));
    }

    private string MetricInfo(MemberSymbol metric)
    {
        var bound = context.Device[metric];
        string Feed(BoundFeed feed, int aggregate, int index)
        {
            var points = feed.Points.Select(point => $"new MemberName({Literal(point)})").ToList();
            if (feed.IsBarePoint)
                return $"AggregateFeed.OfPoint({Literal(feed.Group)}, {points[0]})";
            var arguments = string.Join(", ", [Literal(feed.Group), EvaluationEmitter.MethodOf(metric, aggregate, index), .. points]);
            var isNumber = feed.Value.Kind is Kind.Int or Kind.Real;
            return isNumber ? $"AggregateFeed.Of{Folds.AccessorOf(feed.Value.Type)}s({arguments})" : $"new({arguments})";
        }

        string Aggregate(BoundAggregate aggregate, int index) => With(
            $"new(AggregateFunction.{aggregate.Function}, {Array("AggregateFeed", aggregate.Feeds.Select((feed, k) => Feed(feed, index, k)))})",
            ("HoldsText", aggregate.HoldsText ? "true" : null));
        return With(
            $"new({Literal(metric.Name)}, DataType.{DeviceContext.ShapeOf(metric.Slot).Type}, {EvaluationEmitter.MethodOf(metric)})",
            ("Unit", Text(metric.Unit)),
            ("Description", Text(metric.Inherited(keys => keys.Description)?.Value)),
            ("Key", Text(metric.Key)),
            ("IsPublished", metric.IsPublished ? null : "false"),
            ("Window", Ticks(metric.Window?.Length ?? 0)),
            ("WindowOffset", Ticks(metric.Window?.Offset ?? 0)),
            ("Language", Text(metric.Spec.Expression?.Language.Key())),
            ("Expression", Text(metric.Spec.Expression?.Text.Value)),
            ("Inputs", Inputs(metric)),
            ("ChildInputs", Optional("(string, string)", bound.ChildInputs.Select(input => $"({Literal(input.Group)}, {Literal(input.Name)})"))),
            ("ChildPoints", Optional("(string, PointMetric)", bound.ChildPoints.Select(ChildPoint).Distinct())),
            ("Aggregates", Optional("AggregateInfo", bound.Aggregates.Select(Aggregate))),
            ("LookBack", bound.LookBack > 0 ? $"{bound.LookBack}" : null));
    }
}
