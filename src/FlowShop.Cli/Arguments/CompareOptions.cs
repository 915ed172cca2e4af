using System.CommandLine;
using System.Text.Json;
using FlowShop.Experiments;

namespace FlowShop.Cli;

/// <summary>The flags of <c>compare</c> that say how to carry out an experiment, and not what it is.</summary>
internal static class CompareOptions
{
    private const int MostSlurmTasks = 100_000;

    public static Option<string> OutputFolder { get; } =
        Flag.WithValue("--output", "DIR", "Where runs are stored and the report goes. Default: NAME-results.");

    public static Option<string> Workers { get; } =
        Flag.WithValue("--workers", "N", "How many runs go on at once. Default: as many as the cores allow.");

    public static Option<bool> DryRun { get; } =
        Flag.Switch("--dry-run", "Check everything, and print the number of runs and their time.");

    public static Option<bool> FailOnWorse { get; } =
        Flag.Switch("--fail-on-worse", "Exit with 1 if a variant is worse than the baseline, or fails more often.");

    public static Option<bool> RetryFailed { get; } = Flag.Switch("--retry-failed", "Do the failed runs again.");

    public static Option<bool> RetryStarved { get; } =
        Flag.Switch("--retry-starved", "Do the runs again that got too little of a CPU.");

    public static Option<bool> AllowCommands { get; } =
        Flag.Switch("--allow-commands", "Run the programs that variants name.");

    public static Option<bool> ReuseOtherBuilds { get; } =
        Flag.Switch("--reuse-other-builds", "Keep runs from other builds of the plugins.");

    public static Option<string> ShardToRun { get; } =
        Flag.WithValue("--shard", "I/N", "Run one of N equal shares. The last to end writes the report.");

    public static Option<bool> Merge { get; } = Flag.Switch("--merge", "Run nothing, and report on what is stored.");

    public static Option<string> Slurm { get; } =
        Flag.WithValue("--slurm", "N", "Run nothing, and write a script for a job array of N tasks, at most 1000.");

    /// <summary>The flags that <c>tune</c> has too, with the experiment's own among them.</summary>
    public static IEnumerable<Option> AllForRunning =>
        [OutputFolder, .. ExperimentOptions.All, Workers, AllowCommands, RetryFailed, RetryStarved, ReuseOtherBuilds];

    /// <summary>As the help lists them.</summary>
    public static IEnumerable<Option> All =>
        [.. AllForRunning, DryRun, FailOnWorse, ShardToRun, Merge, Slurm, CommonOptions.Json];

    public static ComparisonOptions Parse(ParseResult arguments)
    {
        RequireAtMostOne(arguments, ShardToRun, Merge, Slurm);
        RequireAtMostOne(arguments, Workers, Slurm);

        var shard = arguments.GetValue(ShardToRun) is { } text ? Shard.Parse(text) : null;

        // Each task of a Slurm array is one worker.
        var workers = ParseSlurmTasks(arguments) ?? arguments.GetInt(Workers, least: 1);
        return new ComparisonOptions
        {
            NameForUser = FlagOf,
            Shard = shard,
            Workers = workers,
            RetryFailed = arguments.GetValue(RetryFailed),
            RetryStarved = arguments.GetValue(RetryStarved),
            AllowCommands = arguments.GetValue(AllowCommands),
            ReuseOtherBuilds = arguments.GetValue(ReuseOtherBuilds),
        };
    }

    /// <summary>The number of tasks to write a Slurm script for; null if no script is wanted.</summary>
    public static int? ParseSlurmTasks(ParseResult arguments) =>
        arguments.GetInt(Slurm, least: 1, MostSlurmTasks) is { } tasks
            ? Math.Min(tasks, Comparison.MostSlurmTasks)
            : null;

    /// <summary>The flag of <c>RetryStarved</c> is <c>--retry-starved</c>, and so on.</summary>
    private static string FlagOf(string property) => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(property)}";

    private static void RequireAtMostOne(ParseResult arguments, params Option[] flags)
    {
        var given = Array.FindAll(flags, arguments.WasGiven);
        if (given.Length > 1)
        {
            throw UsageError.Conflict(given[0], given[1]);
        }
    }
}
