using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>What one pass found.</summary>
/// <param name="Sequence">Its best order; null if every node was pruned. It may be no better than the incumbent.</param>
/// <param name="Cost">That order's exact cost.</param>
/// <param name="IsExhaustive">Whether no node was dropped for want of room, so that nothing beats the better of the sequence and the incumbent.</param>
/// <param name="Nodes">The nodes expanded.</param>
internal sealed record PassResult(int[]? Sequence, long Cost, bool IsExhaustive, long Nodes);

/// <summary>One thread's beam search: it ranks all children of a level, and builds only the best. A subclass is an objective.</summary>
internal abstract class BeamPass(RealShop shop, Objective objective, int realsPerNode)
{
    // Often enough to stop within milliseconds on the largest shops, and seldom enough to cost nothing on the smallest.
    private const int NodesBetweenClockChecks = 32;

    private readonly Move _packing = new(shop.Jobs);
    private readonly ulong[] _stillOpen = new ulong[Bits.WordsFor(shop.Jobs)];
    private readonly Evaluator _evaluator = new(shop.Instance, objective);
    private Room? _room;

    /// <summary>Two levels, the shortlist, and a move for every depth.</summary>
    public long BytesPerWidth =>
        (2 * Level.BytesPerNode(realsPerNode, Shop.Jobs)) + Shortlist.BytesPerWidth + ((long)Shop.Jobs * sizeof(uint));

    /// <summary>What indices of 32 bits allow.</summary>
    public int MostWidth =>
        Math.Max(1, Math.Min(_packing.MostParents, (1 << 30) / Math.Max(64, Math.Max(realsPerNode, Shop.Jobs))));

    /// <summary>Only this many open jobs are tried next, which keeps a level's cost from growing with a huge shop.</summary>
    public abstract int MostSlots { get; }

    protected RealShop Shop { get; } = shop;

    protected OpenJobs Slots { get; } = new(shop);

    /// <summary>Gets the rank of each slot's job from a kernel.</summary>
    protected Aligned<float> Ranks { get; } = new(Bits.RoundUp(shop.Jobs, LaneChoice.MostLanes));

    /// <summary>Gets a bit for each slot whose rank is under the threshold.</summary>
    protected ulong[] Chosen { get; } = new ulong[Bits.WordsFor(shop.Jobs)];

    public static BeamPass For(RealShop shop, Objective objective, int vectorBits) =>
        objective == Objective.Makespan ? new MakespanPass(shop, vectorBits) : new WeightedPass(shop, vectorBits);

    /// <param name="width">The most nodes of a level.</param>
    /// <param name="capacity">The width to make room for if there is none for this one.</param>
    /// <param name="jitter">What moves the guide off its usual settings.</param>
    /// <param name="incumbent">The cost to beat.</param>
    /// <param name="pace">The clock.</param>
    public PassResult Run(int width, int capacity, Jitter jitter, long incumbent, Pace pace)
    {
        if (!(_room?.Capacity >= width))
        {
            _room = null;
            _room = new Room(Math.Max(width, capacity), realsPerNode, Shop.Jobs);
        }

        var (level, next, shortlist) = (_room.Levels[0], _room.Levels[1], _room.Shortlist);
        (level.Count, level.Signatures[0]) = (1, 0);
        level.Reals(0).Clear();
        level.Sums(0).Clear();
        Bits.Fill(level.Open(0), Shop.Jobs);
        Slots.Clear();
        var (queue, admitted, isExhaustive, nodes) = (Start(jitter, incumbent), 0, Shop.Jobs <= MostSlots, 0L);
        for (var depth = 0; depth < Shop.Jobs; depth++)
        {
            var newcomers = queue.AsSpan(admitted..(admitted = Math.Min(Shop.Jobs, depth + MostSlots)));
            foreach (var job in newcomers)
            {
                Slots.Add(job);
            }

            StartLevel(depth, newcomers);
            shortlist.Start(pace.WidthAfter(depth, level.Count, width));
            if (!ExpandAll(level, shortlist, pace))
            {
                return Finish(depth, [0], false, nodes);
            }

            (isExhaustive, nodes) = (isExhaustive && shortlist.IsWhole, nodes + level.Count);
            var moves = _room.MovesAt(depth);
            if ((next.Count = shortlist.Finish(moves, _packing, level.Signatures)) == 0)
            {
                return new PassResult(null, long.MaxValue, isExhaustive, nodes);
            }

            BuildAll(moves, level, next);
            (level, next) = (next, level);
        }

        return Finish(Shop.Jobs, BestLeaves(level, isExhaustive), isExhaustive, nodes);
    }

    /// <summary>Prepares a pass, and returns the order in which jobs get their slots.</summary>
    protected abstract int[] Start(Jitter jitter, long incumbent);

    /// <summary>Prepares a level, for which some jobs have just got slots.</summary>
    protected abstract void StartLevel(int depth, ReadOnlySpan<int> newcomers);

