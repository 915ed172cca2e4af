namespace FlowShop;

/// <summary>One solver's call on another. What is not set is the caller's own.</summary>
/// <param name="Solver">The id of the solver to run.</param>
public sealed record SubSolve(string Solver)
{
    /// <summary>Another shop, such as an <see cref="Instance.Subset"/>.</summary>
    public Instance? Instance { get; init; }

    /// <summary>Only these jobs, as if the shop had no others.</summary>
    /// <remarks>They keep their numbers, both in <see cref="StartFrom"/> and in the answer.</remarks>
    public IReadOnlyList<int>? Jobs { get; init; }

    /// <summary>The order that it starts from, in place of the caller's best. It holds each of its jobs once.</summary>
    /// <remarks>The answer is then the best that this call reaches, even if the caller knows a better one.</remarks>
    public IReadOnlyList<int>? StartFrom { get; init; }

    /// <summary>
    /// Whether the orders of this call stay out of the caller's best, and out of the user's progress.
    /// </summary>
    /// <remarks>The caller gets the answer, and reports it only if it wants to.</remarks>
    public bool Detached { get; init; }

    /// <summary>Options for this call and all that it calls in turn. They override the user's.</summary>
    /// <remarks>
    /// A key is the name of one of the solver's options, such as <c>removed</c>, or any key that a user could set, such
    /// as <c>search.memory</c>. A value is a number, a boolean or a text.
    /// </remarks>
    public IReadOnlyDictionary<string, object>? Options { get; init; }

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
