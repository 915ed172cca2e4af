using FlowShop.Experiments;

namespace FlowShop.Cli;

/// <summary>A comparison's plan and its report, as a person reads them.</summary>
internal static class ComparisonText
{
    public static void Write(TextWriter output, ComparisonReport report, string folder)
    {
        foreach (var found in report.Comparisons)
        {
            output.WriteLine(Terminal.Plain(found.Sentence));
        }

        var rows = report.ToTable().Select(cells => cells.Select(Terminal.Plain).ToList()).ToList();
        var widths = rows[0].Select((_, column) => rows.Max(cells => cells[column].Length)).ToList();
        output.WriteLine();
        foreach (var cells in rows)
        {
            output.WriteLine(
                string.Join(
                    "  ",
                    cells.Select(
                        (cell, column) =>
                            column == 0 ? cell.PadRight(widths[0])
                            : column == cells.Count - 1 ? cell
                            : cell.PadLeft(widths[column])
                    )
                )
            );
        }

        output.WriteLine();
        output.WriteLine(
            Terminal.Plain(
                $"Deviations are from {report.Reference ?? "the best value that any run found"}. The report is {Path.Combine(folder, "report.html")}"
            )
        );
    }

    /// <summary>For a command that ends with no report: a dry run, a script for Slurm, or a shard that is not the last.</summary>
    public static ExitStatus FinishWithPlan(
        Invocation invocation,
        Comparison comparison,
        IReadOnlyList<Diagnostic> diagnostics,
        string status,
        string? script = null,
        Func<Diagnostic, bool>? isShown = null
    ) => invocation.Finish(diagnostics, json => Invocation.WriteDocument(json, diagnostics, () =>
                {
                    json.WriteString("status", status);
                    ResultJson.WriteMember(json, "variants", comparison.Variants);
                    ResultJson.WriteMember(json, "instances", comparison.Instances);
                    json.WriteString("budget", comparison.Budget);
                    json.WriteNumber("runs", comparison.Runs);
                    json.WriteNumber("missingRuns", comparison.MissingRuns);
                    json.WriteNumber("workers", comparison.Workers);
                    ResultJson.WriteMember(json, "estimatedSeconds", comparison.Estimate?.TotalSeconds);
                    json.WriteString("script", script);
                }), output => WritePlan(output, comparison, status == "planned", script), isShown);

    public static string Duration(TimeSpan time) =>
        time.TotalSeconds < 9.95 ? $"{time.TotalSeconds:0.#} s"
        : time.TotalSeconds < 100 ? $"{time.TotalSeconds:0} s"
        : time.TotalMinutes < 100 ? $"{time.TotalMinutes:0.#} min"
        : time.TotalHours < 48 ? $"{time.TotalHours:0.#} h"
        : $"{time.TotalDays:0.#} days";

    private static void WritePlan(TextWriter output, Comparison comparison, bool isAhead, string? script)
    {
        var instances = comparison.Instances;
        ResultText.Row(output, "Variants", string.Join(", ", comparison.Variants));
        ResultText.Row(
            output,
            "Instances",
            $"{instances.Count}: {string.Join(", ", instances.Count <= 6 ? instances : [.. instances.Take(4), "…", instances[^1]])}"
        );
        ResultText.Row(output, "Budget", $"{comparison.Budget} for each run");
        ResultText.Row(
            output,
            "Runs",
            $"{comparison.Runs}, of which {comparison.Runs - comparison.MissingRuns} stored and {comparison.MissingRuns} to do"
        );
        if (!isAhead)
        {
            ResultText.Row(output, "Report", "not yet, since runs are missing; the shard that ends last writes it");
            return;
        }

        ResultText.Row(
            output,
            "Time",
            comparison.Estimate is { } time
                ? $"about {Duration(time)} on {ResultText.Count(comparison.Workers, "worker")}, or less if solvers end early"
                : "unknown under iterations until each variant has a stored run"
        );
        if (script is not null)
        {
            ResultText.Row(output, "Script", $"{script}; submit it with sbatch");
        }
    }
}
