using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>One pass of beam search, from the empty order to whole ones. A subclass supplies the objective.</summary>
/// <remarks>
/// <para>
/// A node is a partial order, and a level holds nodes that have placed equally many jobs. A child of a node places one
/// more job. The pass gives every child of a level a rank, where lower is better. It builds only the best children, as
/// many as the beam is wide, and they are the next level.
/// </para>
/// <para>
/// The guide is the subclass's formula for the rank. The incumbent is the cost of the best order known. The candidates
/// are the jobs that a node may place next, and a candidate's slot is its index among them. A leaf is a node that has
/// placed every job.
/// </para>
/// <para>An object serves one thread, and keeps its memory from one pass to the next.</para>
/// </remarks>
/// <param name="shop">The shop.</param>
/// <param name="objective">What the subclass minimises.</param>
/// <param name="floatsPerNode">The length of all of a node's rows together.</param>
internal abstract class BeamPass(FloatShop shop, Objective objective, int floatsPerNode)
{
    /// <summary>
    /// Few enough to stop within milliseconds on a huge shop, and enough to cost nothing on a tiny one.
    /// </summary>
    private const int NodesBetweenClockChecks = 32;

    /// <summary>The most elements of an array that grows with the width, so that its indexes fit in 32 bits.</summary>
    private const int MostArrayLength = 1 << 30;

    /// <summary>
    /// A node counts as at least this many array elements. That covers the arrays that have a few elements for each
    /// node however small the shop is, such as the selector's hash table.
    /// </summary>
    private const int LeastElementsPerNode = 64;

    /// <summary>A double holds whole numbers exactly up to 2^53, and a float up to 2^24.</summary>
    private const int ExtraBitsOfDouble = 53 - 24;

    private readonly MovePacking _packing = new(shop.JobCount);
    private readonly ulong[] _openInAnyNode = new ulong[BitSet.WordsFor(shop.JobCount)];
    private readonly Evaluator _evaluator = new(shop.Instance, objective);
    private BeamStorage? _storage;
    private double? _firstRankOfLevel;

    /// <summary>The memory that one unit of width takes.</summary>
    public long BytesPerWidth => BeamStorage.BytesPerWidth(floatsPerNode, Shop.JobCount);

    /// <summary>The widest beam whose moves and indexes fit in 32 bits.</summary>
    public int MostWidth
    {
        get
        {
            var elementsPerNode = Math.Max(LeastElementsPerNode, Math.Max(floatsPerNode, Shop.JobCount));
            var mostNodes = Math.Min(_packing.MostParents, MostArrayLength / elementsPerNode);
            return Math.Max(1, mostNodes);
        }
    }

    /// <summary>
    /// A node tries at most this many of its open jobs. That limits the work of a level in a huge shop.
    /// </summary>
    public abstract int MostCandidates { get; }

    protected FloatShop Shop { get; } = shop;

    protected CandidateJobs Candidates { get; } = new(shop);

    /// <summary>
    /// For the node that was ranked last, the rank of the child that adds the candidate in each slot.
    /// </summary>
    protected Aligned<float> Ranks { get; } = new(Bits.RoundUp(shop.JobCount, LaneChoice.MostLanes));

    /// <summary>For the node that was ranked last, the set of the slots whose child may still be selected.</summary>
    protected ulong[] PromisingSlots { get; } = new ulong[BitSet.WordsFor(shop.JobCount)];

    public static BeamPass For(FloatShop shop, Objective objective, int vectorBits) =>
        objective == Objective.Makespan ? new MakespanPass(shop, vectorBits) : new WeightedPass(shop, vectorBits);

