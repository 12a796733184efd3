using System.ComponentModel;
using PointMap.Shared;

namespace PointMap.Runtime;

/// <summary>A path to one value in a JSON text. Text that is not JSON, anywhere in it, gives no value.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class JsonPath
{
    private static readonly TextCache<JsonPath> Recent = new(Parse);

    private readonly JsonStep[] _steps;

    private JsonPath(JsonStep[] steps) => _steps = steps;

    public static JsonPath Get(string path) => Parse(path) ?? throw new FormatException($"'{path}' is not a JSON path.");

    public static JsonPath? Find(Text path) => Recent.Find(path);

    /// <summary>An object or array is given as its JSON text.</summary>
    public Value? Select(Scratch scratch, Text json)
    {
        var scanner = new JsonScanner(json.Span);
        var start = scanner.SkipSpace(0);
        if (scanner.SkipValue(start) is not (>= 0 and var end) || scanner.SkipSpace(end) != json.Length)
            return null;
        foreach (var step in _steps)
        {
            start = step.Name is null ? scanner.Element(start, step.Index) : scanner.Member(start, step.Name);
            if (start < 0)
                return null;
        }

        var token = json.Slice(start, scanner.SkipValue(start) - start);
        return token.Span[0] switch
        {
            '{' or '[' => Value.OfJson(token),
            '"' => Value.Of(Unescape(scratch, token.Slice(1, token.Length - 2))).OrNull,
            't' or 'f' => Value.Of(token.Span[0] == 't'),
            _ => Value.ParseNumber(token).OrNull,
        };
    }

    public Value? SelectScalar(Scratch scratch, Text json) => Select(scratch, json) is { Kind: not ValueKind.Json } scalar ? scalar : null;

    private static JsonPath? Parse(string path) => JsonPathSyntax.Parse(path) is { } steps ? new(steps) : null;

    private static Text? Unescape(Scratch scratch, Text content)
    {
        if (!content.Span.Contains('\\'))
            return content;
        var text = scratch.NewText();
        var scanner = new JsonScanner(content.Span);
        for (var at = 0; at < content.Length;)
            text.Append(scanner.ReadChar(ref at));
        return text.Finish();
    }
}
