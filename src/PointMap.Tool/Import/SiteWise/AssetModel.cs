namespace PointMap.Tool.Import.SiteWise;

/// <summary>A group of child assets.</summary>
internal sealed class AssetHierarchy(JsonInput json)
    : Identified(json.Required("name").Text, TextOf(json["id"]), TextOf(json["externalId"]), TextOf(json["logicalId"]))
{
    public string? ChildModel { get; } = ReferenceIn(json, "childAssetModel");
}

/// <summary>An asset model, in the spelling of the API, a bulk import, CloudFormation, the CDK or the Go SDK.</summary>
internal sealed class AssetModel(JsonInput json, string? logicalId)
    : Identified(NameIn(json, logicalId), TextOf(json["assetModelId"]), TextOf(json["assetModelExternalId"]), logicalId)
{
    /// <summary>The outermost JSON value that it came from.</summary>
    public JsonInput Origin { get; } = json.Root;

    public string? Description { get; } = TextOf(json["assetModelDescription"]);

    public bool IsInterface { get; } = "INTERFACE".Equals(TextOf(json["assetModelType"]), StringComparison.OrdinalIgnoreCase);

    /// <summary>Its own properties, then those of its composite models.</summary>
    public AssetProperty[] Properties { get; } =
    [
        .. json.ItemsOf("assetModelProperties").Select(property => new AssetProperty(property, composite: null)),
        .. json.ItemsOf("assetModelCompositeModels")
            .SelectMany(PropertiesOf, (composite, property) => new AssetProperty(property, composite.Required("name").Text)),
    ];

    public AssetHierarchy[] Hierarchies { get; } =
        [.. json.ItemsOf("assetModelHierarchies").Select(hierarchy => new AssetHierarchy(hierarchy))];

    /// <summary>The composite models that the file names without giving their properties.</summary>
    public IEnumerable<string> MissingComposites => json.ItemsOf("assetModelCompositeModels")
        .Concat(json.ItemsOf("assetModelCompositeModelSummaries"))
        .Select(composite => composite.Required("name").Text)
        .Except(Properties.Select(property => property.Composite).OfType<string>());

    public IEnumerable<string> Alarms => json.ItemsOf("assetModelCompositeModels")
        .Where(composite => composite["type"]?.Text == "AWS/ALARM")
        .Select(composite => composite.Required("name").Text);

    /// <summary>The members that mean something only to SiteWise.</summary>
    public IEnumerable<string> OtherMembers => json
        .MembersBesides(
            "assetModelName",
            "assetModelId",
            "assetModelExternalId",
            "assetModelDescription",
            "assetModelType",
            "assetModelProperties",
            "assetModelHierarchies",
            "assetModelCompositeModels",
            "assetModelCompositeModelSummaries")
        .Concat(Properties.SelectMany(property => property.OtherMembers))
        .Distinct();

    /// <summary>Whether a value has one of the forms that <see cref="ReadAll"/> takes.</summary>
    public static bool IsInput(JsonInput json)
    {
        if (json.IsArray)
            return json.Items.Any(IsInput);
        if (!json.IsObject)
            return false;
        var isResource = json["Type"] is { IsText: true } type && type.Text.StartsWith("AWS::", StringComparison.Ordinal);
        return isResource || (json["Resources"] ?? json["assetModelName"] ?? json["assetModels"] ?? json["assets"]) is not null;
    }

    /// <summary>The models in a file.</summary>
    /// <param name="json">One model, a list, a bulk import or a CloudFormation template.</param>
    /// <param name="skipped">Receives a description of all else that the file holds.</param>
    /// <param name="logicalId">The name of the CloudFormation resource.</param>
    public static List<AssetModel> ReadAll(JsonInput json, List<string> skipped, string? logicalId = null)
    {
        if (json.IsArray)
            return [.. json.Items.SelectMany(item => ReadAll(item, skipped))];
        if (json["Resources"] is { } resources)
            return [.. resources.Members.SelectMany(resource => ReadAll(resource.Value, skipped, resource.Name))];
        if (json["assetModelName"] is not null)
            return [new AssetModel(json, logicalId)];
        if (json["Type"] is { IsText: true } type)
        {
            if (type.Text == "AWS::IoTSiteWise::AssetModel")
                return ReadAll(json.Required("Properties"), skipped, logicalId);
            skipped.Add($"the {type.Text} '{logicalId}'");
            return [];
        }

        if ((json["assetModels"] ?? json["assets"]) is null)
            throw json.Mistake("is not a SiteWise asset model, which has 'assetModelName'");
        foreach (var asset in json.ItemsOf("assets"))
            skipped.Add($"the asset '{TextOf(asset["assetName"] ?? asset["assetExternalId"] ?? asset["assetId"])}'");
        return [.. json.ItemsOf("assetModels").SelectMany(item => ReadAll(item, skipped))];
    }

    private static string NameIn(JsonInput json, string? logicalId)
    {
        var name = json.Required("assetModelName");
        return name.IsObject ? logicalId ?? TextOf(name) ?? "" : name.Text;
    }

    private static IEnumerable<JsonInput> PropertiesOf(JsonInput composite) =>
        composite.ItemsOf("properties").Concat(composite.ItemsOf("compositeModelProperties"));
}
