using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using StreamJsonRpc;

namespace PointMap.LanguageServer.Protocol;

/// <summary>How the protocol's records are spelt in JSON.</summary>
internal static class ProtocolJson
{
    public static SystemTextJsonFormatter CreateFormatter() => new()
    {
        JsonSerializerOptions = new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            Converters = { new LenientStrings() },
        },
    };

    /// <summary>A change may hold half of a surrogate pair. Refusing it would put all later ones in the wrong place.</summary>
    private sealed class LenientStrings : JsonConverter<string>
    {
        public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            try
            {
                return reader.GetString();
            }
            catch (InvalidOperationException) when (reader.TokenType == JsonTokenType.String)
            {
                var escaped = reader.HasValueSequence
                    ? Encoding.UTF8.GetString(reader.ValueSequence)
                    : Encoding.UTF8.GetString(reader.ValueSpan);

                // Each escape of JSON means the same in a regular expression.
                return Regex.Unescape(escaped);
            }
        }

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) => writer.WriteStringValue(value);
    }
}
