using Microsoft.AspNetCore.Http;

namespace PointMap.DataService.Requests;

/// <summary>A request is refused. The code is both the HTTP status and the answer's <c>code</c>.</summary>
internal sealed class RequestException(string message, int code = StatusCodes.Status400BadRequest) : Exception(message)
{
    private const int LongestQuote = 80;

    public int Code { get; } = code;

    public static RequestException NotFound(string message) => new(message, StatusCodes.Status404NotFound);

    public static RequestException TooLarge(FormattableString message) =>
        new(FormattableString.Invariant(message), StatusCodes.Status413PayloadTooLarge);

    /// <summary>Half of a surrogate pair could not be written as JSON, so long text is cut before one.</summary>
    public static string Quote(string text) =>
        text.Length > LongestQuote
            ? $"'{text[..(char.IsLowSurrogate(text[LongestQuote]) ? LongestQuote - 1 : LongestQuote)]}…'"
            : $"'{text}'";
}
