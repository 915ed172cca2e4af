using System.Text.Json;

namespace FlowShop;

/// <summary>Writes diagnostics as SARIF 2.1.0, which editors and code scanners show at their place in a file.</summary>
/// <remarks>What FlowShop calls a descriptor, SARIF calls a rule. A diagnostic is one of its results.</remarks>
public static class Sarif
{
    private const string Schema =
        "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    /// <summary>Writes one SARIF log. Relative paths stay relative to the current folder.</summary>
    public static void Write(Utf8JsonWriter writer, IReadOnlyList<Diagnostic> diagnostics)
    {
        ArgumentNullException.ThrowIfNull(writer);
        var descriptors = diagnostics
            .Select(diagnostic => diagnostic.Descriptor)
            .DistinctBy(descriptor => descriptor.Id)
            .ToList();

        writer.WriteStartObject();
        writer.WriteString("$schema", Schema);
        writer.WriteString("version", "2.1.0");
        writer.WriteStartArray("runs");
        writer.WriteStartObject();

        WriteTool(writer, descriptors);
        writer.WriteString("columnKind", "utf16CodeUnits");
        writer.WriteStartArray("results");
        foreach (var diagnostic in diagnostics)
        {
            var descriptorIndex = descriptors.FindIndex(descriptor => descriptor.Id == diagnostic.Id);
            WriteResult(writer, diagnostic, descriptorIndex);
        }

        writer.WriteEndArray();

        writer.WriteEndObject();
        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    private static void WriteTool(Utf8JsonWriter writer, List<DiagnosticDescriptor> descriptors)
    {
        writer.WriteStartObject("tool");
        writer.WriteStartObject("driver");
        writer.WriteString("name", "FlowShop");
        writer.WriteString("version", typeof(Sarif).Assembly.GetName().Version!.ToString(fieldCount: 3));
        writer.WriteStartArray("rules");
        foreach (var descriptor in descriptors)
        {
            WriteDescriptor(writer, descriptor);
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
        writer.WriteEndObject();
    }

    private static void WriteDescriptor(Utf8JsonWriter writer, DiagnosticDescriptor descriptor)
    {
        writer.WriteStartObject();
        writer.WriteString("id", descriptor.Id);
        WriteMessage(writer, "shortDescription", descriptor.Title);

        writer.WriteStartObject("defaultConfiguration");
        writer.WriteString("level", LevelOf(descriptor.DefaultSeverity));
        writer.WriteEndObject();

        writer.WriteStartObject("properties");
        writer.WriteString("category", descriptor.Category);
        writer.WriteEndObject();

        writer.WriteEndObject();
    }

    private static void WriteResult(Utf8JsonWriter writer, Diagnostic diagnostic, int descriptorIndex)
    {
        writer.WriteStartObject();
        writer.WriteString("ruleId", diagnostic.Id);
        writer.WriteNumber("ruleIndex", descriptorIndex);
        writer.WriteString("level", LevelOf(diagnostic.Severity));
        WriteMessage(writer, "message", diagnostic.Message);
        if (diagnostic.Location is { } location)
        {
            WriteLocations(writer, location);
        }

        writer.WriteEndObject();
    }

    private static void WriteMessage(Utf8JsonWriter writer, string name, string text)
    {
        // A brace begins a placeholder and a bracket a link (sections 3.11.5 and 3.11.6). Users' names must be neither.
        var escaped = text.Replace("{", "{{").Replace("}", "}}").Replace("[", "\\[").Replace("]", "\\]");

        writer.WriteStartObject(name);
        writer.WriteString("text", escaped);
        writer.WriteEndObject();
    }

    private static void WriteLocations(Utf8JsonWriter writer, Location location)
    {
        // The source may be no file at all, such as taillard:21 or an environment variable.
        var file = File.Exists(location.File) ? location.File : null;
        var namedParts = NamedPartsOf(location);
        if (file is null && namedParts.Count == 0)
        {
            return;
        }

        writer.WriteStartArray("locations");
        writer.WriteStartObject();
        if (file is not null)
        {
            WritePhysicalLocation(writer, file, location);
        }

        if (namedParts.Count > 0)
        {
            WriteLogicalLocations(writer, namedParts);
        }

        writer.WriteEndObject();
        writer.WriteEndArray();
    }

    private static void WritePhysicalLocation(Utf8JsonWriter writer, string file, Location location)
    {
        writer.WriteStartObject("physicalLocation");
        writer.WriteStartObject("artifactLocation");
        writer.WriteString("uri", ToUri(file));
        writer.WriteEndObject();

        if (location.Line is { } line)
        {
            writer.WriteStartObject("region");
            writer.WriteNumber("startLine", line);
            if (location.Column is { } column)
            {
                writer.WriteNumber("startColumn", column);
            }

            writer.WriteEndObject();
        }

        writer.WriteEndObject();
    }

    private static void WriteLogicalLocations(Utf8JsonWriter writer, List<NamedPart> parts)
    {
        writer.WriteStartArray("logicalLocations");
        foreach (var part in parts)
        {
            writer.WriteStartObject();
            writer.WriteString("name", part.Name);
            writer.WriteString("kind", part.Kind);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private static List<NamedPart> NamedPartsOf(Location location)
    {
        List<NamedPart> parts =
        [
            new("sheet", location.Sheet),
            new("cell", location.Cell),
            new("job", location.Job),
            new("machine", location.Machine),
            new("plugin", location.Plugin),
        ];
        return parts.FindAll(part => part.Name is not null);
    }

    private static string LevelOf(Severity severity) => severity == Severity.Info ? "note" : Identifier.Of(severity);

    private static string ToUri(string path)
    {
        var isAbsolute = Path.IsPathFullyQualified(path);
        if (isAbsolute && OperatingSystem.IsWindows())
        {
            return new Uri(path).AbsoluteUri;
        }

        var segments = path.Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar);
        var escaped = string.Join('/', segments.Select(Uri.EscapeDataString));
        return isAbsolute ? $"file://{escaped}" : escaped;
    }

    /// <summary>A part of a location that has a name and no line, such as a job.</summary>
    private sealed record NamedPart(string Kind, string? Name);
}
