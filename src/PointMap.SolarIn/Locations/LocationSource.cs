using System.Text.Json;

namespace PointMap.SolarIn;

/// <summary>A source of data about a location, such as a weather service.</summary>
public sealed class LocationSource
{
    internal LocationSource(JsonElement json) =>
        (LocationId, SourceId, Location, Metadata) =
            (json.Integer("locationId"), json.Text("sourceId"), Location.From(json.Member("location")), new(json));

    /// <summary>What <see cref="Datum.LocationId"/> takes.</summary>
    public long? LocationId { get; }

    /// <summary>The source.</summary>
    public string? SourceId { get; }

    /// <summary>The place.</summary>
    public Location? Location { get; }

    /// <summary>The source's metadata and tags.</summary>
    public MetadataDocument Metadata { get; }
}

/// <summary>What <see cref="SolarInClient.FindLocationsAsync"/> looks for. All that is given must match.</summary>
public sealed class LocationQuery
{
    /// <summary>Words to search for.</summary>
    public string? Text { get; init; }

    /// <summary>The location.</summary>
    public long? LocationId { get; init; }

    /// <summary>The source.</summary>
    public string? SourceId { get; init; }

    /// <summary>Tags, such as <c>weather</c> or <c>price</c>.</summary>
    public IReadOnlyList<string> Tags { get; init; } = [];
}
