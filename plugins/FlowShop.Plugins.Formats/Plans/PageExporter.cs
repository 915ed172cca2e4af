using System.Net;
using System.Security.Cryptography;
using System.Text;
using static System.FormattableString;

namespace FlowShop.Plugins.Formats;

/// <summary>Writes a plan as one HTML file, with the style and scripts of the folder Page and the data in it.</summary>
/// <remarks>
/// A name from the input can never become markup. The data is JSON with every angle bracket escaped, and the scripts
/// put names only into text nodes and onto the canvas. The page's policy allows only the script with the given hash.
/// </remarks>
[ExportExporter(
    "html",
    "A page that works offline: the value, a Gantt chart, utilisation, the search and the diagnostics.",
    ".html",
    Rules = ShownRules.All,
    AnyGoal = true
)]
internal sealed class PageExporter : IExporter
{
    /// <summary>The files are joined into one script, and each may use what those before it declare.</summary>
    private static readonly string[] ScriptFiles =
    [
        "visible-text.js",
        "elements.js",
        "colours.js",
        "data.js",
        "pauses.js",
        "formatting.js",
        "axis.js",
        "gantt-view.js",
        "gantt-painter.js",
        "descriptions.js",
        "gantt.js",
        "printing.js",
        "schedule.js",
        "why.js",
        "figures.js",
        "constraints.js",
        "machines.js",
        "search.js",
        "diagnostics.js",
        "order.js",
        "main.js",
    ];

    public void Export(ExporterContext context)
    {
        var script = "'use strict';\n" + string.Join('\n', ScriptFiles.Select(ReadResource));

        // Split at the double braces, the template alternates between its own text and the names of placeholders.
        var pieces = ReadResource("plan.html").Split(["{{", "}}"], StringSplitOptions.None);
        foreach (var (index, piece) in pieces.Index())
        {
            var isPlaceholder = index % 2 == 1;
            if (!isPlaceholder)
            {
                Write(context.Output, piece);
            }
            else if (piece == "data")
            {
                // The data may be huge, so it goes straight to the stream.
                PageData.Write(context);
            }
            else
            {
                Write(context.Output, TextFor(piece, context.Result, script));
            }
        }
    }

    private static string TextFor(string placeholder, SolveResult result, string script) =>
        placeholder switch
        {
            "title" => WebUtility.HtmlEncode(VisibleText.Of(result.Schedule.Instance.Name)),
            "summary" => WebUtility.HtmlEncode(VisibleText.Of(Summarize(result))),
            "style" => ReadResource("plan.css"),
            "script" => script,
            "scriptHash" => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),
            _ => throw new InvalidOperationException($"The page's template has no placeholder '{placeholder}'."),
        };

    /// <summary>What the page says in a browser that runs no scripts.</summary>
    private static string Summarize(SolveResult result)
    {
        if (!result.IsAllowed)
        {
            return $"This is not a plan. {string.Join(' ', result.Violations)}";
        }

        var objective = result.ObjectiveId;
        var order = string.Join(", ", result.Schedule.JobNames);
        return Invariant($"{objective} {result.Value}, lower bound {result.LowerBound}. Order: {order}");
    }

    private static void Write(Stream output, string text) => output.Write(Encoding.UTF8.GetBytes(text));

    private static string ReadResource(string name)
    {
        using var reader = new StreamReader(typeof(PageExporter).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
