namespace PointMap.Tool.Import.SiteWise;

/// <summary>Something that SiteWise's files can refer to by ID, external ID, logical ID or name.</summary>
internal abstract class Identified(string name, string? id, string? externalId, string? logicalId)
{
    /// <summary>The name in SiteWise.</summary>
    public string Name { get; } = name;

    /// <summary>The name in the templates.</summary>
    public string TemplateName { get; set; } = "";

    public static T? Find<T>(IEnumerable<T> candidates, string? reference)
        where T : Identified => FindAll(candidates, reference).FirstOrDefault();

    /// <summary>All that a reference may mean. An ID counts for more than a name that happens to be the same.</summary>
    public static List<T> FindAll<T>(IEnumerable<T> candidates, string? reference)
        where T : Identified
    {
        if (reference is null)
            return [];
        var byId = candidates.Where(candidate => candidate.HasId(reference)).ToList();
        return byId.Count > 0 ? byId : [.. candidates.Where(candidate => candidate.Name == reference)];
    }

    /// <summary>A reference to a property, a hierarchy or a child model, under any of its spellings.</summary>
    public static string? ReferenceIn(JsonInput json, string stem) =>
        TextOf(json[$"{stem}Id"])
        ?? TextOf(json[$"{stem}LogicalId"])
        ?? (TextOf(json[$"{stem}ExternalId"]) is { } external ? $"externalId:{external}" : null);

    /// <summary>Text, or what CloudFormation's <c>Ref</c>, <c>Fn::GetAtt</c> and <c>Fn::Sub</c> name. Otherwise null.</summary>
    public static string? TextOf(JsonInput? json) => json switch
    {
        null => null,
        { IsObject: false } => json.Text,
        _ when json["Fn::GetAtt"] is { } attribute =>
            attribute.IsArray ? TextOf(attribute.Items.FirstOrDefault()) : attribute.Text.Split('.')[0],
        _ => (json["Ref"] ?? json["Fn::Sub"]) is { IsText: true } inner ? inner.Text : null,
    };

    private bool HasId(string reference) =>
        reference.Equals(id, StringComparison.OrdinalIgnoreCase)
        || reference == logicalId
        || (externalId is not null && reference == $"externalId:{externalId}");
}
