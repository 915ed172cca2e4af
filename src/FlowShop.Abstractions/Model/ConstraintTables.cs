namespace FlowShop;

/// <summary>The constraints that are part of a shop, with times in ticks. What a shop lacks is null.</summary>
internal sealed record ConstraintTables
{
    public static ConstraintTables None { get; } = new();

    /// <summary>Each job's deadline, if it has one. At least one job has.</summary>
    public long?[]? Deadlines
    {
        get;
        init => field = value is not null && Array.Exists(value, deadline => deadline is not null) ? value : null;
    }

    /// <summary>For each job, those that come before it, by rising number. At least one job has some.</summary>
    public int[][]? Predecessors
    {
        get;
        init => field = value is not null && Array.Exists(value, jobs => jobs.Length > 0) ? value : null;
    }

    public int? First { get; init; }

    public int? Last { get; init; }

    /// <summary>Whether some job must come before another.</summary>
    public bool LimitsOrder => Predecessors is not null || First is not null || Last is not null;

    public bool IsEmpty => Deadlines is null && !LimitsOrder;

    /// <summary>What the constraints ask of only these jobs, which are renumbered in the given order.</summary>
    public ConstraintTables Subset(IReadOnlyList<int> jobs)
    {
        if (IsEmpty)
        {
            return this;
        }

        var newNumbers = jobs.Index().ToDictionary(job => job.Item, job => job.Index);
        return new ConstraintTables
        {
            Deadlines = Deadlines is null ? null : [.. jobs.Select(job => Deadlines[job])],
            Predecessors = Predecessors is null ? null : [.. jobs.Select(job => Renumber(Predecessors[job]))],
            First = NewNumberOf(First),
            Last = NewNumberOf(Last),
        };

        int? NewNumberOf(int? job) => job is { } old && newNumbers.TryGetValue(old, out var number) ? number : null;

        int[] Renumber(int[] oldJobs) => [.. oldJobs.Select(job => NewNumberOf(job)).OfType<int>().Order()];
    }
}