    /// <summary>Fills <see cref="Ranks"/> and <see cref="Chosen"/>. It may choose jobs that the node has placed.</summary>
    protected abstract void Rank(Level level, int node, float threshold);

    /// <summary>Fills in the reals and sums of a node that is its parent with one more job.</summary>
    protected abstract void Build(Level next, int node, Level above, int parent, int job);

    protected abstract bool IsAtBack(int depth);

    /// <summary>A leaf's cost, but for rounding.</summary>
    protected abstract double CostOf(Level level, int leaf);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(int job)
    {
        var bits = ((ulong)job + 1) * 0xBF58476D1CE4E5B9;
        return (bits ^ (bits >> 29)) * 0x94D049BB133111EB;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ExpandAll(Level level, Shortlist shortlist, Pace pace)
    {
        var jobs = Slots.Jobs;
        var chosen = Chosen.AsSpan(0, Bits.WordsFor(jobs.Length));
        for (var node = 0; node < level.Count; node++)
        {
            if (node % NodesBetweenClockChecks == 0 && pace.IsTimeUp)
            {
                return false;
            }

            Rank(level, node, shortlist.Threshold);
            var open = level.Open(node);
            for (var word = 0; word < chosen.Length; word++)
            {
                for (var bits = chosen[word]; bits != 0; bits &= bits - 1)
                {
                    var slot = Bits.Lowest(word, bits);
                    if (slot < jobs.Length && Bits.Has(open, jobs[slot]))
                    {
                        shortlist.Add(Ranks[slot], _packing.Pack(node, jobs[slot]));
                    }
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BuildAll(ReadOnlySpan<uint> moves, Level level, Level next)
    {
        var stillOpen = _stillOpen;
        Array.Clear(stillOpen);
        for (var node = 0; node < next.Count; node++)
        {
            var (parent, job) = _packing.Unpack(moves[node]);
            Span<ulong> before = level.Open(parent),
                open = next.Open(node);
            for (var word = 0; word < open.Length; word++)
            {
                stillOpen[word] |= open[word] =
                    before[word] & ~((ulong)Unsafe.BitCast<bool, byte>(word == job >> 6) << job);
            }

            next.Signatures[node] = level.Signatures[parent] ^ Mix(job);
            Build(next, node, level, parent, job);
        }

        Slots.Keep(stillOpen);
    }

    /// <summary>The best leaf; for a proof, every leaf that rounding may have put behind it too.</summary>
    private List<int> BestLeaves(Level level, bool isProof)
    {
        var (best, least) = (0, double.MaxValue);
        for (var leaf = 0; leaf < level.Count; leaf++)
        {
            (best, least) = CostOf(level, leaf) is var cost && cost < least ? (leaf, cost) : (best, least);
        }

        // A double holds a weighted sum exactly only up to 2^53.
        var doubt = isProof ? Shop.Doubt(Math.Max(Shop.Instance.TotalTime, (long)least >> 29)) : 0;
        return doubt == 0
            ? [best]
            : [.. Enumerable.Range(0, level.Count).Where(leaf => CostOf(level, leaf) <= least * (1 + (2 * doubt)))];
    }

    private PassResult Finish(int depth, List<int> leaves, bool isExhaustive, long nodes)
    {
        var best = new PassResult(null, long.MaxValue, isExhaustive, nodes);
        foreach (var leaf in leaves)
        {
            var sequence = Trace(depth, leaf);
            best =
                _evaluator.Evaluate(sequence) is var cost && cost < best.Cost
                    ? best with
                    {
                        Sequence = sequence,
                        Cost = cost,
                    }
                    : best;
        }

        return best;
    }

    /// <summary>A node's prefix, any jobs that it has not placed, and its suffix.</summary>
    private int[] Trace(int depth, int node)
    {
        var isPlaced = new bool[Shop.Jobs];
        List<int> front = [],
            back = [];
        while (--depth >= 0)
        {
            (node, var job) = _packing.Unpack(_room!.MovesAt(depth)[node]);
            (IsAtBack(depth) ? back : front).Add(job);
            isPlaced[job] = true;
        }

        front.Reverse();
        return [.. front, .. Enumerable.Range(0, Shop.Jobs).Where(job => !isPlaced[job]), .. back];
    }

    /// <summary>All the memory that grows with the width.</summary>
    private sealed class Room(int capacity, int reals, int jobs)
    {
        private readonly uint[] _moves = GC.AllocateUninitializedArray<uint>(capacity * jobs);

        public int Capacity => capacity;

        public Level[] Levels { get; } = [new(capacity, reals, jobs), new(capacity, reals, jobs)];

        public Shortlist Shortlist { get; } = new(capacity);

        public Span<uint> MovesAt(int depth) => _moves.AsSpan(depth * capacity, capacity);
    }
}
