using System.Text.Json;
using PointMap.DataService.Requests;
using PointMap.DataService.Results;
using PointMap.History;

namespace PointMap.DataService.Apis;

/// <summary>History: an item for each asset and period.</summary>
internal static class MetricsApi
{
    private const int MostDimensions = 10;

    public static Action<Utf8JsonWriter> Answer(Site site, Parameters parameters)
    {
        var assets = site.AssetsOf(parameters);
        var metrics = parameters.RequiredList("metrics", Site.MostMetrics);
        var query = QueryOf(parameters);
        Site.CheckPublished(assets, metrics);
        var (dimensions, rolledUp) = DimensionsOf(parameters, assets);
        var withNames = parameters.Flag("withDimensionName");

        var fields = new Fields(
            [Fields.MdmId, Fields.Timestamp, .. dimensions, .. withNames ? dimensions.Select(name => name + "Name") : [], .. metrics]);
        var passes = new Filter(parameters).For(fields);
        var maxRows = site.Options.MaxRowsOf(metrics.Length);
        var page = new Page(parameters, new Ordering(parameters).For(fields), defaultSize: maxRows, maxRows);
        var rows = 0;
        foreach (var (id, devices, keys) in assets.SelectMany(asset => Split(asset, dimensions, rolledUp)))
        {
            var names = withNames ? Array.ConvertAll(keys, key => (PointValue)(key.HasValue ? key.ToString() : null)) : [];
            foreach (var (period, values) in site.Query(devices, metrics, query with { MaxRows = maxRows }, parameters.Aborted))
            {
                if (++rows > maxRows)
                    throw RequestException.TooLarge(
                        $"The query would give more than {maxRows:N0} rows. Ask for a shorter range, a coarser time group or fewer devices.");
                PointValue[] item = [id, period, .. keys, .. names, .. values];
                if (passes(item))
                    page.Offer(item);
            }
        }

        return page.Finish(fields.Names);
    }

    private static HistoryQuery QueryOf(Parameters parameters)
    {
        var group = TimeGroups.Find(parameters.Required("timeGroup"))
            ?? throw parameters.Wrong("timeGroup", $"one of {string.Join(", ", TimeGroups.Names)}");
        var query = new HistoryQuery { Devices = [], Metrics = [], TimeGroup = group };
        return group == TimeGroup.Latest ? query : query with { From = parameters.Time("startTime"), To = parameters.Time("endTime") };
    }

    private static (string[] Dimensions, string[] RolledUp) DimensionsOf(Parameters parameters, Asset[] assets)
    {
        var dimensions = parameters.List("dimensions", MostDimensions);
        var chosen = parameters.List("rollupDimensions", MostDimensions);
        bool IsAttribute(string name) => assets.SelectMany(asset => asset.Devices).Any(device => Site.IsAttribute(device.Info.Find(name)));
        if (Array.Find(dimensions, name => !IsAttribute(name)) is { } unknown)
            throw RequestException.NotFound($"The dimension {RequestException.Quote(unknown)} is not an attribute of these devices.");
        if (chosen.Except(dimensions).FirstOrDefault() is { } stray)
            throw new RequestException($"'rollupDimensions' names {RequestException.Quote(stray)}, which is not one of 'dimensions'.");
        return (dimensions, !parameters.Flag("rollup") ? [] : chosen.Length > 0 ? chosen : dimensions);
    }

    /// <summary>A group's devices by their dimensions' values; then its subtotals, in which the rolled-up dimensions have none.</summary>
    private static IEnumerable<(string Id, Device[] Devices, PointValue[] Keys)> Split(Asset asset, string[] dimensions, string[] rolledUp)
    {
        return asset.IsGroup && rolledUp.Length > 0 ? By(without: []).Concat(By(rolledUp)) : By(without: []);

        IEnumerable<(string, Device[], PointValue[])> By(string[] without) => asset.Devices
            .Select(
                device =>
                    (Device: device, Keys: Array.ConvertAll(dimensions, name => without.Contains(name) ? default : Site.AttributeOf(device, name))))
            .GroupBy(entry => string.Concat(entry.Keys.Select(key => $"{key.Kind} {key.Text.Length} {key};")))
            .Select(alike => (asset.Id, alike.Select(entry => entry.Device).ToArray(), alike.First().Keys));
    }
}
