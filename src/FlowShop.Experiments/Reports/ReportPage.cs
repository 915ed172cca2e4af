using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>Writes <c>report.html</c>: one file that holds the summary, and the script that draws it.</summary>
/// <remarks>
/// No name of the user's can become markup. The summary goes in as JSON, whose default encoder leaves no angle
/// bracket, and the script puts names only into text nodes and attributes. The diagram of ranks is escaped as XML.
/// </remarks>
internal static class ReportPage
{
    /// <summary>These are joined into one script. Each may use what those before it declare.</summary>
    private static readonly string[] ScriptFiles =
    [
        "visible-text.js",
        "numbers.js",
        "elements.js",
        "tables.js",
        "axes.js",
        "series.js",
        "charts.js",
        "report.js",
    ];

    public static void Write(Stream stream, ComparisonReport report)
    {
        var script = string.Join('\n', ScriptFiles.Select(EmbeddedFiles.Read).Prepend("'use strict';"));
        var sentences = string.Join('\n', report.Comparisons.Select(comparison => comparison.Sentence));
        var values = new Dictionary<string, string>
        {
            ["title"] = WebUtility.HtmlEncode(VisibleText.Of(report.Name)),
            ["sentences"] = WebUtility.HtmlEncode(VisibleText.Of(sentences)),
            ["ranking"] = report.Ranking is null ? "" : new CriticalDifferenceDiagram(report).ToSvg(),
            ["style"] = EmbeddedFiles.Read("report.css"),
            ["data"] = JsonSerializer.Serialize(report, JsonFormats.Summary),
            ["script"] = script,

            // The page's content security policy lets only the script with this hash run.
            ["scriptHash"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),
        };
        stream.Write(Encoding.UTF8.GetBytes(EmbeddedFiles.FillTemplate("report.html", values)));
    }
}
