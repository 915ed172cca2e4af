using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace FlowShop;

/// <summary>A matching of jobs to machines, in which each pair gets <see cref="Weight"/> ticks. Immutable.</summary>
public sealed class Term
{
    /// <summary>Copies the pairs, which need not be sorted. No two may share a job or a machine.</summary>
    public Term(long weight, ReadOnlySpan<Operation> pairs)
    {
        var sorted = pairs.ToArray();

        // A decomposition has many terms, and they usually come sorted already.
        if (!IsSortedByMachine(sorted))
        {
            Array.Sort(sorted, (left, right) => left.Machine.CompareTo(right.Machine));
        }

        Weight = weight;
        Pairs = ImmutableCollectionsMarshal.AsImmutableArray(sorted);
    }

    /// <summary>The ticks, more than zero.</summary>
    public long Weight { get; }

    /// <summary>
    /// The pairs by rising machine, so that a pair's index is its rank in the paper's partial permutation.
    /// </summary>
    public ImmutableArray<Operation> Pairs { get; }

    private static bool IsSortedByMachine(Operation[] pairs)
    {
        for (var index = 1; index < pairs.Length; index++)
        {
            if (pairs[index - 1].Machine > pairs[index].Machine)
            {
                return false;
            }
        }

        return true;
    }
}
