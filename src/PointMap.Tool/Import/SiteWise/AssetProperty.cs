namespace PointMap.Tool.Import.SiteWise;

internal enum PropertyKind
{
    Attribute,
    Measurement,
    Transform,
    Metric,
}

/// <summary>A formula's variable.</summary>
/// <param name="Name">Its name in the formula.</param>
/// <param name="Property">A reference to the property.</param>
/// <param name="Composite">The name of the composite model that a path leads through.</param>
/// <param name="Hierarchy">A reference to the children whose property it is.</param>
internal sealed record FormulaVariable(string Name, string? Property, string? Composite, string? Hierarchy)
{
    public static FormulaVariable Read(JsonInput json)
    {
        var value = json.Required("value");
        var path = value.ItemsOf("propertyPath").ToArray();
        return new FormulaVariable(
            json.Required("name").Text,
            Identified.ReferenceIn(value, "property") ?? (path is [.., var last] ? Identified.TextOf(last["id"] ?? last["name"]) : null),
            path is [.., var owner, _] ? Identified.TextOf(owner["name"]) : null,
            Identified.ReferenceIn(value, "hierarchy"));
    }
}

/// <summary>An attribute, measurement, transform or metric of an asset model.</summary>
internal sealed class AssetProperty : Identified
{
    private readonly JsonInput _json;

    /// <summary>What is said under the kind's name. CloudFormation leaves it out for a measurement.</summary>
    private readonly JsonInput? _details;

    public AssetProperty(JsonInput json, string? composite)
        : base(json.Required("name").Text, TextOf(json["id"]), TextOf(json["externalId"]), TextOf(json["logicalId"]))
    {
        var type = json.Required("type");
        var named = type["typeName"]?.Text;
        var kinds = Enum.GetValues<PropertyKind>()
            .Where(kind => named?.Equals($"{kind}", StringComparison.OrdinalIgnoreCase) ?? type[$"{kind}"] is not null)
            .ToList();
        Kind = kinds is [var only]
            ? only
            : throw type.Mistake("must have exactly one of 'attribute', 'measurement', 'transform' and 'metric'");
        _json = json;
        _details = type[$"{Kind}"];
        Composite = composite;
    }

    public PropertyKind Kind { get; }

    /// <summary>The name of the composite model that it is in.</summary>
    public string? Composite { get; }

    public string FullName => Composite is null ? Name : $"{Composite}/{Name}";

    public string DataType => _json.Required("dataType").Text.ToUpperInvariant();

    public string? Unit => _json["unit"]?.Text;

    public JsonInput? Default => _details?["defaultValue"];

    public string? Expression => _details?["expression"]?.Text;

    public IEnumerable<FormulaVariable> Variables => _details?.ItemsOf("variables").Select(FormulaVariable.Read) ?? [];

    public string? Interval => TextOf(_details?["window"]?["tumbling"]?["interval"]);

    public string? Offset => TextOf(_details?["window"]?["tumbling"]?["offset"]);

    public IEnumerable<string> OtherMembers => _json
        .MembersBesides("name", "id", "externalId", "logicalId", "path", "dataType", "unit", "type")
        .Concat(_details?.MembersBesides("defaultValue", "expression", "variables", "window") ?? []);
}
