namespace FlowShop.Plugins.Approximation;

/// <summary>Theorem 4.1: solves the LP, groups the jobs by their LP times, and orders each group for its makespan. An iteration is one round of cuts.</summary>
[ExportSolver(
    "lp-rounding",
    "Theorem 4.1: rounds the LP, with a worst-case guarantee against its value.",
    Objectives = [Objective.WeightedCompletion],
    Uses = [PluginRole.LpBackend, PluginRole.Grouping, PluginRole.Solver]
)]
[PluginOption("makespan-solver", "derandomized", "What orders each group.", SolverFor = [Objective.Makespan])]
internal sealed class LpRoundingSolver : ISolver
{
    /// <summary>The LP's share of a time limit. The rest is for ordering the groups.</summary>
    private const double LpShare = 0.8;

    /// <summary>The dual method's share of the LP's time. It needs all of it only where cuts would get nowhere.</summary>
    private const double DualShare = 0.7;

    /// <summary>The LP's time with no limit given. A small shop's own budget could go on loading the backend.</summary>
    private static readonly TimeSpan UsualLpTime = TimeSpan.FromSeconds(7);

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [ApproximationDiagnostics.NotConverged];

    public Solution Solve(SolverContext context)
    {
        var instance = context.Instance;
        var relaxation = new Relaxation(instance);
        var (lp, ending) = SolveLp(context, relaxation);
        var completions = relaxation.ForAllJobs(lp.Completions);
        var orders = new GroupOrders(context, context.Options.Get<string>("makespan-solver"));
        var grouping = context.Parts.Group(completions, orders.Evaluate);
        var groups = orders.Order(grouping);
        int[] sequence = [.. groups.SelectMany(group => group.Jobs)];
        return new Solution(sequence)
        {
            Guarantee =
                ending == LpEnding.Converged ? Theorem41(instance, grouping.Stretch, groups, lp.Bound.Value) : null,
            Details =
            {
                ["lpValue"] = InUserUnits(instance, lp.Bound.Value),
                ["lpConverged"] = ending == LpEnding.Converged,
                ["lpRounds"] = lp.Rounds,
                ["lpRows"] = lp.Rows,
                ["ratioToBound"] = lp.Bound.Value > 0 ? context.Evaluate(sequence) / lp.Bound.Value : null,
                ["groups"] = groups.Select(group => new Dictionary<string, object?>
                {
                    ["jobs"] = group.Jobs.Select(job => instance.JobNames[job]),
                    ["firstLpTime"] = group.Jobs.Min(job => completions[job]) * (double)instance.ToTime(1),
                    ["lastLpTime"] = group.Jobs.Max(job => completions[job]) * (double)instance.ToTime(1),
                    ["trivialBound"] = instance.ToTime(group.TrivialBound),
                }),
            },
        };
    }

    private static double InUserUnits(Instance instance, double cost) =>
        cost / Math.Pow(10, instance.TimeDecimals + instance.WeightDecimals);

    private static (CuttingPlanes Lp, LpEnding Ending) SolveLp(SolverContext context, Relaxation relaxation)
    {
        var budget = context.Budget;
        var time = (budget.UntilCancelled * LpShare) ?? (budget.Iterations is null ? UsualLpTime : null);
        TimeSpan? Remaining(double share) =>
            context.CancellationToken.IsCancellationRequested ? TimeSpan.Zero : (time * share) - budget.Elapsed;

        var dual = new DualMethod(relaxation);
        var lp = new CuttingPlanes(
            relaxation,
            dual.Run(DualMethod.UsualSteps, () => Remaining(DualShare) <= TimeSpan.Zero),
            dual.Completions()
        );
        context.ReportLowerBound(lp.Bound.Cost);
        LpEnding ending;
        try
        {
            ending =
                lp.IsConverged ? LpEnding.Converged
                : Remaining(1) <= TimeSpan.Zero ? LpEnding.OutOfTime
                : lp.Solve(
                    variables => context.Parts.CreateLinearProgram(variables),
                    () => Remaining(1),
                    budget.Iterations
                );
        }
        catch (Exception error) when (error is PluginException or OperationCanceledException)
        {
            ending = error is PluginException ? LpEnding.BackendFailed : LpEnding.OutOfTime;
        }

        context.ReportLowerBound(lp.Bound.Cost);
        if (ending is not (LpEnding.Converged or LpEnding.BackendFailed))
        {
            var (cause, remedy) = ending switch
            {
                LpEnding.OutOfTime => ("time ran out", "Give a longer time limit."),
                LpEnding.OutOfRounds => ("the iterations ran out", "Allow more iterations."),
                LpEnding.TooLarge => (
                    "it needs more rows than fit in memory",
                    "Use the solver 'auto' on a shop of this size."
                ),
                _ => ("the backend gave no optimum that its duals prove", "Try another LP backend."),
            };
            context.ReportDiagnostic(
                ApproximationDiagnostics.NotConverged,
                FormattableString.Invariant(
                    $"The LP did not converge, as {cause}: its optimum lies between {InUserUnits(context.Instance, lp.Bound.Value):G9} and {InUserUnits(context.Instance, relaxation.CostOf(lp.Completions)):G9}. The bound is valid, but the guarantee of Theorem 4.1 does not apply. {remedy}"
                )
            );
        }

        return (lp, ending);
    }

    /// <summary>A job ends by ρ times the trivial bounds of the groups up to its own. The grouping's claim about that sum is checked, not trusted.</summary>
    private static Guarantee? Theorem41(
        Instance instance,
        double? claimedStretch,
        List<OrderedGroup> groups,
        double lpValue
    )
    {
        double horizon = 0,
            stretched = 0;
        foreach (var group in groups)
        {
            horizon += group.TrivialBound;
            stretched += horizon * group.Jobs.Sum(job => instance.Weights[job]);
        }

        if (
            claimedStretch is not { } stretch
            || stretched > stretch * lpValue
            || groups.Exists(group => group.Ratio is null)
        )
        {
            return null;
        }

        var rho = groups.Max(group => group.Ratio!.Value);
        return new Guarantee(
            stretch * rho,
            FormattableString.Invariant($"{stretch:0.##}ρ with ρ = {rho:0.##}, Theorem 4.1")
        )
        {
            Baseline = lpValue,
            BaselineName = "LP value",
        };
    }
}
