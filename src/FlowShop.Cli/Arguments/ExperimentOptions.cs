using System.CommandLine;
using System.Globalization;
using FlowShop.Experiments;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>The flags that describe an experiment, alone or over its file.</summary>
internal sealed class ExperimentOptions
{
    private readonly Option<string[]> _instances = new("--instances")
    {
        HelpName = "INPUT...",
        Description = "Files, globs, or a range such as taillard:21-30.",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string[]> _variant = new("--variant")
    {
        HelpName = "NAME[,KEY=VALUE]...",
        Description = "A solver or a configured variant, then parts and options; * or A|B makes a grid. Repeat it.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _baseline = CommonOptions.Value(
        "--baseline",
        "NAME",
        "The variant to test the others against. Default: the first."
    );
    private readonly Option<string> _seeds = CommonOptions.Value(
        "--seeds",
        "N|A,B,C",
        "How many seeds, or which. Default: one."
    );
    private readonly Option<string> _timeLimit = CommonOptions.Value(
        "--time-limit",
        "SECONDS",
        "The time of each run. Default: 1."
    );
    private readonly Option<string> _timeFactor = CommonOptions.Value("--time-factor", "T", "Or n·m/2·T milliseconds.");
    private readonly Option<string> _iterations = CommonOptions.Value(
        "--iterations",
        "N",
        "Or iterations, which give the same values on any machine."
    );
    private readonly Option<string> _timeout = CommonOptions.Value(
        "--timeout",
        "SECONDS",
        "Under --iterations, when a run counts as hung. Default: 600."
    );
    private readonly Option<string> _threads = CommonOptions.Value(
        "--threads",
        "N",
        "The threads of each run. Default: 1."
    );
    private readonly Option<string> _reference = CommonOptions.Value(
        "--reference",
        "FILE.csv",
        "A value for each instance. Default: the best that any run finds."
    );
    private readonly Option<string> _referenceColumn = CommonOptions.Value(
        "--reference-column",
        "HEADING",
        "Its column of values."
    );
    private readonly Option<string> _margin = CommonOptions.Value(
        "--margin",
        "PERCENT",
        "A difference that does not matter. Default: 0.1."
    );

    public IEnumerable<Option> All =>
        [
            _instances,
            CommonOptions.JobsIn,
            _variant,
            _baseline,
            CommonOptions.Objective,
            _seeds,
            _timeLimit,
            _timeFactor,
            _iterations,
            _timeout,
            _threads,
            _reference,
            _referenceColumn,
            _margin,
            .. RuleOptions.All,
        ];

    public Experiment Apply(ParseResult arguments, Experiment experiment, FlowShopEngine engine)
    {
        // A flag's path is relative to the current folder, not to the file.
        string Place(string path) =>
            experiment.BaseFolder.Length == 0 || path.IndexOf(':', StringComparison.Ordinal) > 1
                ? path
                : Path.Combine(Environment.CurrentDirectory, path);

        var (timeLimit, timeFactor, iterations) = (
            arguments.GetSeconds(_timeLimit),
            GetNumber(arguments, _timeFactor),
            arguments.GetWhole(_iterations, 1)
        );
        if (timeLimit is not null || timeFactor is not null || iterations is not null)
        {
            experiment = experiment with { TimeLimit = timeLimit, TimeFactor = timeFactor, Iterations = iterations };
        }

        var variants = arguments.GetValue(_variant) is [_, ..] texts
            ? texts.Select(text => Variant.Parse(text, engine)).ToList()
            : null;
        return experiment with
        {
            Instances = arguments.GetValue(_instances) is [_, ..] instances
                ? [.. instances.Select(Place)]
                : experiment.Instances,
            ReadOptions = RuleOptions.Apply(arguments, experiment.ReadOptions) with
            {
                JobsIn = arguments.GetChoice<JobsIn>(CommonOptions.JobsIn) ?? experiment.ReadOptions.JobsIn,
                SetupsFile = arguments.GetValue(RuleOptions.Setups) is { } setups
                    ? Place(setups)
                    : experiment.ReadOptions.SetupsFile,
            },
            Variants = [.. experiment.Variants, .. variants ?? []],
            Baseline = arguments.GetValue(_baseline) ?? experiment.Baseline,
            Objective = arguments.GetChoice<Objective>(CommonOptions.Objective) ?? experiment.Objective,
            Seeds = arguments.GetValue(_seeds) is { } seeds ? ParseSeeds(seeds) : experiment.Seeds,
            Timeout = arguments.GetSeconds(_timeout) ?? experiment.Timeout,
            Threads = (int?)arguments.GetWhole(_threads, 1, SolveRequest.MostThreads) ?? experiment.Threads,
            Reference = arguments.GetValue(_reference) is { } reference ? Place(reference) : experiment.Reference,
            ReferenceColumn = arguments.GetValue(_referenceColumn) ?? experiment.ReferenceColumn,
            Margin = GetNumber(arguments, _margin) ?? experiment.Margin,
        };
    }

    private static double? GetNumber(ParseResult arguments, Option<string> option) =>
        arguments.GetValue(option) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
        : throw CommonOptions.Fault(
            $"{option.Name} cannot be '{text}'. Give a number, with a point for decimals and no unit."
        );

    private List<long> ParseSeeds(string text) =>
        text.Contains(',', StringComparison.Ordinal)
            ?
            [
                .. text.Split(',', StringSplitOptions.RemoveEmptyEntries)
                    .Select(seed => CommonOptions.ParseWhole(_seeds.Name, seed, long.MinValue, long.MaxValue)),
            ]
            : [.. Enumerable.Range(1, (int)CommonOptions.ParseWhole(_seeds.Name, text, 1, 1_000_000))];
}
