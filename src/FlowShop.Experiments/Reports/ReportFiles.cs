using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace FlowShop.Experiments;

/// <summary>Writes a report as JSON, as Markdown and as a page.</summary>
internal static partial class ReportFiles
{
    public static void WriteJson(Stream stream, ComparisonReport report)
    {
        using var json = new Utf8JsonWriter(
            stream,
            new() { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
        );
        report.WriteTo(json);
    }

    public static void WriteMarkdown(Stream stream, ComparisonReport report)
    {
        var rows = report.ToTable().Select(cells => $"| {string.Join(" | ", cells.Select(Plain))} |").ToList();
        string[] lines =
        [
            $"# {Plain(report.Name)}",
            "",
            .. report.Comparisons.Select(found => $"- {Plain(found.Sentence)}"),
            "",
            rows[0],
            "|---|---:|---:|---:|---:|---:|---:|---|",
            .. rows.Skip(1),
            "",
            $"Objective: {string.Join(", ", report.Rules.Prepend(Identifier.Of(report.Objective)))}. Budget: {report.Budget}. {Words.Count(report.Instances.Count, "instance")}, {Words.Count(report.Seeds.Count, "seed")}. "
                + $"Deviations are from {(report.Reference is null ? "the best value that any run found" : $"the values in {Plain(report.Reference)}")}.",
            .. report
                .Diagnostics.Where(found => found.Severity > Severity.Info)
                .SelectMany(found => new[] { "", $"> {found.Id}: {Plain(found.Message)}" }),
        ];
        stream.Write(Encoding.UTF8.GetBytes($"{string.Join('\n', lines)}\n"));
    }

    /// <summary>The data goes in as JSON, whose default encoder leaves no angle bracket, and the script puts names only into text nodes.</summary>
    public static void WritePage(Stream stream, ComparisonReport report)
    {
        var script = string.Join(
            '\n',
            "'use strict';",
            Template.Read("elements.js"),
            Template.Read("charts.js"),
            Template.Read("report.js")
        );
        stream.Write(
            Encoding.UTF8.GetBytes(
                Template.Fill(
                    "report.html",
                    new()
                    {
                        ["title"] = WebUtility.HtmlEncode(report.Name),
                        ["sentences"] = WebUtility.HtmlEncode(
                            string.Join('\n', report.Comparisons.Select(found => found.Sentence))
                        ),
                        ["style"] = Template.Read("report.css"),
                        ["data"] = JsonSerializer.Serialize(report, Json.Summary),
                        ["script"] = script,
                        ["scriptHash"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),
                    }
                )
            )
        );
    }

    private static string Plain(string text) =>
        Markup().Replace(text, mark => char.IsControl(mark.Value[0]) ? " " : $"\\{mark.Value}");

    [GeneratedRegex(@"[\\`*_\[\]<>|&~#$@\p{Cc}]|:(?=\S)|(?<=www)\.")]
    private static partial Regex Markup();
}
