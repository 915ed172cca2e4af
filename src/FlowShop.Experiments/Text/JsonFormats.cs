using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FlowShop.Experiments;

/// <summary>The serializer's options for each kind of JSON that a comparison writes.</summary>
internal static class JsonFormats
{
    /// <summary>
    /// For logs and for messages between processes, which have one document a line. Reading refuses a document that
    /// lacks a required member.
    /// </summary>
    public static JsonSerializerOptions Lines { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
        };

    /// <summary>For <c>summary.json</c>, and for the copy of it in the report page.</summary>
    public static JsonSerializerOptions Summary { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower), new DiagnosticConverter() },
        };

    /// <summary>Keeps a JSON string as its UTF-8 bytes, where the serializer would expect Base64.</summary>
    internal sealed class Utf8TextConverter : JsonConverter<byte[]>
    {
        public override byte[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType != JsonTokenType.String)
            {
                throw new JsonException();
            }

            return reader.ValueSpan.ToArray();
        }

        public override void Write(Utf8JsonWriter writer, byte[] value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value);
    }

    /// <summary>Writes a diagnostic in the form that a solve's result has.</summary>
    private sealed class DiagnosticConverter : JsonConverter<Diagnostic>
    {
        public override Diagnostic Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("A summary is never read back.");

        public override void Write(Utf8JsonWriter writer, Diagnostic value, JsonSerializerOptions options) =>
            ResultJson.WriteDiagnostic(writer, value);
    }
}
