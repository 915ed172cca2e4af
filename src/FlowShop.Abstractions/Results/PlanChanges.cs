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
    )
    {
        StartValue = startValue;
        FrozenCount = frozen;
        Added = added;
        Removed = removed;
        Moved = moved;
    }

    /// <summary>The value of that order in today's shop, with the new jobs last.</summary>
    /// <remarks>The result is never worse, unless the solver's answer is <see cref="Solution.IsFinal"/>.</remarks>
    public decimal StartValue { get; }

    /// <summary>How many of the result's first jobs were frozen, or had begun.</summary>
    /// <remarks>The result's bound and status hold only among the orders that begin with these jobs.</remarks>
    public int FrozenCount { get; }

    /// <summary>The jobs that the order lacked.</summary>
    public IReadOnlyList<string> Added { get; }

    /// <summary>The names in the order that the shop no longer has.</summary>
    public IReadOnlyList<string> Removed { get; }

    /// <summary>
    /// The fewest jobs whose moves turn the one order into the other. The rest keep their order among themselves.
    /// </summary>
    /// <remarks>A job that has the same position in both is never among them.</remarks>
    public IReadOnlyList<JobMove> Moved { get; }
}
