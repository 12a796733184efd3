using System.Globalization;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;

namespace PointMap.DataService.Requests;

/// <summary>
/// A request's parameters, from its query string and from a form or JSON body, which wins. An empty one counts as absent.
/// </summary>
internal sealed class Parameters
{
    private const int LargestBody = 1024 * 1024;

    private static readonly string[] TimeFormats = ["yyyy-MM-dd HH:mm:ss", "yyyy-MM-dd'T'HH:mm:ss", "yyyy-MM-dd"];

    private readonly Dictionary<string, string> _values = new(StringComparer.OrdinalIgnoreCase);

    private Parameters(CancellationToken aborted) => Aborted = aborted;

    public CancellationToken Aborted { get; }

    public string? this[string name] => _values.GetValueOrDefault(name);

    public static async Task<Parameters> ReadAsync(HttpRequest request)
    {
        var parameters = new Parameters(request.HttpContext.RequestAborted);
        parameters.AddPairs(request.Query);
        if (request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true)
            throw new RequestException(
                "The body must be JSON or application/x-www-form-urlencoded.", StatusCodes.Status415UnsupportedMediaType);
        var body = (await ReadBodyAsync(request).ConfigureAwait(false)).TrimStart('\uFEFF').Trim();
        if (body.StartsWith('{') || (body.Length > 0 && request.HasJsonContentType()))
            parameters.AddJson(body);
        else
            parameters.AddPairs(QueryHelpers.ParseQuery(body));
        return parameters;
    }

    /// <summary>Parses JSON that the caller wrote, and turns any fault in it into a refusal.</summary>
    public static T FromJson<T>(string what, string text, string shape, Func<JsonElement, T> read)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            return read(document.RootElement);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            throw new RequestException($"{what} must be {shape}.");
        }
    }

    /// <summary>A string's contents; a list of strings joined with commas; any other value as it was written.</summary>
    public static string TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Null => "",
        JsonValueKind.Array when value.EnumerateArray().All(item => item.ValueKind is JsonValueKind.String or JsonValueKind.Number) =>
            string.Join(',', value.EnumerateArray().Select(TextOf)),
        _ => value.GetRawText(),
    };

    public static DateTime ParseTime(string what, string text) =>
        DateTime.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
        ? time
        : throw new RequestException($"{what} must be a local time such as '2026-03-01 00:00:00', not {RequestException.Quote(text)}.");

    public static string[] Split(string? list) =>
        [.. (list ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Distinct()];

    public string Required(string name) => this[name] ?? throw Missing(name);

    public string[] List(string name, int most) => Split(this[name]) is var items && items.Length <= most
        ? items
        : throw RequestException.TooLarge($"'{name}' has {items.Length:N0} items, and the limit is {most:N0}.");

    public string[] RequiredList(string name, int most) => List(name, most) is { Length: > 0 } items ? items : throw Missing(name);

    public DateTime Time(string name) => ParseTime($"'{name}'", Required(name));

    public bool Flag(string name) =>
        this[name] is { } text && (bool.TryParse(text, out var flag) ? flag : throw Wrong(name, "true or false"));

    public int? Count(string name) => this[name] is not { } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count > 0 ? count
        : throw Wrong(name, "a whole number from 1");

    public RequestException Wrong(string name, string expected) =>
        new($"'{name}' must be {expected}, not {RequestException.Quote(this[name] ?? "")}.");

    private static RequestException Missing(string name) => new($"'{name}' is required.");

    private static async Task<string> ReadBodyAsync(HttpRequest request)
    {
        using var body = new MemoryStream();
        var chunk = new byte[4096];
        while (await request.Body.ReadAsync(chunk, request.HttpContext.RequestAborted).ConfigureAwait(false) is > 0 and var count)
        {
            body.Write(chunk, 0, count);
            if (body.Length > LargestBody)
                throw RequestException.TooLarge($"The body is over {LargestBody:N0} bytes.");
        }

        return Encoding.UTF8.GetString(body.GetBuffer(), 0, (int)body.Length);
    }

    /// <summary>A name that is repeated makes a list.</summary>
    private void AddPairs(IEnumerable<KeyValuePair<string, StringValues>> pairs)
    {
        foreach (var (name, values) in pairs)
            Add(name, values.ToString());
    }

    private void AddJson(string body)
    {
        var members = FromJson(
            "The body", body, "one JSON object", root => root.EnumerateObject().Select(member => (member.Name, TextOf(member.Value))).ToList());
        foreach (var (name, value) in members)
            Add(name, value);
    }

    private void Add(string name, string value)
    {
        if (value.Length > 0)
            _values[name] = value;
    }
}
