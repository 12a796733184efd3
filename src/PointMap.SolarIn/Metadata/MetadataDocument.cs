using System.Text.Json;
using System.Text.Json.Nodes;

namespace PointMap.SolarIn;

/// <summary>Free-form facts about a node, a source or a location.</summary>
public sealed class MetadataDocument
{
    /// <summary>Makes an empty document.</summary>
    public MetadataDocument()
        : this(default)
    {
    }

    internal MetadataDocument(JsonElement json) =>
        (Info, PropertyInfo, Tags) = (json.Object("m"), json.Object("pm"), new List<string>(json.Texts("t")));

    /// <summary><c>m</c>: values by name.</summary>
    public JsonObject Info { get; }

    /// <summary><c>pm</c>: for each property, an object of values by name.</summary>
    public JsonObject PropertyInfo { get; }

    /// <summary><c>t</c>: tags.</summary>
    public IList<string> Tags { get; }

    /// <summary>The document as JSON, which is also what <see cref="NodeInfo.Metadata"/> takes.</summary>
    public string ToJson() => System.Text.Encoding.UTF8.GetString(ToUtf8());

    internal byte[] ToUtf8() => JsonMembers.ToUtf8(json =>
    {
        json.WriteStartObject();
        json.WriteOptional("m", Info);
        json.WriteOptional("pm", PropertyInfo);
        json.WriteOptional("t", Tags);
        json.WriteEndObject();
    });
}
