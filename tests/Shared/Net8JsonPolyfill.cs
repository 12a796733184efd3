#if !NET10_0_OR_GREATER
namespace System.Text.Json;

internal static class Net8JsonPolyfill
{
    extension(JsonElement)
    {
        public static JsonElement Parse(string json) => JsonSerializer.Deserialize<JsonElement>(json);
    }
}
#endif