    /// <summary>Runs one pass. If it must stop early, it completes one of its nodes with the jobs left.</summary>
    /// <param name="width">The most nodes of a level.</param>
    /// <param name="capacity">The width to take memory for, if the memory of earlier passes is too small.</param>
    /// <param name="noise">Changes the guide's settings for this pass.</param>
    /// <param name="incumbent">The cost to beat.</param>
    /// <param name="limiter">Narrows the beam if time runs short, and says when to stop.</param>
    public PassResult Run(int width, int capacity, GuideNoise noise, long incumbent, WidthLimiter limiter)
    {
        var storage = StorageFor(width, capacity);
        var selector = storage.Selector;
        storage.LevelAt(depth: 0).ResetToRoot();
        Candidates.Clear();
        var queue = StartPass(noise, incumbent);

        var isExhaustive = Shop.JobCount <= MostCandidates;
        long nodes = 0;
        for (var depth = 0; depth < Shop.JobCount; depth++)
        {
            var level = storage.LevelAt(depth);
            StartLevel(depth, AdmitCandidates(queue, depth));
            _firstRankOfLevel = null;
            selector.Start(limiter.StartLevel(depth, level.Count, width));
            if (!TryExpand(level, selector, limiter))
            {
                return BestOf(depth, finalists: [0], isExhaustive: false, nodes);
            }

            isExhaustive &= selector.KeepsAll;
            nodes += level.Count;

            var next = storage.LevelAt(depth + 1);
            var moves = storage.MovesFrom(depth);
            next.Count = selector.Finish(moves, _packing, level.JobSetHashes);
            if (next.Count == 0)
            {
                return new PassResult(Sequence: null, long.MaxValue, isExhaustive, nodes);
            }

            BuildLevel(next, level, moves);
        }

        var leaves = BestLeaves(storage.LevelAt(Shop.JobCount), isExhaustive);
        return BestOf(Shop.JobCount, leaves, isExhaustive, nodes);
    }

    /// <summary>Prepares a pass, and returns the order in which the jobs become candidates.</summary>
    protected abstract int[] StartPass(GuideNoise noise, long incumbent);

    /// <summary>Prepares a level, for which some jobs have just become candidates.</summary>
    protected abstract void StartLevel(int depth, ReadOnlySpan<int> newCandidates);

    /// <summary>Fills <see cref="Ranks"/> and <see cref="PromisingSlots"/> for a node.</summary>
    /// <remarks>
    /// It may include jobs that the node has placed, and slots past the last. The caller skips those.
    /// </remarks>
    protected abstract void RankChildren(BeamLevel level, int node, float threshold);

    /// <summary>Fills in the rows and sums of a node that is its parent with one more job.</summary>
    protected abstract void BuildNode(BeamLevel level, int node, BeamLevel above, int parent, int job);

    /// <summary>The side on which the nodes at a depth place their next job.</summary>
    protected abstract OrderSide SideAt(int depth);

    /// <summary>A leaf's cost, which may be off by rounding.</summary>
    protected abstract double ApproximateCost(BeamLevel level, int leaf);

    /// <summary>A node's rank minus the rank of the first node of its level.</summary>
    /// <remarks>Floats are most precise near zero, so ranks of 90000 and 90002.5 are passed on as 0 and 2.5.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected float RelativeRank(double rank)
    {
        _firstRankOfLevel ??= rank;
        return (float)(rank - _firstRankOfLevel.GetValueOrDefault());
    }

    private BeamStorage StorageFor(int width, int capacity)
    {
        if (_storage is null || _storage.Capacity < width)
        {
            // The old storage is let go first, so that it can be collected while the new one is allocated.
            _storage = null;
            _storage = new BeamStorage(Math.Max(width, capacity), floatsPerNode, Shop.JobCount);
        }

        return _storage;
    }

    /// <summary>
    /// The root gets all the candidates that it may have. Each later level gets one more, if any is left.
    /// </summary>
    private ReadOnlySpan<int> AdmitCandidates(int[] queue, int depth)
    {
        var start = depth == 0 ? 0 : Math.Min(queue.Length, depth - 1 + MostCandidates);
        var end = Math.Min(queue.Length, depth + MostCandidates);
        var newCandidates = queue.AsSpan(start..end);
        foreach (var job in newCandidates)
        {
            Candidates.Add(job);
        }

        return newCandidates;
    }

