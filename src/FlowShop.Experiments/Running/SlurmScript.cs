using System.Text;

namespace FlowShop.Experiments;

/// <summary>
/// Writes <c>array.sbatch</c>, the script that runs an experiment on a cluster with one shard a task.
/// </summary>
internal static class SlurmScript
{
    private const int MostCharactersOfName = 40;

    // A task asks for a quarter more time than its runs need, and five minutes, to start, warm up and report.
    private const double TimeMarginFactor = 1.25;
    private const int TimeMarginMinutes = 5;

    /// <summary>
    /// The time assumed for a task that cannot be estimated, because the budget is in iterations and one of its
    /// variants has no stored run.
    /// </summary>
    /// <remarks>A task that needs longer goes on when it is submitted again.</remarks>
    private static readonly TimeSpan AssumedTaskTime = TimeSpan.FromHours(1);

    /// <returns>The script's path.</returns>
    public static string Write(
        ResolvedExperiment experiment,
        StoredRuns stored,
        ResultsFolder folder,
        IReadOnlyList<string> command,
        int tasks
    )
    {
        var values = new Dictionary<string, string>
        {
            ["name"] = SlurmNameOf(experiment.Definition.Name),
            ["tasks"] = $"{tasks}",
            ["threads"] = $"{experiment.Budget.Threads}",
            ["minutes"] = $"{MinutesForEachTask(experiment, stored, tasks)}",
            ["output"] = OutputFor(folder.SlurmLogsPath),
            ["redirect"] = SlurmCanName(folder.SlurmLogsPath) ? "" : RedirectTo(folder.SlurmLogsPath),
            ["folder"] = QuoteForShell(Environment.CurrentDirectory),
            ["command"] = string.Join(' ', command.Select(QuoteForShell)),
        };
        var script = EmbeddedFiles.FillTemplate("array.sbatch", values);

        folder.Guard(() => Directory.CreateDirectory(folder.SlurmLogsPath));
        return folder.ReplaceFile(ResultsFolder.SlurmScript, stream => stream.Write(Encoding.UTF8.GetBytes(script)));
    }

    /// <summary>A backslash turns Slurm's placeholders off, and the others would end its directive.</summary>
    private static bool SlurmCanName(string path) =>
        !path.Any(character => char.IsControl(character) || character is '"' or '\\');

    /// <summary>Slurm takes a single percent sign in this path for the start of a placeholder.</summary>
    private static string OutputFor(string logs) =>
        SlurmCanName(logs) ? $"{logs.Replace("%", "%%", StringComparison.Ordinal)}/%A_%a.log" : "/dev/null";

    /// <summary>A line by which the shell writes the log that Slurm cannot.</summary>
    private static string RedirectTo(string logs) =>
        $"exec >{QuoteForShell(logs)}/\"${{SLURM_ARRAY_JOB_ID}}_${{SLURM_ARRAY_TASK_ID}}.log\" 2>&1\n";

    private static string SlurmNameOf(string experimentName)
    {
        var safeCharacters = experimentName
            .Take(MostCharactersOfName)
            .Select(character => char.IsAsciiLetterOrDigit(character) ? character : '-');
        return $"flowshop-{string.Concat(safeCharacters)}";
    }

    private static long MinutesForEachTask(ResolvedExperiment experiment, StoredRuns stored, int tasks)
    {
        var estimator = new DurationEstimator(experiment, stored);
        var longest = experiment
            .RunsOfEachShard(tasks)
            .Max(runs => estimator.Estimate(runs, workers: 1) ?? AssumedTaskTime);
        return (long)Math.Ceiling(longest.TotalMinutes * TimeMarginFactor) + TimeMarginMinutes;
    }

    private static string QuoteForShell(string word)
    {
        var needsNoQuotes = word.Length > 0 && word.All(IsPlainInShell);
        return needsNoQuotes ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }

    private static bool IsPlainInShell(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '/' or '.' or '-' or '_' or ':';
}
