using PointMap.Runtime;

namespace PointMap;

/// <summary>Facts about the gateway that <c>spel</c> expressions can read.</summary>
public sealed class NodeInfo
{
    private readonly string? _metadata;

    /// <summary><c>node.nodeId</c>.</summary>
    public long? NodeId { get; init; }

    /// <summary><c>node.userId</c>.</summary>
    public long? UserId { get; init; }

    /// <summary><c>node.country</c>: an ISO 3166 code such as <c>NZ</c>.</summary>
    public string? Country { get; init; }

    /// <summary><c>node.zone</c>.</summary>
    public TimeZoneInfo? TimeZone
    {
        get => Zone?.Info;
        init => Zone = value is null ? null : new Zone(value);
    }

    /// <summary>What <c>nodeMetadata</c> reads: a JSON object with the members <c>m</c>, <c>pm</c> and <c>t</c>.</summary>
    /// <exception cref="System.Text.Json.JsonException">The text is not a JSON object.</exception>
    public string? Metadata
    {
        get => _metadata;
        init => (_metadata, Document) = (value, value is null ? null : MetadataObject.Parse(value));
    }

    internal Zone? Zone { get; private init; }

    internal MetadataObject? Document { get; private init; }
}
