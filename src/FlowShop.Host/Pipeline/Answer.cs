namespace FlowShop.Hosting;

/// <summary>What came of one solver call.</summary>
internal sealed record Answer(Ending Ending)
{
    /// <summary>What the solver returned, unverified.</summary>
    public Solution? Solution { get; init; }

    public FlowShopException? Failure { get; init; }

    /// <summary>After verification, null only for a failure that left no schedule.</summary>
    public Found? Best { get; init; }

    public long LowerBound { get; init; }

    public Guarantee? Guarantee { get; init; }

    public IReadOnlyDictionary<string, object?> Details { get; init; } = new Dictionary<string, object?>();

    public SolveResult? ToResult(SolverCall call) =>
        Best is null || call.Complete(Best.Schedule) is not { } schedule
            ? null
            : new(schedule, call.Objective, LowerBound)
            {
                Changes = call.Replan?.ChangesTo(schedule, call.Objective),
                Solver = call.Guard.Plugin.Id,
                FoundBy = Best.By,
                Guarantee = Guarantee,
                RatioReached = Guarantee is null ? null : GuaranteeCheck.RatioReached(Guarantee, call, Best.Cost),
                Ending = Ending,
                History = call.Incumbent.HistoryUpTo(Best, call.Budget.Elapsed),
                Elapsed = call.Budget.Elapsed,
                Settings = call.Settings,
                Details = Details,
                Plugins = [.. call.Run.Called.Select(guard => guard.ToUse())],
                Diagnostics = call.Run.Diagnostics.ToList(),
            };
}
