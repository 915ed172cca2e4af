using System.Text;
using System.Text.RegularExpressions;

namespace FlowShop.Experiments;

/// <summary>Writes <c>summary.md</c>: the verdicts, the table of variants and the warnings.</summary>
internal static partial class SummaryMarkdown
{
    /// <summary>
    /// Aligns the columns of <see cref="SummaryTable"/>: texts to the left, and numbers to the right.
    /// </summary>
    private const string AlignmentRow = "|---|---:|---:|---:|---:|---:|---:|---|";

    public static void Write(Stream stream, ComparisonReport report)
    {
        var table = report.ToTable();
        List<string> lines =
        [
            $"# {Escape(report.Name)}",
            "",
            .. report.Comparisons.Select(comparison => $"- {Escape(comparison.Sentence)}"),
            "",
            TableRow(table[0]),
            AlignmentRow,
            .. table.Skip(1).Select(TableRow),
            "",
            DescribeExperiment(report),
        ];
        foreach (var remark in new[] { report.Ranking?.Sentence, report.DescribeSpeeds() }.OfType<string>())
        {
            lines.Add("");
            lines.Add(Escape(remark));
        }

        foreach (var warning in report.Diagnostics.Where(diagnostic => diagnostic.Severity > Severity.Info))
        {
            lines.Add("");
            lines.Add($"> {warning.Id}: {Escape(warning.Message)}");
        }

        stream.Write(Encoding.UTF8.GetBytes($"{string.Join('\n', lines)}\n"));
    }

    public static string TableRow(IEnumerable<string> cells) => $"| {string.Join(" | ", cells.Select(Escape))} |";

    private static string DescribeExperiment(ComparisonReport report)
    {
        var objectiveAndRules = string.Join(", ", report.Rules.Prepend(report.ObjectiveId));
        var instances = InvariantText.Count(report.Instances.Count, "instance");
        var seeds = InvariantText.Count(report.Seeds.Count, "seed");
        var references = Escape(report.DescribeReference());
        return $"Objective: {objectiveAndRules}. Budget: {report.Budget}. {instances}, {seeds}. "
            + $"Deviations are from {references}.";
    }

    /// <summary>Keeps a user's text from acting as markup. A control character becomes a space.</summary>
    public static string Escape(string text) =>
        Markup().Replace(VisibleText.Of(text), match => char.IsControl(match.Value[0]) ? " " : $"\\{match.Value}");

    /// <summary>
    /// Matches Markdown's own marks and control characters. It also matches a colon before a word and the point after
    /// "www", which would make a link or an emoji.
    /// </summary>
    [GeneratedRegex(@"[\\`*_\[\]<>|&~#$@\p{Cc}]|:(?=\S)|(?<=www)\.")]
    private static partial Regex Markup();
}
