namespace FlowShop.Hosting;

/// <summary>
/// If the request's solve ends with no allowed order and it is proven that there is none, finds a few requirements that
/// are to blame.
/// </summary>
/// <remarks>
/// It leaves requirements out for as long as the proof can be had without them. That proof is a
/// <see cref="Refutation"/> if there is one, and otherwise the solver's own.
/// </remarks>
internal sealed class ConflictStage(ISolvePipeline inner) : ISolvePipeline
{
    /// <summary>
    /// The operations that all refutations together may look at. They may come after the time limit, so this keeps them
    /// to about a tenth of a second.
    /// </summary>
    private const long MostOperationsForRefutations = 1_500_000;

    /// <summary>
    /// The share of the time that is left for one try of the solver, so that a hard one does not take all.
    /// </summary>
    private const double ShareForOneTry = 0.25;

    public SolverOutcome Run(SolverCall call)
    {
        var outcome = inner.Run(call);
        var needsExplaining = call.IsRoot && outcome is { Failure: null, Best.IsAllowed: false };
        if (!needsExplaining)
        {
            return outcome;
        }

        var constraints = call.Objectives!.Constraints;
        if (IsRefuted(call, constraints))
        {
            var operations = (long)constraints.Shop.JobCount * constraints.Shop.MachineCount;
            var triesLeft = MostOperationsForRefutations / operations;
            var conflict = Shrink(constraints, fewer => IsRefuted(call, fewer), mayGoOn: () => triesLeft-- > 0);
            return outcome with { Conflict = conflict.Describe() };
        }

        if (outcome.LowerBound < Goal.ForbiddenCost)
        {
            return outcome;
        }

        var shrunk = call.Deadline.RunOrAbandon(() =>
            Shrink(constraints, fewer => IsProvenBySolver(call, fewer), mayGoOn: () => HasTime(call))
        );
        return outcome with { Conflict = (shrunk ?? constraints).Describe() };
    }

    /// <summary>
    /// Tries to leave out half of the requirements at a time, then a quarter, and at last each single one.
    /// </summary>
    private static ConstraintSet Shrink(
        ConstraintSet conflict,
        Predicate<ConstraintSet> isInfeasible,
        Func<bool> mayGoOn
    )
    {
        var count = conflict.RequirementCount;
        while (count > 1)
        {
            count = (Math.Min(count, conflict.RequirementCount) + 1) / 2;
            var start = 0;
            while (start < conflict.RequirementCount && mayGoOn())
            {
                var fewer = conflict.Without(start, count);
                if (!fewer.IsEmpty && isInfeasible(fewer))
                {
                    conflict = fewer;
                }
                else
                {
                    start += count;
                }
            }
        }

        return conflict;
    }

    private static bool HasTime(SolverCall call) => !call.Deadline.HasPassed && call.SearchTimeLeft != TimeSpan.Zero;

    private static bool IsRefuted(SolverCall call, ConstraintSet constraints) =>
        Refutation.Exists(constraints.Shop, call.StartingOrder?.FrozenJobs ?? []);

    private static bool IsProvenBySolver(SolverCall call, ConstraintSet constraints)
    {
        var request = new SubSolve(call.Guard.Plugin.Id)
        {
            Instance = call.Objectives!.ShopToFindAllowedOrder(constraints),
            SearchTime = call.SearchTimeLeft * ShareForOneTry,
        };
        using var child = call.CreateLaterChild(request);
        return call.Pipeline.Run(child) is { Failure: null, LowerBound: >= Goal.ForbiddenCost };
    }
}
