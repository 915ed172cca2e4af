using System.Text.Json;

namespace FlowShop.Cli;

/// <summary>
/// What the tool's JSON documents have in common: the format's version first, and the diagnostics last.
/// </summary>
internal static class JsonEnvelope
{
    /// <summary>Makes a writer of a whole document from a writer of a command's own members.</summary>
    public static Action<Utf8JsonWriter> Around(
        Action<Utf8JsonWriter> writeMembers,
        IReadOnlyList<Diagnostic> diagnostics
    ) =>
        json =>
        {
            json.WriteStartObject();
            json.WriteNumber("formatVersion", ResultJson.FormatVersion);
            writeMembers(json);
            ResultJson.WriteDiagnostics(json, diagnostics);
            json.WriteEndObject();
        };
}
