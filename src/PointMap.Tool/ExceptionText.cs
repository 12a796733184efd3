using System.Text.Json;

namespace PointMap.Tool;

internal static class JsonFault
{
    /// <summary>The parser's complaint without its position, which counts from zero, and without its advice to programmers.</summary>
    public static string Reason(JsonException exception) =>
        exception.Message.Split([" LineNumber:", " Change the reader options", " Expected the input to start"], StringSplitOptions.None)[0];
}
