namespace PointMap.SolarIn;

public sealed partial class SolarInClient
{
    private const string LocationPath = "api/v1/sec/location";
    private const string LookupAdvice = "Current SolarIn servers do not have this endpoint. Use FindLocationsAsync.";

    /// <summary>Searches for sources of location data.</summary>
    public async Task<IReadOnlyList<LocationSource>> FindLocationsAsync(LocationQuery query, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        var request = new Request(LocationPath)
        {
            Query =
            [
                ("query", query.Text), ("locationId", query.LocationId), ("sourceId", query.SourceId),
                .. query.Tags.Select(tag => ("tags", (object?)tag)),
            ],
        };
        return [.. (await CallAsync(request, cancellationToken).ConfigureAwait(false)).Results().Select(result => new LocationSource(result))];
    }

    /// <summary>The sources of a location: all of them, or the one that is named. Empty if there is none.</summary>
    public async Task<IReadOnlyList<LocationSource>> GetLocationAsync(
        long locationId, string? sourceId = null, CancellationToken cancellationToken = default)
    {
        // Current servers require a source here, and the search gives the same answer on all.
        if (sourceId is null)
            return await FindLocationsAsync(new() { LocationId = locationId }, cancellationToken).ConfigureAwait(false);
        try
        {
            var data = await CallAsync(new($"{LocationPath}/{Segment(locationId)}") { Query = [("sourceId", sourceId)] }, cancellationToken)
                .ConfigureAwait(false);
            return [.. data.Results().Select(result => new LocationSource(result))];
        }
        catch (SolarInException error) when (error.ServerMessage == "UNKNOWN_OBJECT")
        {
            return [];
        }
    }

    /// <summary>Where the certificate's node is, or null if the server does not say.</summary>
    public async Task<Location?> GetNodeLocationAsync(CancellationToken cancellationToken = default) =>
        Location.From(await CallAsync(new($"{LocationPath}/view"), cancellationToken).ConfigureAwait(false));

    /// <summary>Changes where the certificate's node is. A null is not sent.</summary>
    /// <param name="latitude">Degrees north.</param>
    /// <param name="longitude">Degrees east.</param>
    /// <param name="elevation">Metres above the sea.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    public Task UpdateNodeLocationAsync(
        double? latitude, double? longitude, double? elevation = null, CancellationToken cancellationToken = default)
    {
        if (latitude is not (null or (>= -90 and <= 90)))
            throw new ArgumentOutOfRangeException(nameof(latitude), latitude, "A latitude is from -90 to 90.");
        if (longitude is not (null or (>= -180 and <= 180)))
            throw new ArgumentOutOfRangeException(nameof(longitude), longitude, "A longitude is from -180 to 180.");
        var body = JsonMembers.ToUtf8(json =>
        {
            json.WriteStartObject();
            json.WriteOptional("latitude", latitude);
            json.WriteOptional("longitude", longitude);
            json.WriteOptional("elevation", elevation);
            json.WriteEndObject();
        });
        return CallAsync(new($"{LocationPath}/update") { Body = Request.Json(body) }, cancellationToken);
    }

    /// <summary>The price location with this publisher and name, or null.</summary>
    [Obsolete(LookupAdvice)]
    public async Task<PriceLocation?> FindPriceLocationAsync(
        string? sourceName, string? locationName, CancellationToken cancellationToken = default)
    {
        var request = new Request("priceLocationLookup.do") { Query = [("sourceName", sourceName), ("locationName", locationName)] };
        var xml = await _connection.GetXmlAsync(request, cancellationToken).ConfigureAwait(false);
        return xml.DescendantsAndSelf("PriceLocation").Select(element => new PriceLocation(element)).FirstOrDefault();
    }

    /// <summary>Searches for weather locations.</summary>
    [Obsolete(LookupAdvice)]
    public async Task<IReadOnlyList<WeatherLocation>> FindWeatherLocationsAsync(
        WeatherLocationQuery query, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        var request = new Request("weatherLocationLookup.do")
        {
            Query =
            [
                ("sourceName", query.SourceName), ("locationName", query.LocationName), ("location.country", query.Country),
                ("location.region", query.Region), ("location.stateOrProvince", query.StateOrProvince), ("location.postalCode", query.PostalCode),
            ],
        };
        var xml = await _connection.GetXmlAsync(request, cancellationToken).ConfigureAwait(false);
        return [.. xml.DescendantsAndSelf("WeatherLocation").Select(element => new WeatherLocation(element))];
    }
}
