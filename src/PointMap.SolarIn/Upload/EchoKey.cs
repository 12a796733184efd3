using System.Text.Json;

namespace PointMap.SolarIn;

/// <summary>What identifies an item in the server's answer.</summary>
/// <param name="SourceId">Null for an instruction status.</param>
/// <param name="Number">A datum's time in milliseconds, or the ID of an instruction.</param>
/// <param name="LocationId">Null unless it is a location datum.</param>
internal sealed record EchoKey(string? SourceId, long Number, long? LocationId)
{
    public static EchoKey? Of(JsonElement echo)
    {
        if (echo.Text("sourceId") is not { } source)
            return echo.Has("state") && echo.Integer("id") is { } id ? new(null, id, null) : null;
        var location = echo.Integer("locationId") ?? (echo.Text("kind") is "l" or "Location" ? echo.Integer("objectId") : null);
        return (echo.Time("created") ?? echo.Time("timestamp")) is { } time ? new(source, time.ToUnixTimeMilliseconds(), location) : null;
    }
}
