using System.Globalization;
using System.Text.Json;

namespace PointMap.Tool.Import;

/// <summary>A value in someone else's JSON. Member names ignore case, null counts as absent, and each complaint says where.</summary>
internal sealed class JsonInput(JsonElement element, string file, string path = "$", JsonInput? root = null)
{
    public string File { get; } = file;

    /// <summary>The outermost value that it is in. A file may hold several.</summary>
    public JsonInput Root => root ?? this;

    public bool IsObject => element.ValueKind == JsonValueKind.Object;

    public bool IsArray => element.ValueKind == JsonValueKind.Array;

    public bool IsText => element.ValueKind == JsonValueKind.String;

    /// <summary>A string, or a number or bool as it was written.</summary>
    public string Text => element.ValueKind switch
    {
        JsonValueKind.String => Decode(element.GetString),
        JsonValueKind.Object or JsonValueKind.Array => throw Mistake("must be text"),
        _ => element.GetRawText(),
    };

    public long Integer => long.TryParse(Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
        ? value
        : throw Mistake("must be a whole number");

    public bool Boolean => bool.TryParse(Text, out var value) ? value : throw Mistake("must be true or false");

    public IEnumerable<JsonInput> Items => IsArray
        ? element.EnumerateArray().Select((item, index) => new JsonInput(item, File, $"{path}[{index}]", Root))
        : throw Mistake("must be a list");

    public IEnumerable<(string Name, JsonInput Value)> Members => IsObject
        ? from member in element.EnumerateObject()
          where member.Value.ValueKind != JsonValueKind.Null
          let name = Decode(() => member.Name)
          select (name, new JsonInput(member.Value, File, $"{path}.{name}", Root))
        : throw Mistake("must be an object");

    public JsonInput? this[string name] =>
        Members.LastOrDefault(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    public JsonInput Required(string name) => this[name] ?? throw Mistake($"needs '{name}'");

    public IEnumerable<JsonInput> ItemsOf(string name) => this[name]?.Items ?? [];

    /// <summary>The names of the members that hold something and are not among the given ones.</summary>
    public IEnumerable<string> MembersBesides(params string[] known) => Members
        .Where(member => !known.Contains(member.Name, StringComparer.OrdinalIgnoreCase) && !member.Value.IsEmpty)
        .Select(member => member.Name);

    public CommandException Mistake(string predicate) => new($"{File}: {path} {predicate}.");

    private bool IsEmpty => IsArray ? !Items.Any() : IsObject && !Members.Any();

    private string Decode(Func<string?> read)
    {
        try
        {
            return read() ?? "";
        }
        catch (InvalidOperationException)
        {
            throw Mistake("has text that is not valid Unicode");
        }
    }
}
