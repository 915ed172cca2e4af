namespace FlowShop.Plugins.Search;

/// <summary>The insertion heuristic of Nawaz, Enscore and Ham.</summary>
[ExportSolver("neh", "Inserts the jobs one by one, each at its best position.")]
internal sealed class NehSolver : ISolver
{
    public Solution Solve(SolverContext context)
    {
        var instance = context.Instance;
        int[] jobs = [.. Enumerable.Range(0, instance.JobCount).OrderByDescending(job => instance.JobLengths[job])];
        var insertion = new MakespanInsertion(instance);
        var inserted = 0;
        while (inserted < jobs.Length && !context.CancellationToken.IsCancellationRequested)
        {
            insertion.InsertAtBest(jobs[inserted++]);
        }

        return new Solution([.. insertion.Order, .. jobs[inserted..]]) { Details = { ["inserted"] = inserted } };
    }
}
