namespace FlowShop.Hosting;

/// <summary>What came of one solver call.</summary>
/// <remarks>
/// <see cref="ExecutionStage"/> sets the ending and the solution or failure. <see cref="VerificationStage"/> adds the
/// rest, which is all that the outer stages may trust.
/// </remarks>
internal sealed record SolverOutcome(Ending Ending)
{
    /// <summary>What the solver returned, unverified. It is null if the solver did not return.</summary>
    public Solution? Solution { get; init; }

    public FlowShopException? Failure { get; init; }

    /// <summary>After verification, this is null only for a failure that left no schedule.</summary>
    public VerifiedSchedule? Best { get; init; }

    /// <summary>The order that the solver returned, if <see cref="Best"/> has taken its place.</summary>
    public Schedule? Replaced { get; init; }

    public long LowerBound { get; init; }

    /// <summary>Requirements that no order keeps together; null unless that is proven.</summary>
    public IReadOnlyList<Requirement>? Conflict { get; init; }

    public Guarantee? Guarantee { get; init; }

    public IReadOnlyDictionary<string, object?> Details { get; init; } = new Dictionary<string, object?>();

    /// <summary>The result for the user, with the diagnostics so far; null if there is no schedule.</summary>
    public SolveResult? ToResult(SolverCall call)
    {
        if (Best is null)
        {
            return null;
        }

        var schedule = call.ToUsersSchedule(Best.Schedule);
        var objectives = call.Objectives!;
        var replaced = Replaced is null ? null : call.ToUsersSchedule(Replaced);

        // A bound on the allowed orders says nothing of a forbidden one.
        var lowerBound = Best.IsAllowed ? objectives.First.ToValue(LowerBound) : objectives.TrivialBound;
        var result = objectives.CreateResult(schedule, lowerBound) with
        {
            IsProvenInfeasible = Conflict is not null,
            Conflict = Conflict ?? [],
            Changes = call.StartingOrder?.ChangesTo(schedule, objectives.ValueOf),
            Solver = call.Guard.Plugin.Id,
            FoundBy = Best.FoundBy,
            Replaced = replaced,
            ReplacedValue = replaced is null ? null : objectives.ValueOf(replaced),
            Guarantee = Guarantee,
            RatioReached = Guarantee is null ? null : GuaranteeCheck.RatioReached(Guarantee, call, Best.Cost),
            Ending = Ending,
            History = call.Incumbent.HistoryUpTo(Best, call.Budget.Elapsed),
            Elapsed = call.Budget.Elapsed,
            IterationsDone = call.Budget.Counter!.Count,
            Settings = call.Settings,
            Details = Details,
            Plugins = [.. call.Scope.Called.Select(guard => guard.ToUse())],
            Diagnostics = call.Scope.Diagnostics.ToList(),
        };
        RequireSameVerdict(call, result);
        return NotAllowedError.AddTo(result);
    }

    /// <summary>The search's costs and the check of the result ask a plugin separately, so they can disagree.</summary>
    private void RequireSameVerdict(SolverCall call, SolveResult result)
    {
        if (result.IsAllowed != Best!.IsAllowed)
        {
            var constraints = call.Scope.Called.Where(guard => guard.Plugin.Role == PluginRole.Constraint).ToList();
            var culprit = constraints.Find(guard =>
                result.Violations.Any(found => found.Constraint == guard.Plugin.Id)
            );
            throw (culprit ?? constraints[0]).Reject("allowed an order at one time, and forbade it at another");
        }
    }
}
