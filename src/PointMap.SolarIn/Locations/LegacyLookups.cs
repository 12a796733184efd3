using System.Xml.Linq;

namespace PointMap.SolarIn;

/// <summary>A market for which prices can be posted.</summary>
public sealed class PriceLocation
{
    internal PriceLocation(XElement xml)
    {
        Id = xml.Integer("id") ?? xml.Integer("locationId");
        Created = xml.Time("created");
        Name = xml.Text("name") ?? xml.Text("locationName");
        Currency = xml.Text("currency");
        Unit = xml.Text("unit");
        TimeZoneId = xml.Text("timeZoneId");
        SourceId = xml.Element("PriceSource").Integer("id");
        SourceName = xml.Text("sourceName") ?? xml.Element("PriceSource").Text("name");
    }

    /// <summary>The location ID to post prices with.</summary>
    public long? Id { get; }

    /// <summary>When the server stored it.</summary>
    public DateTimeOffset? Created { get; }

    /// <summary>The name.</summary>
    public string? Name { get; }

    /// <summary>The currency of its prices.</summary>
    public string? Currency { get; }

    /// <summary>The amount of energy that a price is for.</summary>
    public string? Unit { get; }

    /// <summary>The IANA name of the time zone.</summary>
    public string? TimeZoneId { get; }

    /// <summary>The server's ID of the publisher of the prices.</summary>
    public long? SourceId { get; }

    /// <summary>The publisher of the prices.</summary>
    public string? SourceName { get; }
}

/// <summary>A place for which weather can be posted.</summary>
public sealed class WeatherLocation
{
    internal WeatherLocation(XElement xml)
    {
        Id = xml.Integer("id");
        Created = xml.Time("created");
        SourceData = xml.Text("sourceData");
        Location = Location.From(xml.Element("SolarLocation"));
        SourceId = xml.Element("WeatherSource").Integer("id");
        SourceName = xml.Element("WeatherSource").Text("name");
    }

    /// <summary>The location ID to post weather with.</summary>
    public long? Id { get; }

    /// <summary>When the server stored it.</summary>
    public DateTimeOffset? Created { get; }

    /// <summary>The weather service's own name for the place.</summary>
    public string? SourceData { get; }

    /// <summary>The place.</summary>
    public Location? Location { get; }

    /// <summary>The server's ID of the weather service.</summary>
    public long? SourceId { get; }

    /// <summary>The weather service.</summary>
    public string? SourceName { get; }
}

/// <summary>What <see cref="SolarInClient.FindWeatherLocationsAsync"/> looks for. All that is given must match.</summary>
public sealed class WeatherLocationQuery
{
    /// <summary>The weather service.</summary>
    public string? SourceName { get; init; }

    /// <summary>The name of the place.</summary>
    public string? LocationName { get; init; }

    /// <summary>An ISO 3166 code such as <c>NZ</c>.</summary>
    public string? Country { get; init; }

    /// <summary>The region.</summary>
    public string? Region { get; init; }

    /// <summary>The state or province.</summary>
    public string? StateOrProvince { get; init; }

    /// <summary>The postal code.</summary>
    public string? PostalCode { get; init; }
}
