using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowShop.Plugins.Search;

/// <summary>Beam search for the makespan. A node fixes a prefix and a suffix, which take turns to grow.</summary>
/// <remarks>
/// A node has two rows for the prefix, and then two for the suffix. The first is the side's front: when it has finished
/// with each machine. The second is how long it has left each machine idle. The node's one sum is the prices of its
/// jobs. <see cref="MakespanGuide"/> describes the rank.
/// </remarks>
internal sealed class MakespanPass : BeamPass
{
    private const int RowsPerSide = 2;
    private const int PriceSum = 0;

    /// <summary>The load of a row's padding. It is so low that it counts in no maximum, hard or soft.</summary>
    private const float PaddingLoad = -1e30f;

    /// <summary>
    /// About how many steps a pass of width 1 does in a second. A step is one candidate on one machine.
    /// </summary>
    private const double StepsPerSecond = 1e10;

    /// <summary>A candidate's other work in a level is about that of this many machines.</summary>
    private const int ExtraStepsPerCandidate = 16;

    private const int FewestCandidates = 256;

    /// <summary>2^32 divided by the golden ratio. Its multiples spread evenly over the 32-bit integers.</summary>
    private const uint GoldenRatioMultiplier = 0x9E3779B9;

    private readonly MakespanKernel.Function _kernel;
    private readonly MakespanGuide _guide;
    private readonly int[] _queue;

    /// <summary>A row with each machine's load.</summary>
    private readonly Aligned<float> _loads;

    /// <summary>Each candidate's price at this level, by slot.</summary>
    private readonly Aligned<float> _prices;

    // Two rows for the node that is being ranked. MakespanNode describes them.
    private readonly Aligned<float> _bounds;
    private readonly Aligned<float> _idleWeights;

    private float _pruningBound;

    public MakespanPass(FloatShop shop, int vectorBits)
        : base(shop, Objective.Makespan, floatsPerNode: 2 * RowsPerSide * shop.RowLength)
    {
        _kernel = MakespanKernel.For(vectorBits);
        _guide = new MakespanGuide(shop);
        _queue = ScatteredJobs(shop.JobCount);
        _loads = new Aligned<float>(shop.RowLength);
        _bounds = new Aligned<float>(shop.RowLength);
        _idleWeights = new Aligned<float>(shop.RowLength);
        _prices = new Aligned<float>(Bits.RoundUp(shop.JobCount, LaneChoice.MostLanes));

        for (var machine = 0; machine < shop.RowLength; machine++)
        {
            _loads[machine] = machine < shop.MachineCount ? shop.Instance.MachineLoads[machine] : PaddingLoad;
        }
    }

    /// <remarks>
    /// Awkward jobs stay unplaced and collect among the candidates, so more candidates are better. There are as many as
    /// let the narrowest pass end in about a second.
    /// </remarks>
    public override int MostCandidates
    {
        get
        {
            var affordable = StepsPerSecond / Shop.JobCount / (Shop.MachineCount + ExtraStepsPerCandidate);
            return (int)Math.Clamp(affordable, FewestCandidates, int.MaxValue / 2);
        }
    }

    protected override int[] StartPass(GuideNoise noise, long incumbent)
    {
        _guide.StartPass(noise);

        // Where floats round, a margin keeps a node that could beat the incumbent from being pruned.
        var largestBound = incumbent + Shop.Instance.TrivialBound;
        var error = Shop.RelativeError(largestBound);
        _pruningBound = error == 0 ? incumbent : (float)(incumbent + (error * largestBound));
        return _queue;
    }

