using System.Text.Json;

namespace PointMap.SolarIn;

/// <summary>Something that <see cref="SolarInClient.UploadAsync"/> can post.</summary>
public abstract class UploadItem
{
    private protected UploadItem(DateTimeOffset created) => Created = created;

    /// <summary>The item's time. The server keeps whole milliseconds.</summary>
    public DateTimeOffset Created { get; }

    /// <summary>What the server's echo of the item must say; null if only its position can tell.</summary>
    internal virtual EchoKey? EchoKey => null;

    /// <summary>The value of <c>__type__</c>, if the item has one.</summary>
    private protected virtual string? TypeName => null;

    internal void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteOptional("__type__", TypeName);
        json.WriteNumber("created", Created.ToUnixTimeMilliseconds());
        WriteMembers(json);
        json.WriteEndObject();
    }

    private protected abstract void WriteMembers(Utf8JsonWriter json);
}
