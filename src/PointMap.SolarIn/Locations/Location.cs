using System.Text.Json;
using System.Xml.Linq;

namespace PointMap.SolarIn;

/// <summary>A place. The server gives only the parts that it knows.</summary>
public sealed class Location
{
    private Location(Func<string, string?> text)
    {
        Id = WireText.Integer(text("id"));
        Name = text("name");
        Country = text("country");
        Region = text("region");
        StateOrProvince = text("stateOrProvince");
        Locality = text("locality");
        PostalCode = text("postalCode");
        Street = text("street");
        Latitude = WireText.Real(text("latitude") ?? text("lat"));
        Longitude = WireText.Real(text("longitude") ?? text("lon"));
        Elevation = WireText.Real(text("elevation") ?? text("el"));
        TimeZoneId = text("timeZoneId") ?? text("zone");
    }

    /// <summary>The server's ID.</summary>
    public long? Id { get; }

    /// <summary>The name.</summary>
    public string? Name { get; }

    /// <summary>An ISO 3166 code such as <c>NZ</c>.</summary>
    public string? Country { get; }

    /// <summary>The region.</summary>
    public string? Region { get; }

    /// <summary>The state or province.</summary>
    public string? StateOrProvince { get; }

    /// <summary>The town.</summary>
    public string? Locality { get; }

    /// <summary>The postal code.</summary>
    public string? PostalCode { get; }

    /// <summary>The street address.</summary>
    public string? Street { get; }

    /// <summary>Degrees north.</summary>
    public double? Latitude { get; }

    /// <summary>Degrees east.</summary>
    public double? Longitude { get; }

    /// <summary>Metres above the sea.</summary>
    public double? Elevation { get; }

    /// <summary>The IANA name of the time zone.</summary>
    public string? TimeZoneId { get; }

    internal static Location? From(JsonElement json) => json.IsObject() ? new(name => json.Text(name)) : null;

    internal static Location? From(XElement? xml) => xml is null ? null : new(xml.Text);
}