    protected override void StartLevel(int depth, ReadOnlySpan<int> newCandidates)
    {
        _guide.StartLevel(depth);
        _guide.PriceJobs(Candidates.Jobs, _prices.Slice(0, Candidates.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void RankChildren(BeamLevel level, int node, float threshold)
    {
        var guide = _guide;
        var rows = level.Rows(node);
        var largestBound = ComputeBounds(rows, out var idleCost);
        var sumOfExponentials = ComputeIdleWeights(largestBound);

        // The soft maximum is the largest bound plus ln(sumOfExponentials) / sharpness.
        var largestBoundCost = (double)(guide.SoftMaxWeight + guide.HardMaxWeight) * largestBound;
        var softMaxExcessCost = guide.SoftMaxWeight * MathF.Log(sumOfExponentials) / guide.Sharpness;
        var rank = largestBoundCost + softMaxExcessCost + idleCost - level.Sums(node)[PriceSum];

        var parent = new MakespanNode
        {
            Side = guide.Side,
            Front = rows.Slice(FrontRow(guide.Side), Shop.MachineCount),
            Bounds = _bounds.Slice(0, Shop.MachineCount),
            IdleWeights = _idleWeights.Slice(0, Shop.MachineCount),
            Rank = RelativeRank(rank),
            LargestBound = largestBound,
            LargestBoundWeight = guide.HardMaxWeight,
            PruningBound = _pruningBound,
        };
        _kernel(in parent, Candidates.Times, Candidates.Count, ref _prices[0], threshold, ref Ranks[0], PromisingSlots);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void BuildNode(BeamLevel level, int node, BeamLevel above, int parent, int job)
    {
        var side = _guide.Side;
        var parentRows = above.Rows(parent);
        var rows = level.Rows(node);
        ref var parentFront = ref parentRows[FrontRow(side)];
        ref var parentIdle = ref parentRows[IdleRow(side)];
        ref var front = ref rows[FrontRow(side)];
        ref var idle = ref rows[IdleRow(side)];
        ref var times = ref Unsafe.AsRef(in Shop.TimesOf(job)[0]);
        RowMath.Copy(in parentRows[0], ref rows[0], parentRows.Length);

        // A job of the suffix goes backwards, from the last machine.
        nint step = side == OrderSide.Suffix ? -1 : 1;
        nint machine = side == OrderSide.Suffix ? Shop.MachineCount - 1 : 0;
        float end = 0;
        for (var machinesLeft = Shop.MachineCount; machinesLeft > 0; machinesLeft--, machine += step)
        {
            var free = Unsafe.Add(ref parentFront, machine);
            var start = float.MaxNative(end, free);
            Unsafe.Add(ref idle, machine) = Unsafe.Add(ref parentIdle, machine) + (start - free);
            end = start + Unsafe.Add(ref times, machine);
            Unsafe.Add(ref front, machine) = end;
        }

        level.Sums(node)[PriceSum] = above.Sums(parent)[PriceSum] + _prices[Candidates.SlotOf(job)];
    }

    protected override OrderSide SideAt(int depth) => _guide.SideAt(depth);

    protected override double ApproximateCost(BeamLevel level, int leaf)
    {
        var prefixFront = level.Rows(leaf)[FrontRow(OrderSide.Prefix)..];
        var suffixFront = level.Rows(leaf)[FrontRow(OrderSide.Suffix)..];
        float makespan = 0;
        for (var machine = 0; machine < Shop.MachineCount; machine++)
        {
            makespan = float.MaxNative(makespan, prefixFront[machine] + suffixFront[machine]);
        }

        return makespan;
    }

    /// <summary>All jobs, mixed so that the first ones are a fair sample however the input is sorted.</summary>
    private static int[] ScatteredJobs(int count)
    {
        int[] jobs = [.. Enumerable.Range(0, count)];
        var keys = Array.ConvertAll(jobs, job => (int)((uint)job * GoldenRatioMultiplier));
        Array.Sort(keys, jobs);
        return jobs;
    }

    /// <summary>Where a side's front starts among a node's rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FrontRow(OrderSide side) => RowsPerSide * (int)side * Shop.RowLength;

    /// <summary>Where a side's idle times start among a node's rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IdleRow(OrderSide side) => FrontRow(side) + Shop.RowLength;

    /// <summary>Fills <see cref="_bounds"/> for a node, and returns the largest.</summary>
    /// <param name="rows">The node's rows.</param>
    /// <param name="idleCost">Gets the node's weighted idle time, which is summed in the same loop.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float ComputeBounds(Span<float> rows, out float idleCost)
    {
        ref var prefixIdleRow = ref rows[IdleRow(OrderSide.Prefix)];
        ref var suffixIdleRow = ref rows[IdleRow(OrderSide.Suffix)];
        ref var prefixWeights = ref _guide.IdleWeights(OrderSide.Prefix);
        ref var suffixWeights = ref _guide.IdleWeights(OrderSide.Suffix);
        ref var loads = ref _loads[0];
        ref var bounds = ref _bounds[0];
        var rowLength = (nuint)Shop.RowLength;

        var largestBounds = Vector256<float>.Zero;
        var idleCosts = Vector256<float>.Zero;
        for (nuint machine = 0; machine < rowLength; machine += RowMath.VectorLength)
        {
            var prefixIdle = Vector256.LoadUnsafe(in prefixIdleRow, machine);
            var suffixIdle = Vector256.LoadUnsafe(in suffixIdleRow, machine);
            var bound = Vector256.LoadUnsafe(in loads, machine) + prefixIdle + suffixIdle;
            bound.StoreUnsafe(ref bounds, machine);
            largestBounds = Vector256.MaxNative(largestBounds, bound);

            var prefixCost = prefixIdle * Vector256.LoadUnsafe(in prefixWeights, machine);
            var suffixCost = suffixIdle * Vector256.LoadUnsafe(in suffixWeights, machine);
            idleCosts += prefixCost + suffixCost;
        }

        idleCost = RowMath.Sum(idleCosts);
        return RowMath.Max(largestBounds);
    }

    /// <summary>Fills <see cref="_idleWeights"/> from <see cref="_bounds"/>.</summary>
    /// <remarks>
    /// A child's own soft maximum would cost an exponential for each machine, so it is estimated to first order. More
    /// idle time on a machine raises it by that machine's share of the parent's sum of exponentials. That share is
    /// added to the guide's weight for the machine.
    /// </remarks>
    /// <returns>The sum over the machines of <c>exp(sharpness · (bound − largest bound))</c>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float ComputeIdleWeights(float largestBound)
    {
        var guide = _guide;
        ref var bounds = ref _bounds[0];
        ref var weights = ref _idleWeights[0];
        ref var guideWeights = ref guide.IdleWeights(guide.Side);
        var rowLength = (nuint)Shop.RowLength;

        // The row of weights first holds the exponentials.
        var sums = Vector256<float>.Zero;
        for (nuint machine = 0; machine < rowLength; machine += RowMath.VectorLength)
        {
            var belowLargest = Vector256.LoadUnsafe(in bounds, machine) - Vector256.Create(largestBound);
            var exponential = RowMath.Exp(belowLargest * guide.Sharpness);
            exponential.StoreUnsafe(ref weights, machine);
            sums += exponential;
        }

        var sumOfExponentials = RowMath.Sum(sums);
        var weightPerExponential = guide.SoftMaxWeight / sumOfExponentials;
        for (nuint machine = 0; machine < rowLength; machine += RowMath.VectorLength)
        {
            var ofSoftMax = Vector256.LoadUnsafe(in weights, machine) * weightPerExponential;
            var weight = ofSoftMax + Vector256.LoadUnsafe(in guideWeights, machine);
            weight.StoreUnsafe(ref weights, machine);
        }

        return sumOfExponentials;
    }
}
