using System.Text.Json;

namespace PointMap.SolarIn;

/// <summary>The metadata that the server has for a node, or for one of its sources.</summary>
public sealed class StoredMetadata
{
    internal StoredMetadata(JsonElement json) =>
        (NodeId, SourceId, Created, Updated, Document) =
            (json.Integer("nodeId"), json.Text("sourceId"), json.Time("created"), json.Time("updated"), new(json));

    /// <summary>The node.</summary>
    public long? NodeId { get; }

    /// <summary>The source; null for the node's own metadata.</summary>
    public string? SourceId { get; }

    /// <summary>When it was first stored.</summary>
    public DateTimeOffset? Created { get; }

    /// <summary>When it last changed.</summary>
    public DateTimeOffset? Updated { get; }

    /// <summary>The metadata.</summary>
    public MetadataDocument Document { get; }
}