    /// <summary>Offers the promising children of every node to the selector. Returns false if it had to stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryExpand(BeamLevel level, MoveSelector selector, WidthLimiter limiter)
    {
        var jobs = Candidates.Jobs;
        var promising = PromisingSlots.AsSpan(0, BitSet.WordsFor(jobs.Length));
        for (var node = 0; node < level.Count; node++)
        {
            if (node % NodesBetweenClockChecks == 0 && limiter.MustStop)
            {
                return false;
            }

            RankChildren(level, node, selector.Threshold);
            var open = level.OpenJobs(node);
            for (var word = 0; word < promising.Length; word++)
            {
                for (var bits = promising[word]; bits != 0; bits = BitSet.WithoutLowest(bits))
                {
                    var slot = BitSet.Lowest(word, bits);
                    if (slot < jobs.Length && BitSet.Contains(open, jobs[slot]))
                    {
                        selector.Add(Ranks[slot], _packing.Pack(node, jobs[slot]));
                    }
                }
            }
        }

        return true;
    }

    /// <summary>Builds a node for each move, and drops the candidates that all of these nodes have placed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BuildLevel(BeamLevel level, BeamLevel above, ReadOnlySpan<uint> moves)
    {
        var openInAnyNode = _openInAnyNode;
        Array.Clear(openInAnyNode);
        for (var node = 0; node < level.Count; node++)
        {
            var move = moves[node];
            var parent = _packing.ParentOf(move);
            var job = _packing.JobOf(move);
            level.SetJobs(node, above, parent, job, openInAnyNode);
            BuildNode(level, node, above, parent, job);
        }

        Candidates.KeepOnly(openInAnyNode);
    }

    /// <summary>The leaves to evaluate exactly. Usually that is just the one of least approximate cost.</summary>
    /// <remarks>
    /// If the pass is to prove an order optimal and the costs may be rounded, another leaf could be the true best. Then
    /// every leaf within the rounding error of the least cost is returned.
    /// </remarks>
    private List<int> BestLeaves(BeamLevel level, bool isProof)
    {
        var bestLeaf = 0;
        var leastCost = double.MaxValue;
        for (var leaf = 0; leaf < level.Count; leaf++)
        {
            var cost = ApproximateCost(level, leaf);
            if (cost < leastCost)
            {
                bestLeaf = leaf;
                leastCost = cost;
            }
        }

        // Times are floats, and weighted sums of them are doubles. Either may have passed what it holds exactly. The
        // shift scales a double's limit down to a float's, so that one test serves both.
        var largestNumber = Math.Max(Shop.Instance.TotalTime, (long)leastCost >> ExtraBitsOfDouble);
        var error = isProof ? Shop.RelativeError(largestNumber) : 0;
        if (error == 0)
        {
            return [bestLeaf];
        }

        // The best leaf's cost may be too low by the error, and another's too high.
        var mostCost = leastCost * (1 + (2 * error));
        return [.. Enumerable.Range(0, level.Count).Where(leaf => ApproximateCost(level, leaf) <= mostCost)];
    }

    /// <summary>Evaluates the orders of some nodes at a depth exactly, and returns the best.</summary>
    private PassResult BestOf(int depth, List<int> finalists, bool isExhaustive, long nodes)
    {
        int[]? bestSequence = null;
        var leastCost = long.MaxValue;
        foreach (var node in finalists)
        {
            var sequence = SequenceOf(depth, node);
            var cost = _evaluator.Evaluate(sequence);
            if (cost < leastCost)
            {
                bestSequence = sequence;
                leastCost = cost;
            }
        }

        return new PassResult(bestSequence, leastCost, isExhaustive, nodes);
    }

    /// <summary>
    /// Follows the moves back to the root. The node's open jobs go between its prefix and its suffix.
    /// </summary>
    private int[] SequenceOf(int depth, int node)
    {
        var isPlaced = new bool[Shop.JobCount];
        List<int> prefix = [];
        List<int> suffix = [];
        for (var parentDepth = depth - 1; parentDepth >= 0; parentDepth--)
        {
            var move = _storage!.MovesFrom(parentDepth)[node];
            var job = _packing.JobOf(move);
            var side = SideAt(parentDepth) == OrderSide.Prefix ? prefix : suffix;
            side.Add(job);
            isPlaced[job] = true;
            node = _packing.ParentOf(move);
        }

        // The jobs were met from the middle outwards, which is backwards for the prefix.
        prefix.Reverse();
        var openJobs = Enumerable.Range(0, Shop.JobCount).Where(job => !isPlaced[job]);
        return [.. prefix, .. openJobs, .. suffix];
    }
}
