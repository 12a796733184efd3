using System.Globalization;

namespace PointMap.Tool.Import.SolarNetwork;

internal enum PropertyType
{
    Instantaneous,
    Accumulating,
    Status,
    Tag,
    Metadata,
}

/// <summary>A Cloud Datum Stream Mapping Property.</summary>
internal sealed record MappingProperty(JsonInput Json)
{
    private static readonly string[] Wrappers = ["data", "results", "properties"];

    public string? MappingId { get; } = Json["datumStreamMappingId"]?.Text;

    public long? Index { get; } = Json["index"]?.Integer;

    public bool IsEnabled { get; } = Json["enabled"]?.Boolean ?? false;

    public string Name { get; } = Json["propertyName"]?.Text.Trim() ?? "";

    /// <summary>The provider's reference, or the expression.</summary>
    public string Value { get; } = Json["valueReference"]?.Text.Trim() ?? "";

    public PropertyType? Type { get; } = Json["propertyType"]?.Text.ToUpperInvariant() switch
    {
        "I" or "INSTANTANEOUS" => PropertyType.Instantaneous,
        "A" or "ACCUMULATING" => PropertyType.Accumulating,
        "S" or "STATUS" => PropertyType.Status,
        "T" or "TAG" => PropertyType.Tag,
        "M" or "METADATA" => PropertyType.Metadata,
        _ => null,
    };

    /// <summary>Null if the value type is not known.</summary>
    public bool? IsExpression { get; } = Json["valueType"]?.Text.ToUpperInvariant() switch
    {
        null or "R" or "REFERENCE" => false,
        "S" or "SPELEXPRESSION" => true,
        _ => null,
    };

    public bool IsNumeric => Type is PropertyType.Instantaneous or PropertyType.Accumulating;

    /// <summary>The multiplier as written, if it changes the value.</summary>
    public string? Multiplier => IsNumeric && Json["multiplier"] is { } multiplier
        ? double.TryParse(multiplier.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value == 1 ? null : multiplier.Text.Trim()
            : throw multiplier.Mistake("must be a number")
        : null;

    public long? Decimals => IsNumeric && Json["scale"]?.Integer is >= 0 and var scale ? scale : null;

    /// <summary>Why SolarNetwork would skip the entry, or why a template cannot hold it.</summary>
    public string? Obstacle => this switch
    {
        { Name: "" } => "it has no propertyName.",
        { Value: "" } => "it has no valueReference.",
        { Type: null } => "its propertyType is not i, a, s or t.",
        { Type: PropertyType.Metadata } => "a template has no stream metadata.",
        { IsExpression: null } => "its valueType is not r or s.",
        { IsEnabled: false } => "it does not say \"enabled\": true, so SolarNetwork skips it too.",
        _ => null,
    };

    public IEnumerable<string> UnknownMembers => Json.MembersBesides(
        "userId", "datumStreamMappingId", "index", "created", "modified", "enabled",
        "propertyType", "propertyName", "valueType", "valueReference", "multiplier", "scale");

    /// <summary>One property, a list of them, or the API's reply around either.</summary>
    public static IEnumerable<MappingProperty> ReadAll(JsonInput json)
    {
        if (json.IsArray)
            return json.Items.SelectMany(ReadAll);
        if (IsOne(json))
            return [new MappingProperty(json)];
        return ReadAll(Wrappers.Select(name => json[name]).FirstOrDefault(inner => inner is not null)
            ?? throw json.Mistake("is not a mapping property, which has 'propertyName' and 'valueReference'"));
    }

    /// <summary>Whether a value has one of the forms that <see cref="ReadAll"/> takes.</summary>
    public static bool IsInput(JsonInput json)
    {
        if (json.IsArray)
            return json.Items.Any(IsInput);
        return json.IsObject && (IsOne(json) || Wrappers.Any(name => json[name] is { } inner && IsInput(inner)));
    }

    private static bool IsOne(JsonInput json) => (json["propertyName"] ?? json["valueReference"] ?? json["propertyType"]) is not null;
}
