namespace FlowShop;

/// <summary>One solver's call on another. What is not set is the caller's own.</summary>
/// <param name="Solver">The id of the solver to run.</param>
public sealed record SubSolve(string Solver)
{
    /// <summary>Another shop, such as an <see cref="Instance.Subset"/>.</summary>
    public Instance? Instance { get; init; }

    /// <summary>Another objective.</summary>
    public Objective? Objective { get; init; }

    /// <summary>When to cancel it. It never outlasts its caller.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The time in its <see cref="Budget"/>, after which a search ends.</summary>
    /// <remarks>Unlike <see cref="TimeLimit"/>, it does not cancel an algorithm that ends by itself.</remarks>
    public TimeSpan? SearchTime { get; init; }

    /// <summary>Its iterations.</summary>
    public long? Iterations { get; init; }

    /// <summary>Its threads, at most the caller's.</summary>
    public int? Threads { get; init; }
}
