using PointMap.DataService.Requests;
using PointMap.DataService.Results;
using PointMap.History;
using PointMap.History.Queries;

namespace PointMap.DataService.Apis;

/// <summary>One device, or a named group of them that is reported as one.</summary>
internal sealed record Asset(string Id, Device[] Devices, bool IsGroup);

/// <summary>What is served.</summary>
internal sealed record Site(HistoryStore Store, Node Node, DataServiceOptions Options)
{
    public const int MostObjects = 20_000, MostMetrics = 100;

    /// <summary>An attribute's value as the API shows it; none if the device has no such attribute.</summary>
    public static PointValue AttributeOf(Device device, string name) =>
        device.Info.Find(name) is { } point && IsAttribute(point) ? Fields.Shown(new ValueFormat(point), device.GetValue(point)) : default;

    public static bool IsAttribute(PointInfo? point) => point is { Origin: PointOrigin.Attribute, IsArray: false };

    /// <summary>What <c>publish: false</c> hides is refused as if it were not there.</summary>
    public static void CheckPublished(IEnumerable<Asset> assets, string[] names)
    {
        var templates = assets.SelectMany(asset => asset.Devices).Select(device => device.Info).Distinct().ToList();
        if (Array.Find(names, name => !templates.Exists(info => Publishes(info, name))) is { } unknown)
            throw RequestException.NotFound(
                $"{RequestException.Quote(unknown)} is not a published metric or point of {string.Join(" or ", templates)}. Names are case-sensitive.");
    }

    public void CheckOrganization(string orgId)
    {
        if (Options.OrgId is { } served && served != orgId)
            throw RequestException.NotFound($"There is no organization {RequestException.Quote(orgId)}.");
    }

    public Device Find(string sourceId) =>
        Node.Find(sourceId) ?? throw RequestException.NotFound($"There is no device with the ID {RequestException.Quote(sourceId)}.");

    /// <summary>
    /// Reads <c>a,b,c</c> or <c>a,b:group1|c,d:group2</c>. A list of known devices is never taken for groups, whatever their IDs
    /// hold.
    /// </summary>
    public Asset[] AssetsOf(Parameters parameters)
    {
        var text = parameters.Required("mdmIds");
        var ids = parameters.RequiredList("mdmIds", MostObjects);
        Asset[] assets = Array.TrueForAll(ids, id => Node.Find(id) is not null)
            ? [.. ids.Select(Lone)]
            : [.. text.Split('|').SelectMany(Parse)];
        if (assets.Sum(asset => asset.Devices.Length) > MostObjects)
            throw RequestException.TooLarge($"'mdmIds' has more than {MostObjects:N0} devices.");
        return assets.GroupBy(asset => asset.Id).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw new RequestException($"'mdmIds' names {RequestException.Quote(twice.Key)} twice.")
            : assets.Length > 0 ? assets : throw parameters.Wrong("mdmIds", "a list of device IDs");
    }

    /// <summary>Each period with a value for each name. A name that the devices lack, or that one of them hides, has none.</summary>
    public IEnumerable<(string Period, PointValue[] Values)> Query(
        Device[] devices, string[] names, HistoryQuery query, CancellationToken aborted)
    {
        var templates = devices.Select(device => device.Info).Distinct().ToList();
        var shown = Array.FindAll(
            names, name => templates.Exists(info => Publishes(info, name)) && !templates.Exists(info => Hides(info, name)));
        var places = Array.ConvertAll(names, name => Array.IndexOf(shown, name));
        return shown.Length == 0 ? [] : Store.Query(query with { Devices = devices, Metrics = shown, Combine = true }, aborted)
            .Select(row => (row.Period, Array.ConvertAll(places, at => at < 0 ? default : Fields.Shown(row.FormatOf(at), row.Values[at]))));
    }

    private static bool Publishes(DeviceInfo info, string name) =>
        Column.Find(info, name) is ({ IsPublished: true }, _) or (_, { IsPublished: true } or { Origin: PointOrigin.Attribute });

    private static bool Hides(DeviceInfo info, string name) => Column.Find(info, name) != default && !Publishes(info, name);

    private Asset Lone(string id) => new(id, [Find(id)], IsGroup: false);

    private IEnumerable<Asset> Parse(string part)
    {
        var colon = part.LastIndexOf(':');
        if (colon < 0)
            return Parameters.Split(part).Select(Lone);
        var members = Parameters.Split(part[..colon]);
        var name = part[(colon + 1)..].Trim();
        if (members.Length > 0 && name.Length > 0)
            return [new(name, Array.ConvertAll(members, Find), IsGroup: true)];
        throw new RequestException(
            $"A group in 'mdmIds' needs devices and a name, as in 'a,b:group1', but {RequestException.Quote(part)} lacks one.");
    }
}
