using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Beam search for weighted completion time. A node fixes a prefix.</summary>
/// <remarks>
/// A node's one row is its front. Its sums are the cost, the weight and the prices of the jobs that it has placed.
/// <see cref="WeightedGuide"/> describes the rank. The open jobs' cost on the single machine is not kept in the node,
/// but computed from the candidates when the node is ranked.
/// </remarks>
internal sealed class WeightedPass : BeamPass
{
    private const int CostSum = 0;
    private const int WeightSum = 1;
    private const int PriceSum = 2;

    private readonly WeightedKernel.Function _kernel;
    private readonly WeightedGuide _guide;

    /// <summary>Each candidate's weight, by slot.</summary>
    private readonly Aligned<float> _weights;

    /// <summary>The <see cref="WeightedNode.Savings"/> of the node that is being ranked.</summary>
    private readonly Aligned<float> _savings;

    /// <summary>The candidates in Smith's order, which is the order in which they became candidates.</summary>
    private readonly Candidate[] _inSmithOrder;
    private int _candidateCount;

    /// <summary>The weight of the jobs that have not yet become candidates.</summary>
    private double _queuedWeight;

    public WeightedPass(FloatShop shop, int vectorBits)
        : base(shop, Objective.WeightedCompletion, floatsPerNode: shop.RowLength)
    {
        var slots = Bits.RoundUp(shop.JobCount, LaneChoice.MostLanes);
        _kernel = WeightedKernel.For(vectorBits);
        _guide = new WeightedGuide(shop);
        _weights = new Aligned<float>(slots);
        _savings = new Aligned<float>(slots);
        _inSmithOrder = new Candidate[shop.JobCount];
    }

    public override int MostCandidates => WeightedGuide.MostCandidates;

    protected override int[] StartPass(GuideNoise noise, long incumbent)
    {
        _guide.StartPass(noise);
        _candidateCount = 0;
        _queuedWeight = Shop.Instance.TotalWeight;
        return _guide.SmithOrder;
    }

    protected override void StartLevel(int depth, ReadOnlySpan<int> newCandidates)
    {
        RemovePlacedJobs();
        foreach (var job in newCandidates)
        {
            AppendCandidate(job);
        }

        // A candidate may have moved to the slot of a job that was removed.
        foreach (ref var candidate in _inSmithOrder.AsSpan(0, _candidateCount))
        {
            var slot = Candidates.SlotOf(candidate.Job);
            candidate.Slot = slot;
            _weights[slot] = candidate.Weight;
        }

        _guide.StartLevel(depth);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void RankChildren(BeamLevel level, int node, float threshold)
    {
        var sums = level.Sums(node);
        var openWeight = Shop.Instance.TotalWeight - sums[WeightSum];
        var smithFactor = _guide.SmithFactor;
        var smithCost = ComputeSavings(level.OpenJobs(node), (float)openWeight, smithFactor);

        // The prices of all jobs are the same for every node. So subtracting those of the placed jobs ranks the nodes
        // as adding those of the open jobs would.
        var front = level.Rows(node)[..Shop.MachineCount];
        var rank = sums[CostSum] - sums[PriceSum] + (openWeight * front[0]) + (smithFactor * smithCost);

        var parent = new WeightedNode
        {
            Front = front,
            MachineShares = _guide.MachineShares,
            Weights = ref _weights[0],
            Savings = ref _savings[0],
            Rank = RelativeRank(rank),
            OpenWeight = (float)openWeight,
        };
        _kernel(in parent, Candidates.Times, Candidates.Count, threshold, ref Ranks[0], PromisingSlots);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void BuildNode(BeamLevel level, int node, BeamLevel above, int parent, int job)
    {
        var times = Shop.TimesOf(job);
        var parentFront = above.Rows(parent)[..times.Length];
        var front = level.Rows(node)[..times.Length];
        float end = 0;
        for (var machine = 0; machine < times.Length; machine++)
        {
            end = float.MaxNative(end, parentFront[machine]) + times[machine];
            front[machine] = end;
        }

        var parentSums = above.Sums(parent);
        var sums = level.Sums(node);
        double weight = Shop.Instance.Weights[job];
        sums[CostSum] = parentSums[CostSum] + (weight * end);
        sums[WeightSum] = parentSums[WeightSum] + weight;
        sums[PriceSum] = parentSums[PriceSum] + _guide.PriceOf(job);
    }

    protected override OrderSide SideAt(int depth) => OrderSide.Prefix;

    protected override double ApproximateCost(BeamLevel level, int leaf) => level.Sums(leaf)[CostSum];

    /// <summary>A value if the mask is all ones, and zero if the mask is zero. It needs no branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Masked(float value, int mask) =>
        BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits(value) & mask);

    /// <summary>Removes the jobs that every node has placed, and keeps the others in their order.</summary>
    private void RemovePlacedJobs()
    {
        var kept = 0;
        for (var index = 0; index < _candidateCount; index++)
        {
            var job = _inSmithOrder[index].Job;
            if (Candidates.Contains(job))
            {
                _inSmithOrder[kept] = _inSmithOrder[index];
                kept++;
            }
            else
            {
                _guide.RemoveOpenJob(job);
            }
        }

        _candidateCount = kept;
    }

    private void AppendCandidate(int job)
    {
        var weight = Shop.Instance.Weights[job];
        _inSmithOrder[_candidateCount] = new Candidate
        {
            Job = job,
            Weight = weight,
            SingleMachineTime = _guide.SingleMachineTimes[job],
            Price = _guide.PriceOf(job),
        };
        _candidateCount++;
        _queuedWeight -= weight;
    }

    /// <summary>Takes a node's open candidates through the single machine, and fills <see cref="_savings"/>.</summary>
    /// <returns>
    /// The open jobs' cost on that machine, without the time of the jobs that are not yet candidates.
    /// </returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ComputeSavings(ReadOnlySpan<ulong> open, float openWeight, float smithFactor)
    {
        ref var savings = ref _savings[0];
        float end = 0;
        var weightAfter = openWeight;
        double cost = 0;
        foreach (ref readonly var candidate in _inSmithOrder.AsSpan(0, _candidateCount))
        {
            // A candidate that this node has placed counts as a job with no weight and no time.
            var isOpenMask = -BitSet.BitOf(open, candidate.Job);
            var weight = Masked(candidate.Weight, isOpenMask);
            end += Masked(candidate.SingleMachineTime, isOpenMask);
            weightAfter -= weight;

            // A job's part is its own cost, and the delay that it causes to the jobs after it.
            var ownCost = weight * end;
            cost += ownCost;
            var ownPart = ownCost + (candidate.SingleMachineTime * weightAfter);
            Unsafe.Add(ref savings, candidate.Slot) = (smithFactor * ownPart) + candidate.Price;
        }

        // The jobs that are not yet candidates come later in Smith's order, so they wait for all of these.
        return cost + (_queuedWeight * end);
    }

    /// <summary>What <see cref="ComputeSavings"/> reads of a candidate job, in one place in memory.</summary>
    private struct Candidate
    {
        public int Job;
        public int Slot;
        public float Weight;
        public float SingleMachineTime;
        public float Price;
    }
}
