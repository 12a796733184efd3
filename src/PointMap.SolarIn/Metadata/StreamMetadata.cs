using System.Text.Json;

namespace PointMap.SolarIn;

/// <summary>What the server knows of the datum of one source.</summary>
public sealed class StreamMetadata
{
    internal StreamMetadata(JsonElement json)
    {
        StreamId = Guid.TryParse(json.Text("streamId"), out var id) ? id : null;
        ObjectId = json.Integer("objectId");
        SourceId = json.Text("sourceId");
        TimeZoneId = json.Text("zone");
        Kind = json.Text("kind") is "l" or "Location" ? StreamKind.Location : StreamKind.Node;
        Location = Location.From(json.Member("location"));
        Instantaneous = json.Texts("i");
        Accumulating = json.Texts("a");
        Status = json.Texts("s");
    }

    /// <summary>The server's ID of the stream.</summary>
    public Guid? StreamId { get; }

    /// <summary>The ID of the node or location.</summary>
    public long? ObjectId { get; }

    /// <summary>The source.</summary>
    public string? SourceId { get; }

    /// <summary>The IANA name of its time zone.</summary>
    public string? TimeZoneId { get; }

    /// <summary>What <see cref="ObjectId"/> is the ID of.</summary>
    public StreamKind Kind { get; }

    /// <summary>Where the source is.</summary>
    public Location? Location { get; }

    /// <summary>The names that have appeared in <c>i</c>.</summary>
    public IReadOnlyList<string> Instantaneous { get; }

    /// <summary>The names that have appeared in <c>a</c>.</summary>
    public IReadOnlyList<string> Accumulating { get; }

    /// <summary>The names that have appeared in <c>s</c>.</summary>
    public IReadOnlyList<string> Status { get; }
}

/// <summary>What a stream of datum belongs to.</summary>
public enum StreamKind
{
    /// <summary>A node.</summary>
    Node,
    /// <summary>A location.</summary>
    Location,
}
