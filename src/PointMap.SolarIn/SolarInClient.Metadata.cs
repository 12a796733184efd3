namespace PointMap.SolarIn;

// Source IDs always go in the query, because the server refuses an escaped slash in a path.
public sealed partial class SolarInClient
{
    private const string NodeMetadataPath = "api/v1/sec/nodes/meta";
    private const string DatumMetadataPath = "api/v1/sec/datum/meta/";

    /// <summary>The metadata of the certificate's node, or null if it has none.</summary>
    public async Task<StoredMetadata?> GetNodeMetadataAsync(CancellationToken cancellationToken = default)
    {
        var data = await CallAsync(new(NodeMetadataPath), cancellationToken).ConfigureAwait(false);
        return data.IsObject() ? new(data) : null;
    }

    /// <summary>Merges values into the metadata of the certificate's node.</summary>
    public Task AddNodeMetadataAsync(MetadataDocument metadata, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(metadata);
        return CallAsync(new(NodeMetadataPath) { Body = Request.Json(metadata.ToUtf8()) }, cancellationToken);
    }

    /// <summary>The metadata of a node's source, or null if it has none.</summary>
    public async Task<StoredMetadata?> GetDatumMetadataAsync(long nodeId, string sourceId, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(sourceId);
        var data = await CallAsync(new(DatumMetadataPath + Segment(nodeId)) { Query = [("sourceId", sourceId)] }, cancellationToken)
            .ConfigureAwait(false);
        return data.Results().Select(result => new StoredMetadata(result)).FirstOrDefault();
    }

    /// <summary>Merges values into the metadata of a node's source.</summary>
    public Task AddDatumMetadataAsync(
        long nodeId, string sourceId, MetadataDocument metadata, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(sourceId);
        ArgumentNullException.ThrowIfNull(metadata);
        return CallAsync(
            new(DatumMetadataPath + Segment(nodeId)) { Query = [("sourceId", sourceId)], Body = Request.Json(metadata.ToUtf8()) },
            cancellationToken);
    }

    /// <summary>What the server knows of a source's datum, or null if it has none.</summary>
    /// <param name="objectId">The ID of a node or a location.</param>
    /// <param name="sourceId">The source.</param>
    /// <param name="kind">What the ID is of. If null, a node is tried first and then a location.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    public async Task<StreamMetadata?> GetStreamMetadataAsync(
        long objectId, string sourceId, StreamKind? kind = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(sourceId);
        if (kind is null)
            return await GetStreamOfEitherKindAsync(objectId, sourceId, cancellationToken).ConfigureAwait(false);
        var request = new Request(
            $"{DatumMetadataPath}{Segment(objectId)}/stream")
        { Query = [("sourceId", sourceId), ("kind", kind.ToString())] };
        var data = await CallAsync(request, cancellationToken).ConfigureAwait(false);
        return data.IsObject() ? new(data) : null;
    }

    /// <summary>Current servers no longer fall back on their own, and take a location's ID for another node's.</summary>
    private async Task<StreamMetadata?> GetStreamOfEitherKindAsync(long objectId, string sourceId, CancellationToken cancellationToken)
    {
        try
        {
            if (await GetStreamMetadataAsync(objectId, sourceId, StreamKind.Node, cancellationToken).ConfigureAwait(false) is { } ofNode)
                return ofNode;
        }
        catch (SolarInException error) when (error.ServerMessage == "ACCESS_DENIED")
        {
            if (await GetStreamMetadataAsync(objectId, sourceId, StreamKind.Location, cancellationToken)
                .ConfigureAwait(false) is { } ofLocation)
                return ofLocation;
            throw;
        }

        return await GetStreamMetadataAsync(objectId, sourceId, StreamKind.Location, cancellationToken).ConfigureAwait(false);
    }
}
