using System.CommandLine;
using FlowShop.Experiments;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>The flags that describe an experiment. They override its file, or take the place of one.</summary>
internal static class ExperimentOptions
{
    private const int MostSeeds = 1_000_000;

    private static readonly Option<string[]> Instances = Flag.Repeatable(
            "--instances",
            "INPUT...",
            "Files, globs, or a range such as taillard:21-30."
        )
        .TakingSeveralValues();

    private static readonly Option<string[]> Variants = Flag.Repeatable(
        "--variant",
        "NAME[,KEY=VALUE]...",
        "A solver or a configured variant, then parts and options; * or A|B makes a grid. Repeat it."
    );

    private static readonly Option<string> Baseline = Flag.WithValue(
        "--baseline",
        "NAME",
        "The variant to test the others against. Default: the first."
    );

    private static readonly Option<string> Seeds = Flag.WithValue(
        "--seeds",
        "N|A,B,C",
        "How many seeds, or which. Default: one."
    );

    private static readonly Option<string> TimeLimit = Flag.WithValue(
        "--time-limit",
        "SECONDS",
        "The time of each run. Default: 1."
    );

    private static readonly Option<string> TimeFactor = Flag.WithValue(
        "--time-factor",
        "T",
        "Or n·m/2·T milliseconds."
    );

    private static readonly Option<string> Iterations = Flag.WithValue(
        "--iterations",
        "N",
        "Or iterations, which give the same values on any machine."
    );

    private static readonly Option<string> Timeout = Flag.WithValue(
        "--timeout",
        "SECONDS",
        "Under --iterations, when a run counts as hung. Default: 600."
    );

    private static readonly Option<string> Threads = Flag.WithValue(
        "--threads",
        "N",
        "The threads of each run. Default: 1."
    );

    private static readonly Option<string> Reference = Flag.WithValue(
        "--reference",
        "FILE.csv|taillard",
        "A value for each instance, or the best known of Taillard's. Default: the best that any run finds."
    );

    private static readonly Option<string> ReferenceColumn = Flag.WithValue(
        "--reference-column",
        "HEADING",
        "Its column of values."
    );

    private static readonly Option<string> Margin = Flag.WithValue(
        "--margin",
        "PERCENT",
        "A difference that does not matter. Default: 0.1."
    );

    /// <summary>As the help lists them.</summary>
    public static IEnumerable<Option> All =>
        [
            Instances,
            Variants,
            Baseline,
            CommonOptions.Objective,
            CommonOptions.Then,
            CommonOptions.Constraint,
            Seeds,
            TimeLimit,
            TimeFactor,
            Iterations,
            Timeout,
            Threads,
            Reference,
            ReferenceColumn,
            Margin,
            CommonOptions.Set,
            .. ReadingOptions.All,
        ];

    /// <summary>
    /// Changes the settings for which a flag was given. Variants and constraints are added to the file's.
    /// </summary>
    public static Experiment Override(Experiment experiment, ParseResult arguments, FlowShopEngine engine)
    {
        var withBudget = OverrideBudget(experiment, arguments);
        var addedVariants = Array.ConvertAll(arguments.GetAll(Variants), text => Variant.Parse(text, engine));
        return withBudget with
        {
            Instances = ParseInstances(arguments, experiment) ?? experiment.Instances,
            ReadOptions = OverrideReadOptions(experiment, arguments),
            Variants = [.. experiment.Variants, .. addedVariants],
            Options = CommonOptions.ParsePluginOptions(arguments),
            Baseline = arguments.GetValue(Baseline) ?? experiment.Baseline,
            Minimize = arguments.GetValue(CommonOptions.Objective) ?? experiment.Minimize,
            Then = CommonOptions.ParseThen(arguments) ?? experiment.Then,
            Constraints = [.. experiment.Constraints, .. arguments.GetAll(CommonOptions.Constraint)],
            Seeds = ParseSeeds(arguments) ?? experiment.Seeds,
            Timeout = arguments.GetSeconds(Timeout) ?? experiment.Timeout,
            Threads = arguments.GetInt(Threads, least: 1, SolveRequest.MostThreads) ?? experiment.Threads,
            Reference = ParseReference(arguments, experiment) ?? experiment.Reference,
            ReferenceColumn = arguments.GetValue(ReferenceColumn) ?? experiment.ReferenceColumn,
            Margin = arguments.GetNumber(Margin) ?? experiment.Margin,
        };
    }

