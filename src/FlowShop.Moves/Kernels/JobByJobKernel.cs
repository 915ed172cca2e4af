using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The base of the kernels that have no tails, and so can price the moves of only one job at a time.</summary>
/// <remarks>
/// Without tails, pricing a position means scheduling all the jobs after it. Late positions are therefore cheap to
/// price. These kernels go from the last position to the first, so that they soon have a good cost to prune with.
/// </remarks>
internal abstract class JobByJobKernel<T, TLanes>(KernelChoice choice, JobSequence sequence)
    : VectorKernel<T, TLanes>(choice, sequence)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>
    /// The first position in the last vector of positions. With 8 lanes and 20 jobs, the positions are 0 to 20 and the
    /// last vector starts at 16.
    /// </summary>
    protected int LastVectorStart
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Count / TLanes.Count * TLanes.Count;
    }

    /// <summary>A bit for each of the first lanes, as <see cref="ILanes{TSelf, T}.LessThanBits"/> gives them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static ulong FirstLanes(int count) => ulong.MaxValue >> (64 - count);

    /// <summary>The cheapest among the best placement so far and those in a vector. Earlier lanes win ties.</summary>
    /// <param name="best">The best so far. It loses a tie with any lane.</param>
    /// <param name="costs">The costs of neighbouring positions.</param>
    /// <param name="first">The position of the first lane.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Placement Cheapest(Placement best, TLanes costs, int first)
    {
        var laneCosts = Unpack(costs, Count + 1 - first);
        for (var lane = laneCosts.Length - 1; lane >= 0; lane--)
        {
            var cost = long.CreateTruncating(laneCosts[lane]);
            if (cost <= best.Cost)
            {
                best = new Placement(first + lane, cost);
            }
        }

        return best;
    }
}
