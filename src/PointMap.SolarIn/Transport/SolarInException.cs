using System.Net;

namespace PointMap.SolarIn;

/// <summary>The server answered, but not with success. Failures to reach it are <see cref="HttpRequestException"/>s.</summary>
public sealed class SolarInException : Exception
{
    internal SolarInException(
        string endpoint, HttpStatusCode statusCode, string? serverMessage, string? code = null, Exception? cause = null)
        : base(
            $"SolarIn's {endpoint} failed with HTTP {(int)statusCode}{(code is null ? "" : $" and code {code}")}: "
                + (serverMessage ?? cause?.Message ?? "no reason was given"),
            cause) =>
        (StatusCode, ServerMessage, Code) = (statusCode, serverMessage, code);

    /// <summary>The HTTP status. It is 200 when only the body said <c>success:false</c>.</summary>
    public HttpStatusCode StatusCode { get; }

    /// <summary>The body's <c>message</c>, such as <c>ACCESS_DENIED</c>.</summary>
    public string? ServerMessage { get; }

    /// <summary>The body's <c>code</c>, such as <c>WEB.09000</c>.</summary>
    public string? Code { get; }
}
