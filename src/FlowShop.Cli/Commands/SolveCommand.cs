using System.CommandLine;
using FlowShop.Hosting;

namespace FlowShop.Cli;

internal sealed class SolveCommand : OrderCommand
{
    /// <summary>What the solver gets however long starting and reading took, unless the whole limit is shorter.</summary>
    private static readonly TimeSpan LeastSolverTime = TimeSpan.FromSeconds(0.1);

    private readonly Option<string> _solver = CommonOptions.Value(
        "--solver",
        "ID",
        "What orders the jobs; 'flowshop plugins' lists the ids. Default: auto."
    );
    private readonly Option<string> _estimator = CommonOptions.Value(
        "--estimator",
        "ID",
        "What steers the solver 'derandomized'."
    );
    private readonly Option<string> _grouping = CommonOptions.Value(
        "--grouping",
        "ID",
        "How the solver 'lp-rounding' groups the jobs."
    );
    private readonly Option<string> _lpBackend = CommonOptions.Value(
        "--lp-backend",
        "ID",
        "What solves its linear program."
    );
    private readonly Option<string> _variant = CommonOptions.Value(
        "--variant",
        "NAME",
        "A set of plugins and options from the configuration."
    );
    private readonly Option<string> _timeLimit = CommonOptions.Value(
        "--time-limit",
        "SECONDS",
        "End by then, with the best so far. Without a limit a search ends within 10 s."
    );
    private readonly Option<string> _iterations = CommonOptions.Value(
        "--iterations",
        "N",
        "Limit the work, not the time, so that the result can be repeated."
    );
    private readonly Option<string> _seed = CommonOptions.Value(
        "--seed",
        "N",
        "Where all randomness starts. Default: 1."
    );
    private readonly Option<string> _threads = CommonOptions.Value(
        "--threads",
        "N",
        "The most threads. Default: one for each core."
    );
    private readonly Option<string> _freeze = CommonOptions.Value(
        "--freeze",
        "N",
        "Keep the first N jobs of that plan or sequence where they are."
    );

    public SolveCommand()
        : base(
            "solve",
            "Find a good order. Ctrl+C gives the best so far.",
            "An order to start from. The result is never worse.",
            "Or a saved plan, with its objective and rules. Jobs are matched by name."
        ) =>
        AddOptions(
            CommonOptions.Objective,
            _solver,
            CommonOptions.Decomposer,
            _estimator,
            _grouping,
            _lpBackend,
            _variant,
            _timeLimit,
            _iterations,
            _seed,
            _threads,
            Sequence,
            Plan,
            _freeze,
            CommonOptions.Output,
            CommonOptions.Verbose
        );

    public override IReadOnlyList<string> Examples =>
        [
            "flowshop solve taillard:51",
            "flowshop solve orders.xlsx --output plan.html --output plan.xlsx",
            "flowshop solve orders.xlsx --objective weighted-tardiness --start 2027-01-04T06:00 --setups changeovers.csv --blocking",
            "flowshop solve orders.xlsx --plan monday.json --freeze 3 --output tuesday.json",
            "flowshop solve shop.txt --time-limit 60 --json",
            "flowshop solve shop.txt --solver derandomized --estimator lis-moment",
            "flowshop solve shop.txt --solver random --set random.samples=1000 --seed 7",
            "flowshop solve shop.txt --objective weighted-completion --solver lp-rounding --lp-backend clp --grouping best-offset",
        ];

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var request = ParseRequest(invocation.Arguments);
        var (instance, plan, names) = await ReadWithOrderAsync(invocation);
        request = request with
        {
            StartFrom = names,
            Objective = invocation.Arguments.GetChoice<Objective>(CommonOptions.Objective)
                ?? plan?.Objective
                ?? request.Objective,
        };

        // The user's limit is on the whole command.
        var left = request.TimeLimit - invocation.Elapsed;
        left =
            left < LeastSolverTime ? (request.TimeLimit < LeastSolverTime ? request.TimeLimit : LeastSolverTime) : left;
        var handle = invocation.Engine.Start(instance, request with { TimeLimit = left });
        using var stop = invocation.Interrupt.Register(handle.Stop);

        // Blocking, because going on after an await needs a pool thread, and a plugin may be holding them all.
        ProgressLine.Show(handle, request.Objective, invocation);
        try
        {
            return invocation.Finish(handle.Completion.GetAwaiter().GetResult());
        }
        catch (PluginException failure) when (failure.BestSoFar is not null)
        {
            return invocation.Finish(failure.BestSoFar);
        }
    }

    private SolveRequest ParseRequest(ParseResult arguments) =>
        ParseObjectiveAndOptions(arguments) with
        {
            Variant = arguments.GetValue(_variant),
            Solver = arguments.GetValue(_solver),
            Decomposer = arguments.GetValue(CommonOptions.Decomposer),
            Estimator = arguments.GetValue(_estimator),
            Grouping = arguments.GetValue(_grouping),
            LpBackend = arguments.GetValue(_lpBackend),
            TimeLimit = arguments.GetSeconds(_timeLimit),
            Iterations = arguments.GetWhole(_iterations, 1),
            FrozenCount = (int?)arguments.GetWhole(_freeze, 0, int.MaxValue) ?? 0,
            Seed = arguments.GetWhole(_seed, long.MinValue) ?? 1,
            Threads = (int?)arguments.GetWhole(_threads, 1, SolveRequest.MostThreads),
        };
}
