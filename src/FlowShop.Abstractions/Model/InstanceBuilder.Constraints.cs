namespace FlowShop;

// Deadlines, precedence, and the first and last jobs.
public sealed partial class InstanceBuilder
{
    private const int MostJobsOfCycleNamed = 12;

    private readonly OptionalTimes _deadlines = new("deadline");
    private readonly HashSet<(int Before, int After)> _precedence = [];
    private int? _firstJob;
    private int? _lastJob;

    /// <summary>
    /// Sets the time by which a job must end; null for none. Unlike a due date, it may not be missed.
    /// </summary>
    public InstanceBuilder SetDeadline(int job, decimal? time)
    {
        SetForJob(_deadlines, job, time);
        return this;
    }

    /// <summary>Says that one job comes before another in the order. Other jobs may come between them.</summary>
    /// <remarks><see cref="Build"/> refuses a cycle.</remarks>
    public InstanceBuilder AddPrecedence(int before, int after)
    {
        RequireJob(before);
        RequireJob(after);
        _precedence.Add((before, after));
        return this;
    }

    /// <summary>Sets the job that must come first; null for any.</summary>
    public InstanceBuilder SetFirstJob(int? job)
    {
        _firstJob = JobIfAny(job);
        return this;
    }

    /// <summary>Sets the job that must come last; null for any.</summary>
    public InstanceBuilder SetLastJob(int? job)
    {
        _lastJob = JobIfAny(job);
        return this;
    }

    /// <remarks>
    /// A first or last job that cannot be so is no fault of the data, but a wish that conflicts. A solve says so.
    /// </remarks>
    private static void RequireNoCycle(Instance shop)
    {
        if (shop.Constraints.Predecessors is not { } predecessors)
        {
            return;
        }

        var graph = new PrecedenceGraph(shop.JobCount, new ConstraintTables { Predecessors = predecessors });
        if (graph.FindCycle() is not { } cycle)
        {
            return;
        }

        var names = cycle.Take(MostJobsOfCycleNamed).Select(job => $"'{shop.JobNames[job]}'").ToList();
        names.Add(cycle.Count > MostJobsOfCycleNamed ? $"others, which come after {names[0]}" : names[0]);
        throw new InputException(
            InputDiagnostics.PrecedenceCycle,
            $"The precedence runs in a cycle: {string.Join(" comes after ", names)}. Remove one of these.",
            shop.Locate(cycle[0])
        );
    }

    private int? JobIfAny(int? job)
    {
        if (job is not null)
        {
            RequireJob(job.Value);
        }

        return job;
    }

    private ConstraintTables BuildConstraints(int decimals) =>
        new()
        {
            Deadlines = _deadlines.Build(JobCount, decimals),
            Predecessors = _precedence.Count == 0 ? null : BuildPredecessors(),
            First = _firstJob,
            Last = _lastJob,
        };

    private int[][] BuildPredecessors()
    {
        var byJob = _precedence.ToLookup(pair => pair.After, pair => pair.Before);
        return [.. Enumerable.Range(0, JobCount).Select(job => byJob[job].Order().ToArray())];
    }
}
