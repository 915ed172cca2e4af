using Google.OrTools.Sat;

namespace FlowShop.Plugins.OrTools;

/// <summary>Improves NEH's order with the constraint solver CP-SAT.</summary>
/// <remarks>
/// A small shop is solved as one model. On a larger shop one model makes no headway, so each model reorders only a
/// random window of neighbouring jobs. The window widens while its models are solved to the end, and narrows when they
/// are not. An iteration is one window. A whole model gets the effort of one window for each iteration.
/// </remarks>
[ExportSolver(
    "cp-sat",
    "Google's constraint solver, through OR-Tools: the whole shop if it is small, else window by window.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion, Objective.WeightedTardiness],
    Rules = ShopRules.Releases | ShopRules.Blocking | ShopRules.NoWait | ShopRules.FrozenJobs,
    Uses = [PluginRole.Solver]
)]
[PluginOption(
    "window",
    0,
    "How many neighbouring jobs one model orders; 0 adapts. As many as there are jobs gives one whole model.",
    Minimum = 0
)]
internal sealed class CpSatSolver : ISolver
{
    private const int MostJobsForWholeModel = 12;
    private const int FirstWindowSize = 8;
    private const int LeastWindowSize = 4;

    /// <summary>The effort for one window, in CP-SAT's deterministic time, which is roughly seconds.</summary>
    private const double WindowEffort = 0.1;

    /// <summary>A model with more constraints takes seconds to build, and gigabytes.</summary>
    private const double MostConstraints = 500_000;

    /// <summary>The most operations that a model holds of the jobs after its window.</summary>
    private const double MostOperationsAfterWindow = MostConstraints / 10;

    /// <summary>A limit on the time or the effort that is never reached.</summary>
    private const double NoLimit = 1e9;

    /// <summary>CP-SAT's bound is a double. It is lowered by this fraction, in case it was rounded up.</summary>
    private const double BoundMargin = 1e-12;

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [NativeCode.Unavailable];

    public Solution Solve(SolverContext context)
    {
        var budget = context.Budget;
        var nehTime = budget.Iterations is null ? budget.Remaining / 2 : null;
        context.Parts.Solve(new SubSolve("neh") { TimeLimit = nehTime });

        var chosenSize = context.Options.Get<int>("window");
        var largestSize = LargestWindowSize(context.Instance);
        var size = Math.Min(largestSize, chosenSize > 0 ? chosenSize : DefaultWindowSize(context.Instance));

        long models = 0;
        var lastStatus = "none";
        while (context.Best!.Cost(context.Objective) > context.LowerBound && budget.TrySpend())
        {
            var isWhole = size == context.Instance.JobCount;
            var iterationsLeft = budget.Iterations - models;
            var effort = isWhole ? iterationsLeft * WindowEffort : WindowEffort;
            var window = DrawWindow(context, size);
            var status = NativeCode.Call(() => SolveWindow(context, window, isWhole, effort));

            models++;
            lastStatus = Identifier.Of(status);
            if (isWhole || status == CpSolverStatus.ModelInvalid)
            {
                break;
            }

            if (chosenSize == 0)
            {
                var adaptedSize = status == CpSolverStatus.Optimal ? size + 1 : size - 1;
                size = Math.Min(largestSize, Math.Max(LeastWindowSize, adaptedSize));
            }
        }

        return new Solution(context.Best!)
        {
            Details =
            {
                ["models"] = models,
                ["window"] = size,
                ["lastStatus"] = lastStatus,
            },
        };
    }

    private static int DefaultWindowSize(Instance instance) =>
        instance.JobCount <= MostJobsForWholeModel ? instance.JobCount : FirstWindowSize;

    /// <summary>A window has about jobs² × machines constraints. It may always have two jobs.</summary>
    private static int LargestWindowSize(Instance instance)
    {
        var affordable = (int)Math.Sqrt(MostConstraints / instance.MachineCount);
        return Math.Min(instance.JobCount, Math.Max(2, affordable));
    }

    private static Range DrawWindow(SolverContext context, int size)
    {
        var instance = context.Instance;
        var earliestStart = 0;
        var latestStart = instance.JobCount - size;

        // Without tails the jobs after the window are in the model too, so on a huge shop it must stay near the end.
        if (!WindowModel.CanUseTails(instance, context.Objective))
        {
            var mostJobsAfter = (int)(MostOperationsAfterWindow / instance.MachineCount);
            earliestStart = Math.Max(0, latestStart - mostJobsAfter);
        }

        var start = context.Random.Next(earliestStart, latestStart + 1);
        return start..(start + size);
    }

    /// <summary>Reorders a window of the best order, and reports what it finds.</summary>
    private static CpSolverStatus SolveWindow(SolverContext context, Range window, bool isWhole, double? effort)
    {
        var model = new WindowModel(context.Best!, context.Objective, window);
        using var solver = new CpSolver { StringParameters = ParametersFor(context, isWhole, effort) };
        using var stop = context.CancellationToken.Register(solver.StopSearch);

        var status = context.Budget.IsTimeUp ? CpSolverStatus.Unknown : solver.Solve(model.Model);
        if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
        {
            return status;
        }

        var order = model.ReadOrder(solver);
        context.Report(order);

        // A window's bound holds only while the other jobs stay where they are.
        if (isWhole)
        {
            var isOptimal = status == CpSolverStatus.Optimal;
            var bound = isOptimal ? context.Evaluate(order) : (long)(solver.BestObjectiveBound * (1 - BoundMargin));
            context.ReportLowerBound(bound);
        }

        return status;
    }

    private static string ParametersFor(SolverContext context, bool isWhole, double? effort)
    {
        // A window is too small to repay more than one worker.
        var budget = context.Budget;
        var workers = isWhole ? budget.Threads : 1;

        // Several workers give a repeatable result only if they are interleaved.
        var mustInterleave = budget.Iterations is not null && workers > 1;

        FormattableString[] parameters =
        [
            $"num_workers:{workers}",
            $"interleave_search:{(mustInterleave ? "true" : "false")}",
            $"random_seed:{context.Random.Next()}",
            $"max_deterministic_time:{effort ?? NoLimit}",
            $"max_time_in_seconds:{budget.Remaining?.TotalSeconds ?? NoLimit}",
            // The usual limit on the gap is tested in doubles, and could call an order optimal that is not.
            $"absolute_gap_limit:0",
            $"catch_sigint_signal:false",
        ];
        return string.Join(' ', parameters.Select(FormattableString.Invariant));
    }
}
