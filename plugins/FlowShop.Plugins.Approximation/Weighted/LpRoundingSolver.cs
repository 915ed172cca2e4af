namespace FlowShop.Plugins.Approximation;

/// <summary>
/// Theorem 4.1: solves the LP, groups the jobs by their completion times in the LP, and orders each group for its
/// makespan. An iteration is one round of cuts.
/// </summary>
[ExportSolver(
    "lp-rounding",
    "Theorem 4.1: rounds the LP, with a worst-case guarantee against its value.",
    Objectives = [Objective.WeightedCompletion],
    Uses = [PluginRole.LpBackend, PluginRole.Grouping, PluginRole.Solver]
)]
[PluginOption("makespan-solver", "derandomized", "What orders each group.", SolverFor = [Objective.Makespan])]
internal sealed class LpRoundingSolver : ISolver
{
    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [ApproximationDiagnostics.LpNotConverged];

    public Solution Solve(SolverContext context)
    {
        var instance = context.Instance;

        // Section 4: solve the LP (4)–(9).
        var relaxation = new Relaxation(instance);
        var lp = new RelaxationSolver(context, relaxation).Solve();
        var lpTimes = relaxation.ForAllJobs(lp.FeasiblePoint);

        // Step (i): group the jobs by their LP times.
        var orderer = new GroupOrderer(context, context.Options.Get<string>("makespan-solver"));
        var grouping = context.Parts.Group(lpTimes, orderer.EvaluateCandidate);

        // Steps (ii) and (iii): order each group, and run the groups one after another.
        var groups = orderer.SolveChosen(grouping);
        var sequence = GroupOrderer.Concatenate(groups);

        return new Solution(sequence)
        {
            Guarantee = GuaranteeOfTheorem41(instance, lp, grouping, groups),
            Details =
            {
                ["lpValue"] = relaxation.ToValue(lp.Bound),
                ["lpConverged"] = lp.IsConverged,
                ["lpRounds"] = lp.RoundCount,
                ["lpRows"] = lp.RowCount,
                ["ratioToBound"] = lp.Bound > 0 ? context.Evaluate(sequence) / lp.Bound : null,
                ["groups"] = groups.Select(group => DetailsOf(group, instance, lpTimes)),
            },
        };
    }

    /// <summary>The guarantee stretch × ρ, which is the paper's 8ρ.</summary>
    /// <remarks>
    /// ρ is the makespan solver's guarantee against a group's trivial bound. The largest among the groups is used.
    /// </remarks>
    /// <returns>Null if one of the theorem's conditions fails.</returns>
    private static Guarantee? GuaranteeOfTheorem41(
        Instance instance,
        LpSolution lp,
        JobGroups grouping,
        List<OrderedGroup> groups
    )
    {
        if (!lp.IsConverged || grouping.Stretch is not { } stretch)
        {
            return null;
        }

        // The grouping may be anybody's plugin, so its stretch is checked and not trusted.
        var exceedsStretch = CostAtTrivialBounds(instance, groups) > stretch * lp.Bound;
        var hasGroupWithoutRatio = groups.Exists(group => group.Ratio is null);
        if (exceedsStretch || hasGroupWithoutRatio)
        {
            return null;
        }

        var rho = groups.Max(group => group.Ratio!.Value);
        var basis = FormattableString.Invariant($"{stretch:0.##}ρ with ρ = {rho:0.##}, Theorem 4.1");
        return new Guarantee(stretch * rho, basis) { Baseline = lp.Bound, BaselineName = "LP value" };
    }

    /// <summary>The cost if each group took just its trivial bound, and each job ended with its group.</summary>
    /// <remarks>Each group really takes at most ρ times as long, so the real cost is at most ρ times this.</remarks>
    private static double CostAtTrivialBounds(Instance instance, List<OrderedGroup> groups)
    {
        double groupEnd = 0;
        double cost = 0;
        foreach (var group in groups)
        {
            var groupWeight = group.Jobs.Sum(job => instance.Weights[job]);
            groupEnd += group.TrivialBound;
            cost += groupEnd * groupWeight;
        }

        return cost;
    }

    /// <summary>A group as the result shows it, with the jobs' names and in the user's units.</summary>
    private static Dictionary<string, object?> DetailsOf(OrderedGroup group, Instance instance, double[] lpTimes)
    {
        var timePerTick = (double)instance.ToTime(1);
        return new Dictionary<string, object?>
        {
            ["jobs"] = group.Jobs.Select(job => instance.JobNames[job]),
            ["firstLpTime"] = group.Jobs.Min(job => lpTimes[job]) * timePerTick,
            ["lastLpTime"] = group.Jobs.Max(job => lpTimes[job]) * timePerTick,
            ["trivialBound"] = instance.ToTime(group.TrivialBound),
        };
    }
}
