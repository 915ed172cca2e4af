using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Beam search for weighted completion time, from the front.</summary>
/// <remarks>
/// A node's one row is when each machine is free. Its sums are its cost, the weight that it has placed, and the weight times the length
/// that it has placed. Smith's cost of its open jobs is counted afresh in each level, over the jobs that have a slot.
/// </remarks>
internal sealed class WeightedPass : BeamPass
{
    private readonly WeightedKernel.Runner _kernel;
    private readonly WeightedGuide _guide;
    private readonly Aligned<float> _weights;
    private readonly Aligned<float> _reliefs;
    private readonly Entry[] _inOrder;
    private int _entries;
    private double _waitingWeight;
    private double? _firstRank;

    public WeightedPass(RealShop shop, int vectorBits)
        : base(shop, Objective.WeightedCompletion, shop.Row)
    {
        var slots = Bits.RoundUp(shop.Jobs, LaneChoice.MostLanes);
        (_kernel, _guide, _weights, _reliefs, _inOrder) = (
            WeightedKernel.For(vectorBits),
            new WeightedGuide(shop),
            new(slots),
            new(slots),
            new Entry[shop.Jobs]
        );
    }

    public override int MostSlots => WeightedGuide.MostSlots;

    protected override int[] Start(Jitter jitter, long incumbent)
    {
        _guide.Start(jitter);
        (_entries, _waitingWeight) = (0, Shop.Instance.TotalWeight);
        return _guide.SmithOrder;
    }

    protected override void StartLevel(int depth, ReadOnlySpan<int> newcomers)
    {
        var weights = Shop.Instance.Weights;
        var kept = 0;
        for (var index = 0; index < _entries; index++)
        {
            if (Bits.Has(Slots.Set, _inOrder[index].Job))
            {
                _inOrder[kept++] = _inOrder[index];
            }
            else
            {
                _guide.Close(_inOrder[index].Job);
            }
        }

        _entries = kept;
        foreach (var job in newcomers)
        {
            _inOrder[_entries++] = new Entry
            {
                Job = job,
                Weight = weights[job],
                Time = _guide.Times[job],
                Price = _guide.PriceOf(job),
            };
            _waitingWeight -= weights[job];
        }

        foreach (ref var entry in _inOrder.AsSpan(0, _entries))
        {
            _weights[entry.Slot = Slots.SlotOf(entry.Job)] = entry.Weight;
        }

        _guide.StartLevel(depth);
        _firstRank = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Rank(Level level, int node, float threshold)
    {
        ReadOnlySpan<ulong> open = level.Open(node);
        ReadOnlySpan<double> sums = level.Sums(node);
        var (openWeight, crowding) = (Shop.Instance.TotalWeight - sums[1], _guide.Crowding);
        ref var reliefs = ref _reliefs[0];

        // On one machine in Smith's order, a job waits for those before it and holds up those after it.
        float before = 0,
            after = (float)openWeight;
        double smith = 0;
        foreach (ref readonly var entry in _inOrder.AsSpan(0, _entries))
        {
            var mask = -(int)((open[entry.Job >> 6] >> entry.Job) & 1);
            var weight = BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits(entry.Weight) & mask);
            before += BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits(entry.Time) & mask);
            after -= weight;
            var own = weight * before;
            smith += own;
            Unsafe.Add(ref reliefs, entry.Slot) = (crowding * (own + (entry.Time * after))) + entry.Price;
        }

        // Ranks are kept near zero, where floats are finest.
        var free = level.Reals(node)[..Shop.Machines];
        var rank = sums[0] - sums[2] + (openWeight * free[0]) + (crowding * (smith + (_waitingWeight * before)));
        var parent = new WeightedNode
        {
            Free = free,
            Shares = _guide.Shares,
            Weights = ref _weights[0],
            Reliefs = ref reliefs,
            Rank = (float)(rank - (_firstRank ??= rank)),
            OpenWeight = (float)openWeight,
        };
        _kernel(in parent, Slots.Times, Slots.Count, threshold, ref Ranks[0], Chosen);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Build(Level next, int node, Level above, int parent, int job)
    {
        ReadOnlySpan<float> times = Shop.TimesOf(job),
            before = above.Reals(parent)[..times.Length];
        var after = next.Reals(node)[..times.Length];
        float end = 0;
        for (var machine = 0; machine < times.Length; machine++)
        {
            after[machine] = end = float.MaxNative(end, before[machine]) + times[machine];
        }

        Span<double> was = above.Sums(parent),
            sums = next.Sums(node);
        double weight = Shop.Instance.Weights[job];
        (sums[0], sums[1], sums[2]) = (was[0] + (weight * end), was[1] + weight, was[2] + _guide.PriceOf(job));
    }

    protected override bool IsAtBack(int depth) => false;

    protected override double CostOf(Level level, int leaf) => level.Sums(leaf)[0];

    /// <summary>A job that has a slot.</summary>
    private struct Entry
    {
        public int Job;
        public int Slot;
        public float Weight;
        public float Time;
        public float Price;
    }
}
