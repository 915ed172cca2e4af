using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FlowShop.Experiments;

/// <summary>How logs, messages to workers and summaries are written.</summary>
internal static class Json
{
    /// <summary>One document a line. Reading refuses one that lacks a member.</summary>
    public static JsonSerializerOptions Lines { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
        };

    public static JsonSerializerOptions Summary { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower), new DiagnosticForm() },
        };

    internal sealed class Utf8Text : JsonConverter<byte[]>
    {
        public override byte[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.String ? reader.ValueSpan.ToArray() : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, byte[] value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value);
    }

    private sealed class DiagnosticForm : JsonConverter<Diagnostic>
    {
        public override Diagnostic Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("A summary is never read back.");

        public override void Write(Utf8JsonWriter writer, Diagnostic value, JsonSerializerOptions options) =>
            ResultJson.WriteDiagnostic(writer, value);
    }
}
