using System.Collections.Immutable;

namespace FlowShop;

/// <summary>The times as a weighted sum of matchings. Immutable.</summary>
public sealed class Decomposition
{
    /// <summary>Takes the terms in the order given.</summary>
    public Decomposition(IEnumerable<Term> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        Terms = [.. terms];
        LargestMatching = Terms.Select(term => term.Pairs.Length).DefaultIfEmpty().Max();
    }

    /// <summary>The terms; none if every time is zero.</summary>
    public ImmutableArray<Term> Terms { get; }

    /// <summary>
    /// The most pairs in one term: the paper's <c>r</c>, at most the smaller of the numbers of jobs and machines.
    /// </summary>
    public int LargestMatching { get; }
}
