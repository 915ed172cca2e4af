using System.Text.Json;
using FlowShop.Experiments;

namespace FlowShop.Cli;

/// <summary>
/// What <c>compare</c> prints when it has no report yet: the experiment's size, and how much is stored.
/// </summary>
internal static class ComparisonSummary
{
    private const int MostListedInstances = 6;

    /// <summary>For a command that runs nothing: a dry run, or one that writes a script for Slurm.</summary>
    /// <param name="comparison">The comparison.</param>
    /// <param name="script">The path of the script, if one was written.</param>
    public static CommandOutput BeforeRunning(Comparison comparison, string? script)
    {
        var diagnostics = comparison.Diagnostics;
        return new CommandOutput(diagnostics)
        {
            WriteJson = JsonEnvelope.Around(json => WriteJsonMembers(json, comparison, "planned", script), diagnostics),
            WriteText = text => WriteTextBeforeRunning(text, comparison, script),
        };
    }

    /// <summary>For a shard that has ended while runs are still missing. Its diagnostics have been printed.</summary>
    public static CommandOutput AfterShard(
        Comparison comparison,
        IReadOnlyList<Diagnostic> diagnostics,
        bool wasInterrupted
    )
    {
        var status = wasInterrupted ? "interrupted" : "shard-done";
        return new CommandOutput(diagnostics)
        {
            WriteJson = JsonEnvelope.Around(
                json => WriteJsonMembers(json, comparison, status, script: null),
                diagnostics
            ),
            WriteText = text => WriteTextAfterShard(text, comparison),
            GoesToStandardError = _ => false,
        };
    }

    private static void WriteJsonMembers(Utf8JsonWriter json, Comparison comparison, string status, string? script)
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
    }

    private static void WriteTextBeforeRunning(TextWriter output, Comparison comparison, string? script)
    {
        WriteSize(output, comparison);
        output.WriteRow("Time", DescribeEstimate(comparison));
        if (script is not null)
        {
            output.WriteRow("Script", $"{script}; submit it with sbatch");
        }
    }

    private static void WriteTextAfterShard(TextWriter output, Comparison comparison)
    {
        WriteSize(output, comparison);
        output.WriteRow("Report", "not yet, since runs are missing; the shard that ends last writes it");
    }

    private static void WriteSize(TextWriter output, Comparison comparison)
    {
        var instances = comparison.Instances;
        output.WriteRow("Variants", string.Join(", ", comparison.Variants));
        output.WriteRow("Instances", $"{instances.Count}: {Phrases.ShortList(instances, MostListedInstances)}");
        output.WriteRow("Budget", $"{comparison.Budget} for each run");

        var missingRuns = comparison.MissingRuns;
        var storedRuns = comparison.Runs - missingRuns;
        output.WriteRow("Runs", $"{comparison.Runs}, of which {storedRuns} stored and {missingRuns} to do");
    }

    private static string DescribeEstimate(Comparison comparison)
    {
        if (comparison.Estimate is not { } time)
        {
            return "unknown under iterations until each variant has a stored run";
        }

        var workers = Phrases.Count(comparison.Workers, "worker");
        return $"about {Phrases.Duration(time)} on {workers}, or less if solvers end early";
    }
}
