namespace FlowShop;

/// <summary>How a result differs from the order that its solve started from.</summary>
public sealed class PlanChanges
{
    internal PlanChanges(
        decimal startValue,
        int frozen,
        IReadOnlyList<string> added,
        IReadOnlyList<string> removed,
        IReadOnlyList<JobMove> moved
    ) => (StartValue, FrozenCount, Added, Removed, Moved) = (startValue, frozen, added, removed, moved);

    /// <summary>The value of that order in today's shop, with the new jobs last. The result is never worse.</summary>
    public decimal StartValue { get; }

    /// <summary>How many of the result's first jobs were frozen. Its bound and its status are those of orders that begin so.</summary>
    public int FrozenCount { get; }

    /// <summary>The jobs that the order lacked.</summary>
    public IReadOnlyList<string> Added { get; }

    /// <summary>The names in the order that the shop no longer has.</summary>
    public IReadOnlyList<string> Removed { get; }

    /// <summary>The fewest jobs whose moves turn the one order into the other. The rest keep their order among themselves.</summary>
    public IReadOnlyList<JobMove> Moved { get; }
}

/// <summary>A job that has changed its place.</summary>
public sealed record JobMove
{
    internal JobMove(string job, int from, int to) => (Job, From, To) = (job, from, to);

    /// <summary>Its name.</summary>
    public string Job { get; }

    /// <summary>Its position before, from 1.</summary>
    public int From { get; }

    /// <summary>Its position now, from 1.</summary>
    public int To { get; }
}
