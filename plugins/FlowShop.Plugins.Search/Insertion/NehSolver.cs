namespace FlowShop.Plugins.Search;

/// <summary>The insertion heuristic of Nawaz, Enscore and Ham.</summary>
[ExportSolver(
    "neh",
    "Inserts the jobs one by one, each at its best position.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion, Objective.WeightedTardiness],
    Rules = SupportedRules.Known
)]
internal sealed class NehSolver : ISolver
{
    public Solution Solve(SolverContext context)
    {
        var instance = context.Instance;
        var jobs = ByPriority(instance, context.Objective);
        var order = PartialOrder.For(
            instance,
            context.Objective,
            LaneChoice.For(PartialOrder.LargestValue(instance, context.Objective), LaneChoice.WidestVector)
        );
        var inserted = 0;
        while (inserted < jobs.Length && !context.CancellationToken.IsCancellationRequested)
        {
            order.InsertAtBest(jobs[inserted++], context.CancellationToken);
        }

        return new Solution([.. order.Jobs, .. jobs[inserted..]]) { Details = { ["inserted"] = inserted } };
    }

    public static int[] ByPriority(Instance instance, Objective objective) =>
        [
            .. Enumerable
                .Range(0, instance.JobCount)
                .OrderBy(job =>
                    objective == Objective.WeightedTardiness
                        ? instance.DueTick(job) ?? long.MaxValue
                        : instance.ReleaseTick(job)
                )
                .ThenBy(job => Priority(instance, objective, job)),
        ];

    /// <summary>Among equal due dates or releases: longest first for the makespan, and otherwise Smith's ratio, a fair order even if time runs out.</summary>
    private static double Priority(Instance instance, Objective objective, int job) =>
        objective == Objective.Makespan ? -instance.JobLengths[job]
        : instance.JobLengths[job] == 0 ? 0
        : (double)instance.JobLengths[job] / instance.Weights[job];
}
