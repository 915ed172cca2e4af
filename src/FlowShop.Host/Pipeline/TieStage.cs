namespace FlowShop.Hosting;

/// <summary>Once the request's solver has ended, calls it again for each objective that breaks ties.</summary>
/// <remarks>
/// Each such call starts from the best schedule so far. Its goal forbids any order that is worse for an earlier
/// objective. So a solver needs to know nothing of ties.
/// </remarks>
internal sealed class TieStage(ISolvePipeline inner) : ISolvePipeline
{
    /// <summary>The first objective's share of the budget, where ties have one of their own.</summary>
    public const double FirstShare = 0.7;

    /// <summary>The share of what is left that each tie but the last gets.</summary>
    private const double ShareOfRest = 0.6;

    private const double ShareForRareTies = 0.05;

    /// <summary>
    /// The like for a budget in iterations, which users may set very high to mean "until it is proven".
    /// </summary>
    private const long MostIterationsUnasked = 2000;

    public SolverOutcome Run(SolverCall call)
    {
        var outcome = inner.Run(call);
        if (!call.IsRoot || !ShouldBreakTies(call, outcome))
        {
            return outcome;
        }

        var ties = new TieBreaker(call, outcome.Best!);
        var last = call.Deadline.RunOrAbandon(() => BreakTies(call, ties));
        if (last is null)
        {
            call.Scope.ReportIgnoredCancellation();
        }

        // A later call may also have improved on the first objective, and so have refuted a bound.
        var best = call.Answer!;
        var bounds = BoundCheck.DropRefutedClaims(call, best);
        var failure = last?.Failure ?? bounds.SolverFailure;
        var ending = failure is null ? last?.Ending ?? Ending.Abandoned : Ending.Failed;
        return outcome with { Best = best, LowerBound = bounds.LowerBound, Failure = failure, Ending = ending };
    }

    private static bool ShouldBreakTies(SolverCall call, SolverOutcome outcome)
    {
        var objectives = call.Objectives!;
        var mayBeFeasible = outcome.LowerBound < Goal.ForbiddenCost;
        var hasAnswerToImprove = mayBeFeasible && outcome is { Ending: Ending.Completed, Solution.IsFinal: false };
        var isWorthwhile = objectives.Choice.HasManyTies || outcome.LowerBound == outcome.Best?.Cost;
        return hasAnswerToImprove && isWorthwhile && objectives.Ranking.Count > 1 && call.Guard.Plugin.Info.AnyGoal;
    }

    /// <summary>
    /// A user who asked for no ties expects a proof to end the solve soon, however long its limit. So ties then get no
    /// more than a solve with no limit would. Under weighted completion they are rare, and get less still.
    /// </summary>
    private static TimeSpan? TimeForTies(SolverCall call)
    {
        if (call.Objectives!.Choice.HasManyTies || call.Settings.Iterations is not null)
        {
            return call.SearchTimeLeft;
        }

        var share = call.Objectives.Choice.First.AsObjective == Objective.WeightedCompletion ? ShareForRareTies : 1;
        return TimeLimits.Shorter(call.SearchTimeLeft, SolverAssignment.DefaultSearchTime(call.Instance) * share);
    }

    private static long? IterationsForTies(SolverCall call)
    {
        var iterations = (long?)(call.Settings.Iterations * (1 - FirstShare));
        var isTooMany = !call.Objectives!.Choice.HasManyTies && iterations > MostIterationsUnasked;
        return isTooMany ? MostIterationsUnasked : iterations;
    }

    private static SolverOutcome BreakTies(SolverCall call, TieBreaker ties)
    {
        var lastRank = call.Objectives!.Ranking.Count - 1;
        var iterationsLeft = IterationsForTies(call);

        // Until an order is allowed, the shares of the ties go to the search for one.
        var rank = call.Answer!.IsAllowed ? 1 : 0;
        for (; rank <= lastRank && !call.Deadline.HasPassed; rank++)
        {
            var share = rank == lastRank ? 1 : ShareOfRest;
            var iterations = (long?)(iterationsLeft * share);
            iterationsLeft -= iterations;

            var rankToRun = call.Answer.IsAllowed ? rank : 0;
            var failure = ties.Run(rankToRun, TimeForTies(call) * share, AtLeastOne(iterations));
            if (failure is not null)
            {
                return new SolverOutcome(Ending.Failed) { Failure = failure };
            }
        }

        return new SolverOutcome(call.EndingNow);
    }

    private static long? AtLeastOne(long? iterations) => iterations < 1 ? 1 : iterations;
}
