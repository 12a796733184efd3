using System.Globalization;
using System.IO.Compression;

namespace PointMap.SolarIn;

/// <summary>One call of the API. Only <see cref="Path"/> may appear in a message, since the rest can hold secrets.</summary>
internal sealed record Request(string Path)
{
    public (string Name, object? Value)[] Query { get; init; } = [];

    /// <summary>Null for a GET.</summary>
    public HttpContent? Body { get; init; }

    /// <summary>What the request carries that must not travel without TLS.</summary>
    public string[] Secrets { get; init; } = [];

    public static HttpContent Json(byte[] utf8, bool compress = false)
    {
        var content = new ByteArrayContent(compress ? Compress(utf8) : utf8);
        content.Headers.ContentType = new("application/json") { CharSet = "UTF-8" };
        if (compress)
            content.Headers.ContentEncoding.Add("gzip");
        return content;
    }

    public HttpRequestMessage ToMessage(Uri baseUrl, string accept)
    {
        var query = string.Join('&', Query
            .Where(parameter => parameter.Value is not null)
            .Select(
                parameter => $"{parameter.Name}={Uri.EscapeDataString(Convert.ToString(parameter.Value, CultureInfo.InvariantCulture)!)}"));
        var url = new Uri(baseUrl, query.Length == 0 ? Path : $"{Path}?{query}");
        var message = new HttpRequestMessage(Body is null ? HttpMethod.Get : HttpMethod.Post, url) { Content = Body };
        message.Headers.Accept.Add(new(accept));
        return message;
    }

    /// <summary>A server's error may quote the request.</summary>
    public string? WithoutSecrets(string? message) =>
        Secrets.Where(secret => secret.Length > 0)
            .Aggregate(message, (text, secret) => text?.Replace(secret, "***", StringComparison.Ordinal));

    private static byte[] Compress(byte[] bytes)
    {
        var compressed = new MemoryStream();
        using (var gzip = new GZipStream(compressed, CompressionLevel.Optimal))
            gzip.Write(bytes);
        return compressed.ToArray();
    }
}
