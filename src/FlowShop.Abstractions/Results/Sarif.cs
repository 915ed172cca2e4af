using System.Text.Json;

namespace FlowShop;

/// <summary>Writes diagnostics as SARIF 2.1.0, which editors and code-scanning services show at their place in the input.</summary>
public static class Sarif
{
    /// <summary>Writes one log with one run. Relative paths stay relative to the current folder.</summary>
    public static void Write(Utf8JsonWriter writer, IReadOnlyList<Diagnostic> diagnostics)
    {
        ArgumentNullException.ThrowIfNull(writer);
        var rules = diagnostics.Select(diagnostic => diagnostic.Descriptor).DistinctBy(rule => rule.Id).ToList();
        writer.WriteStartObject();
        writer.WriteString(
            "$schema",
            "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
        );
        writer.WriteString("version", "2.1.0");
        ResultJson.WriteMember(
            writer,
            "runs",
            new[]
            {
                Members(
                    (
                        "tool",
                        Members(
                            (
                                "driver",
                                Members(
                                    ("name", "FlowShop"),
                                    ("version", typeof(Sarif).Assembly.GetName().Version!.ToString(3)),
                                    ("rules", rules.Select(Rule))
                                )
                            )
                        )
                    ),
                    ("columnKind", "utf16CodeUnits"),
                    (
                        "results",
                        diagnostics.Select(diagnostic =>
                            Result(diagnostic, rules.FindIndex(rule => rule.Id == diagnostic.Id))
                        )
                    )
                ),
            }
        );
        writer.WriteEndObject();
    }

    private static Dictionary<string, object?> Members(params (string Name, object? Value)[] members) =>
        members.Where(member => member.Value is not null).ToDictionary();

    private static string Level(Severity severity) => severity == Severity.Info ? "note" : Identifier.Of(severity);

    // In a message, a brace begins a placeholder and a bracket a link (sections 3.11.5 and 3.11.6), and users' names must be neither.
    private static Dictionary<string, object?> Text(string text) =>
        Members(
            (
                "text",
                string.Concat(
                    text.Select(letter =>
                        letter is '{' or '}' ? $"{letter}{letter}"
                        : letter is '[' or ']' ? $"\\{letter}"
                        : $"{letter}"
                    )
                )
            )
        );

    private static Dictionary<string, object?> Rule(DiagnosticDescriptor rule) =>
        Members(
            ("id", rule.Id),
            ("shortDescription", Text(rule.Title)),
            ("defaultConfiguration", Members(("level", Level(rule.DefaultSeverity)))),
            ("properties", Members(("category", rule.Category)))
        );

    private static Dictionary<string, object?> Result(Diagnostic diagnostic, int rule) =>
        Members(
            ("ruleId", diagnostic.Id),
            ("ruleIndex", rule),
            ("level", Level(diagnostic.Severity)),
            ("message", Text(diagnostic.Message)),
            (
                "locations",
                diagnostic.Location is { } location && Place(location) is { Count: > 0 } place ? new[] { place } : null
            )
        );

    private static Dictionary<string, object?> Place(Location location)
    {
        var names = new[]
        {
            ("sheet", location.Sheet),
            ("cell", location.Cell),
            ("job", location.Job),
            ("machine", location.Machine),
            ("plugin", location.Plugin),
        }
            .Where(part => part.Item2 is not null)
            .Select(part => Members(("name", part.Item2), ("kind", part.Item1)))
            .ToList();
        var region = location.Line is null
            ? null
            : Members(("startLine", location.Line), ("startColumn", location.Column));
        return Members(
            (
                "physicalLocation",
                !File.Exists(location.File)
                    ? null
                    : Members(("artifactLocation", Members(("uri", ToUri(location.File)))), ("region", region))
            ),
            ("logicalLocations", names.Count == 0 ? null : names)
        );
    }

    private static string ToUri(string path)
    {
        var escaped = string.Join(
            '/',
            path.Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar).Select(Uri.EscapeDataString)
        );
        return !Path.IsPathFullyQualified(path) ? escaped
            : OperatingSystem.IsWindows() ? new Uri(path).AbsoluteUri
            : $"file://{escaped}";
    }
}
