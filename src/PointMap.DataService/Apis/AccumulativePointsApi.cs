using System.Text.Json;
using PointMap.DataService.Requests;
using PointMap.DataService.Results;
using PointMap.History;

namespace PointMap.DataService.Apis;

/// <summary>Today's running totals, in each device's zone.</summary>
internal static class AccumulativePointsApi
{
    public static Action<Utf8JsonWriter> Answer(Site site, Parameters parameters)
    {
        var assets = site.AssetsOf(parameters);
        var points = parameters.RequiredList("pointIds", Site.MostMetrics);
        if (parameters.Required("timeGroup") != "D")
            throw parameters.Wrong("timeGroup", "D");
        Site.CheckPublished(assets, points);

        var now = site.Store.Clock.GetUtcNow().UtcDateTime;
        var today = new HistoryQuery { Devices = [], Metrics = [], TimeGroup = TimeGroup.Day, From = now, To = now };
        return Fields.ByKey([.. assets.Select(asset =>
            (asset.Id, points, site.Query(asset.Devices, points, today, parameters.Aborted).FirstOrDefault().Values ?? new PointValue[points.Length]))]);
    }
}