    /// <summary>The three kinds of budget exclude each other, so a flag for any of them replaces the file's.</summary>
    private static Experiment OverrideBudget(Experiment experiment, ParseResult arguments)
    {
        var timeLimit = arguments.GetSeconds(TimeLimit);
        var timeFactor = arguments.GetNumber(TimeFactor);
        var iterations = arguments.GetLong(Iterations, least: 1);
        if (timeLimit is null && timeFactor is null && iterations is null)
        {
            return experiment;
        }

        return experiment with
        {
            TimeLimit = timeLimit,
            TimeFactor = timeFactor,
            Iterations = iterations,
        };
    }

    private static ReadOptions OverrideReadOptions(Experiment experiment, ParseResult arguments)
    {
        var options = ReadingOptions.Override(experiment.ReadOptions, arguments);
        return options with
        {
            CalendarFile = ParsePath(arguments, CalendarOptions.Calendar, experiment) ?? options.CalendarFile,
            SetupsFile = ParsePath(arguments, RuleOptions.Setups, experiment) ?? options.SetupsFile,
            RoutingsFile = ParsePath(arguments, OrderOptions.Routings, experiment) ?? options.RoutingsFile,
            ReadingFile = ParsePath(arguments, ReadingOptions.Reading, experiment) ?? options.ReadingFile,
        };
    }

    private static string[]? ParseInstances(ParseResult arguments, Experiment experiment)
    {
        var inputs = arguments.GetAll(Instances);
        if (inputs.Length == 0)
        {
            return null;
        }

        return Array.ConvertAll(inputs, input => AnchorToCurrentFolder(input, experiment));
    }

    private static string? ParseReference(ParseResult arguments, Experiment experiment) =>
        arguments.GetValue(Reference) == Experiment.TaillardReference && !File.Exists(Experiment.TaillardReference)
            ? Experiment.TaillardReference
            : ParsePath(arguments, Reference, experiment);

    private static string? ParsePath(ParseResult arguments, Option<string> flag, Experiment experiment) =>
        arguments.GetValue(flag) is { } path ? AnchorToCurrentFolder(path, experiment) : null;

    /// <summary>
    /// An experiment's paths start at the folder of its file, but a flag's path starts at the current one.
    /// </summary>
    private static string AnchorToCurrentFolder(string path, Experiment experiment)
    {
        // A name such as taillard:21 is no path. A single letter before the colon would be a drive.
        var hasScheme = path.IndexOf(':', StringComparison.Ordinal) > 1;
        var startsAtCurrentFolder = experiment.BaseFolder.Length == 0;
        if (hasScheme || startsAtCurrentFolder)
        {
            return path;
        }

        return Path.Combine(Environment.CurrentDirectory, path);
    }

    /// <summary>A text with a comma lists the seeds. A single number N means the seeds 1 to N.</summary>
    private static List<long>? ParseSeeds(ParseResult arguments)
    {
        if (arguments.GetValue(Seeds) is not { } text)
        {
            return null;
        }

        if (text.Contains(',', StringComparison.Ordinal))
        {
            var seeds = text.Split(',', StringSplitOptions.RemoveEmptyEntries);
            return [.. seeds.Select(seed => FlagValues.ParseLong(Seeds.Name, seed))];
        }

        var count = (int)FlagValues.ParseLong(Seeds.Name, text, least: 1, MostSeeds);
        return [.. Enumerable.Range(1, count)];
    }
}
