using System.CommandLine;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>The flags of <c>solve</c> that make up its request: the plugins to use, and their budget.</summary>
internal static class SolveOptions
{
    private static readonly Option<string> Solver = Flag.WithValue(
        "--solver",
        "ID",
        "What orders the jobs; 'flowshop plugins' lists the ids. Default: auto."
    );

    private static readonly Option<string> Estimator = Flag.WithValue(
        "--estimator",
        "ID",
        "What steers the solver 'derandomized'."
    );

    private static readonly Option<string> Grouping = Flag.WithValue(
        "--grouping",
        "ID",
        "How the solver 'lp-rounding' groups the jobs."
    );

    private static readonly Option<string> LpBackend = Flag.WithValue(
        "--lp-backend",
        "ID",
        "What solves its linear program."
    );

    private static readonly Option<string> Destruction = Flag.WithValue(
        "--destruction",
        "ID",
        "Which jobs 'iterated-greedy' takes out. 'auto' uses this and the next two as well."
    );

    private static readonly Option<string> LocalSearch = Flag.WithValue(
        "--local-search",
        "ID",
        "How it improves each new order."
    );

    private static readonly Option<string> Acceptance = Flag.WithValue(
        "--acceptance",
        "ID",
        "When it goes on from a new order."
    );

    private static readonly Option<string> Variant = Flag.WithValue(
        "--variant",
        "NAME",
        "A set of plugins and options from the configuration."
    );

    private static readonly Option<string> TimeLimit = Flag.WithValue(
        "--time-limit",
        "SECONDS",
        "End by then, with the best so far. Without a limit a search ends within 10 s."
    );

    private static readonly Option<string> Iterations = Flag.WithValue(
        "--iterations",
        "N",
        "Limit the work, not the time, so that the result can be repeated."
    );

    private static readonly Option<string> Seed = Flag.WithValue(
        "--seed",
        "N",
        "Where all randomness starts. Default: 1."
    );

    private static readonly Option<string> Threads = Flag.WithValue(
        "--threads",
        "N",
        "The most threads. Default: one for each core."
    );

    public static Option<string> Freeze { get; } =
        Flag.WithValue("--freeze", "N", "Keep the first N jobs of that plan or sequence where they are.");

    /// <summary>
    /// As the help lists them. It shows <see cref="Freeze"/> apart, after the flags that give an order.
    /// </summary>
    public static IEnumerable<Option> AllButFreeze =>
        [
            CommonOptions.Objective,
            CommonOptions.Then,
            CommonOptions.Constraint,
            Solver,
            CommonOptions.Decomposer,
            Estimator,
            Grouping,
            LpBackend,
            Destruction,
            LocalSearch,
            Acceptance,
            Variant,
            .. Budget,
        ];

    /// <summary>Those of them that say how long to search, and how to repeat a search.</summary>
    public static IEnumerable<Option> Budget => [TimeLimit, Iterations, Seed, Threads];

    public static SolveRequest Parse(ParseResult arguments) =>
        CommonOptions.ParseBasicRequest(arguments) with
        {
            Variant = arguments.GetValue(Variant),
            Solver = arguments.GetValue(Solver),
            Decomposer = arguments.GetValue(CommonOptions.Decomposer),
            Estimator = arguments.GetValue(Estimator),
            Grouping = arguments.GetValue(Grouping),
            LpBackend = arguments.GetValue(LpBackend),
            Destruction = arguments.GetValue(Destruction),
            LocalSearch = arguments.GetValue(LocalSearch),
            Acceptance = arguments.GetValue(Acceptance),
            TimeLimit = arguments.GetSeconds(TimeLimit),
            Iterations = arguments.GetLong(Iterations, least: 1),
            FrozenCount = arguments.GetInt(Freeze, least: 0) ?? 0,
            Seed = arguments.GetLong(Seed) ?? 1,
            Threads = arguments.GetInt(Threads, least: 1, SolveRequest.MostThreads),
        };
}
