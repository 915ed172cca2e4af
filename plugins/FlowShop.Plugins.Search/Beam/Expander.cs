using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Scores the children of one node at a time, and passes the promising ones to a shortlist. It allocates nothing.</summary>
internal sealed class Expander<T, TLanes, TReals>(Instance instance, OpenJobs<T> jobs)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
    where TReals : struct, ILanes<TReals, float>
{
    // Stands for a free time of zero, so that a rank never divides zero by zero.
    private const float Instant = 1e-6f;

    private readonly T[] _loads = [.. instance.MachineLoads.ToArray().Select(T.CreateTruncating)];
    private readonly T[] _boundSteps = new T[4 * instance.MachineCount];
    private readonly float[] _rankSteps = new float[3 * instance.MachineCount];
    private readonly T[] _ceilings = new T[64 * Bits.WordsFor(instance.JobCount)];
    private readonly float[] _ranks = new float[64 * Bits.WordsFor(instance.JobCount)];
    private readonly ulong[][] _survivors = [new ulong[Bits.WordsFor(instance.JobCount)], new ulong[Bits.WordsFor(instance.JobCount)]];

    /// <summary>Returns how many children could still beat the incumbent, whether or not they made the list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Expand(Level<T> level, int node, long incumbent, Guide guide, Shortlist shortlist)
    {
        PrepareBounds(level, node);
        PrepareCeilings(level.Open(node), T.CreateTruncating(incumbent));
        var words = Bits.WordsFor(jobs.Count);
        var (front, back) = BoundKernel.Run<T, TLanes>(jobs.Times, jobs.Count, _boundSteps, _ceilings, _survivors[0].AsSpan(0, words), _survivors[1].AsSpan(0, words));

        // Either end reaches every order. The one with fewer children, or else with higher bounds, keeps the tree small.
        var end = back.Count < front.Count || (back.Count == front.Count && back.Slack < front.Slack) ? 1 : 0;
        var children = Math.Min(front.Count, back.Count);
        if (children == 0)
        {
            return 0;
        }

        var survivors = _survivors[end].AsSpan(0, words);
        PrepareRanks(level, node, end);
        RankKernel.Run<TReals>(jobs.RealTimes, jobs.Count, _rankSteps, end == 1, level.IdleShare(node, 1 - end), guide, shortlist.Threshold, survivors, _ranks);
        for (var word = 0; word < words; word++)
        {
            for (var bits = survivors[word]; bits != 0; bits &= bits - 1)
            {
                var slot = Bits.Lowest(word, bits);
                shortlist.Add(_ranks[slot], new Move(node, jobs.JobIn(slot), end).Pack(instance.JobCount));
            }
        }

        return children;
    }

    /// <summary>From an end's start on a machine, the rest is the load that the end has not done, and the other end's idle time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PrepareBounds(Level<T> level, int node)
    {
        ReadOnlySpan<T> frontFree = level.Free(node, 0), frontIdle = level.Idle(node, 0), backFree = level.Free(node, 1), backIdle = level.Idle(node, 1);
        var steps = _boundSteps;
        for (int step = 0, mirror = frontFree.Length - 1; step < frontFree.Length; step++, mirror--)
        {
            var bound = _loads[step] + frontIdle[step] + backIdle[mirror];
            steps[4 * step] = frontFree[step];
            steps[(4 * step) + 1] = bound - frontFree[step];
            steps[(4 * mirror) + 2] = backFree[mirror];
            steps[(4 * mirror) + 3] = bound - backFree[mirror];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PrepareCeilings(ReadOnlySpan<ulong> open, T incumbent)
    {
        _ceilings.AsSpan(0, jobs.Count).Fill(incumbent);
        _ceilings.AsSpan(jobs.Count, -jobs.Count & (TLanes.Count - 1)).Clear();
        for (var word = 0; word < open.Length; word++)
        {
            for (var placed = jobs.Set[word] & ~open[word]; placed != 0; placed &= placed - 1)
            {
                _ceilings[jobs.SlotOf(Bits.Lowest(word, placed))] = T.Zero;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PrepareRanks(Level<T> level, int node, int end)
    {
        ReadOnlySpan<T> free = level.Free(node, end), idle = level.Idle(node, end);
        var steps = _rankSteps;
        for (var step = 0; step < free.Length; step++)
        {
            steps[3 * step] = long.CreateTruncating(free[step]) + Instant;
            steps[(3 * step) + 1] = long.CreateTruncating(_boundSteps[(4 * step) + (2 * end) + 1]);
            steps[(3 * step) + 2] = long.CreateTruncating(free[step] - idle[step]);
        }
    }
}
