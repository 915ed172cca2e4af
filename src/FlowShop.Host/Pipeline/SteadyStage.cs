namespace FlowShop.Hosting;

/// <summary>Once the request's solver has ended, takes back the moves that do not gain enough.</summary>
/// <remarks>
/// A search wanders among equal orders, so its answer may have moved many jobs where one would do. Solvers need to know
/// nothing of this.
/// </remarks>
internal sealed class SteadyStage(ISolvePipeline inner) : ISolvePipeline
{
    /// <summary>The share of the search time that is kept for this.</summary>
    public const double ShareOfTime = 0.15;

    public SolverOutcome Run(SolverCall call)
    {
        var outcome = inner.Run(call);
        var mayChange = outcome is { Failure: null, Best.IsAllowed: true, Solution.IsFinal: false };
        if (call.LeastGain is null || !mayChange || call.KeepsOwnRules || call.IsStopped)
        {
            return outcome;
        }

        var best = outcome.Best!;
        var steadier = new Steadier(call, best.Schedule, timeLimit: call.SearchTime / (1 - ShareOfTime));
        call.Deadline.RunOrAbandon(steadier.Run);

        var order = steadier.Best;
        if (order.SequenceEqual(best.Schedule.Sequence))
        {
            return outcome;
        }

        var schedule = new Schedule(call.Instance, order);
        var isStart = order.SequenceEqual(call.Start!.Schedule.Sequence);
        call.Answer = new VerifiedSchedule(schedule, schedule.Cost(call.Objective), isStart ? null : best.FoundBy);

        // The order may also be better than the solver's, and so refute a bound.
        var bounds = BoundCheck.DropRefutedClaims(call, call.Answer.Cost < best.Cost ? call.Answer : best);
        return outcome with
        {
            Best = call.Answer,
            Guarantee = call.Answer.Cost > best.Cost ? null : outcome.Guarantee,
            LowerBound = bounds.LowerBound,
            Failure = bounds.SolverFailure,
            Ending = bounds.SolverFailure is null ? outcome.Ending : Ending.Failed,
        };
    }
}
