using FlowShop;

namespace PlanningHost;

/// <summary>A plugin in the program's own assembly. Its constructor can ask for the program's services.</summary>
[ExportSolver(
    "rush-first",
    "The rush jobs first, then the others; each group ordered by NEH.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion],
    Uses = [PluginRole.Solver]
)]
internal sealed class RushFirstSolver(RushList rushList) : ISolver
{
    public Solution Solve(SolverContext context)
    {
        var shop = context.Instance;
        var allJobs = Enumerable.Range(0, shop.JobCount);
        var rushJobs = allJobs.Where(job => rushList.IsRush(shop.JobNames[job])).ToArray();
        var otherJobs = allJobs.Except(rushJobs).ToArray();

        return new Solution([.. OrderByNeh(context, rushJobs), .. OrderByNeh(context, otherJobs)]);
    }

    private static int[] OrderByNeh(SolverContext context, int[] jobs)
    {
        if (jobs.Length == 0)
        {
            return [];
        }

        var subset = context.Instance.Subset(jobs);
        var solution = context.Parts.Solve(new SubSolve("neh") { Instance = subset });

        // The subset numbers its jobs from 0, so translate them back.
        return [.. solution.Sequence.Select(jobInSubset => jobs[jobInSubset])];
    }
}
