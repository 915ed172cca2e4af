using Google.OrTools.Sat;

namespace FlowShop.Plugins.OrTools;

/// <summary>CP-SAT from NEH's order. A small shop is one model. On a larger one that makes no headway, so it solves windows of the order, and widens them while it can.</summary>
/// <remarks>An iteration is one window, or for a whole model as much of CP-SAT's deterministic time.</remarks>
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
    private const int MostJobsAtOnce = 12;
    private const int FirstWindow = 8;
    private const int LeastWindow = 4;

    /// <summary>In CP-SAT's deterministic time, which is roughly seconds.</summary>
    private const double WindowEffort = 0.1;

    /// <summary>A model of more constraints takes seconds to build, and gigabytes.</summary>
    private const double MostConstraints = 500_000;

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [NativeCode.Unavailable];

    public Solution Solve(SolverContext context)
    {
        var (instance, budget) = (context.Instance, context.Budget);
        context.Parts.Solve(
            new SubSolve("neh") { TimeLimit = budget.Iterations is null ? budget.Remaining / 2 : null }
        );
        var (chosen, most) = (
            context.Options.Get<int>("window"),
            Math.Min(instance.JobCount, Math.Max(2, (int)Math.Sqrt(MostConstraints / instance.MachineCount)))
        );
        var size = Math.Min(
            most,
            chosen > 0 ? chosen
                : instance.JobCount <= MostJobsAtOnce ? most
                : FirstWindow
        );
        var (models, status) = (0L, "none");
        while (context.Best!.Cost(context.Objective) > context.LowerBound && budget.TrySpend())
        {
            var isWhole = size == instance.JobCount;
            var effort = isWhole ? (budget.Iterations - models) * WindowEffort : WindowEffort;
            var outcome = NativeCode.Start(() => SolveWindow(context, FirstOf(context, size), size, effort));
            (models, status) = (models + 1, Identifier.Of(outcome));
            if (isWhole || outcome == CpSolverStatus.ModelInvalid)
            {
                break;
            }

            size =
                chosen > 0
                    ? size
                    : Math.Min(most, Math.Max(LeastWindow, size + (outcome == CpSolverStatus.Optimal ? 1 : -1)));
        }

        return new Solution(context.Best!)
        {
            Details =
            {
                ["models"] = models,
                ["window"] = size,
                ["lastStatus"] = status,
            },
        };
    }

    /// <summary>Without tails the jobs after the window are in the model too, so on a huge shop it stays near the end.</summary>
    private static int FirstOf(SolverContext context, int size)
    {
        var last = context.Instance.JobCount - size;
        return context.Random.Next(
            WindowModel.HasTails(context.Instance, context.Objective)
                ? 0
                : Math.Max(0, last - (int)(MostConstraints / 10 / context.Instance.MachineCount)),
            last + 1
        );
    }

    private static CpSolverStatus SolveWindow(SolverContext context, int first, int size, double? effort)
    {
        var (model, budget) = (
            new WindowModel(context.Best!, context.Objective, first..(first + size)),
            context.Budget
        );
        var isWhole = size == context.Instance.JobCount;

        // A window is too small to repay more workers. Interleaved, they repeat themselves. The usual gap limit is in doubles, and would prove too much.
        var workers = isWhole ? budget.Threads : 1;
        FormattableString[] parameters =
        [
            $"num_workers:{workers} interleave_search:{(budget.Iterations is not null && workers > 1 ? "true" : "false")} random_seed:{context.Random.Next()}",
            $"max_deterministic_time:{effort ?? 1e9} max_time_in_seconds:{budget.Remaining?.TotalSeconds ?? 1e9} absolute_gap_limit:0 catch_sigint_signal:false",
        ];
        using var solver = new CpSolver
        {
            StringParameters = string.Join(' ', parameters.Select(FormattableString.Invariant)),
        };
        using var stop = context.CancellationToken.Register(solver.StopSearch);
        var status = budget.IsTimeUp ? CpSolverStatus.Unknown : solver.Solve(model.Model);
        if (status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
        {
            var order = model.OrderIn(solver);
            context.Report(order);
            if (isWhole)
            {
                context.ReportLowerBound(
                    status == CpSolverStatus.Optimal
                        ? context.Evaluate(order)
                        : (long)(solver.BestObjectiveBound * (1 - 1e-12))
                );
            }
        }

        return status;
    }
}
