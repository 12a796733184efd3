using System.Text.Json;
using PointMap.DataService.Requests;
using PointMap.DataService.Results;

namespace PointMap.DataService.Apis;

/// <summary>Devices' attributes. The dimension is a kind of device, and its keys are their source IDs.</summary>
internal static class AttributesApi
{
    public static Action<Utf8JsonWriter> Answer(Site site, Parameters parameters)
    {
        var dimension = parameters.Required("dimensionId");
        var devices = Array.ConvertAll(parameters.RequiredList("keys", Site.MostObjects), site.Find);
        if (dimension != Fields.MdmId
            && Array.Find(devices, device => device.Info.Name != dimension && !device.Info.Models.Contains(dimension)) is { } other)
            throw RequestException.NotFound(
                $"'{other.SourceId}' is not in the dimension {RequestException.Quote(dimension)}. "
                + $"Use '{other.Info.Name}', one of its models, or '{Fields.MdmId}' for any device.");

        var fields = parameters.List("fields", Site.MostMetrics);
        if (Array.Find(fields, name => !Array.Exists(devices, device => Site.IsAttribute(device.Info.Find(name)))) is { } unknown)
            throw RequestException.NotFound(
                $"{RequestException.Quote(unknown)} is not an attribute of these devices. Names are case-sensitive.");
        return Fields.ByKey([.. devices.Select(device =>
        {
            string[] names = fields.Length > 0 ? fields : [.. device.Info.Points.Where(Site.IsAttribute).Select(point => point.Name)];
            return (device.SourceId, names, Array.ConvertAll(names, name => Site.AttributeOf(device, name)));
        })]);
    }
}
