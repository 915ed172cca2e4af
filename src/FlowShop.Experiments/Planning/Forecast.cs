namespace FlowShop.Experiments;

/// <summary>Says how long some runs will take.</summary>
internal static class Forecast
{
    /// <summary>Null under a budget of iterations if a variant has no stored run to go by.</summary>
    public static TimeSpan? Of(Plan plan, Ledger ledger, IReadOnlyList<Trial> trials, int workers)
    {
        var seconds = trials
            .Select(trial =>
                plan.Effort(trial.Instance)
                * (plan.Experiment.Iterations is null ? 1 : ledger.SecondsPerEffort(trial.Variant))
            )
            .ToList();
        return seconds.Contains(null)
            ? null
            : TimeSpan.FromSeconds(Math.Min(1e11, Math.Max(seconds.Sum() / workers ?? 0, seconds.Max() ?? 0)));
    }
}
