using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowShop.Plugins.Search;

/// <summary>Beam search for the makespan, from both ends by turns.</summary>
/// <remarks>
/// A node has four rows: for the front and then the back, when that end has done with each machine and how long it left it idle.
/// Its one sum is the prices of its jobs. Rows are worked on eight floats at a time on every machine, so that sums round alike everywhere.
/// </remarks>
internal sealed class MakespanPass : BeamPass
{
    private readonly MakespanKernel.Runner _kernel;
    private readonly Aligned<float> _loads;
    private readonly Aligned<float> _bounds;
    private readonly Aligned<float> _weights;
    private readonly Aligned<float> _prices;
    private readonly MakespanGuide _guide;
    private readonly int[] _queue;
    private float _ceiling;
    private double? _firstRank;

    public MakespanPass(RealShop shop, int vectorBits)
        : base(shop, Objective.Makespan, 4 * shop.Row)
    {
        (_kernel, _guide) = (MakespanKernel.For(vectorBits), new MakespanGuide(shop));
        (_loads, _bounds, _weights, _prices) = (
            new(shop.Row),
            new(shop.Row),
            new(shop.Row),
            new(Bits.RoundUp(shop.Jobs, LaneChoice.MostLanes))
        );

        // Scattered by the golden ratio, so that the jobs with slots are a fair sample however the input is sorted.
        _queue = [.. Enumerable.Range(0, shop.Jobs)];
        Array.Sort(Array.ConvertAll(_queue, job => (int)((uint)job * 0x9E3779B9)), _queue);
        for (var machine = 0; machine < shop.Row; machine++)
        {
            _loads[machine] = machine < shop.Machines ? shop.Instance.MachineLoads[machine] : -1e30f;
        }
    }

    /// <summary>Awkward jobs collect in the slots, so there are as many as a narrowest pass of about a second allows.</summary>
    public override int MostSlots => (int)Math.Clamp(1e10 / Shop.Jobs / (Shop.Machines + 16), 256, int.MaxValue / 2);

    protected override int[] Start(Jitter jitter, long incumbent)
    {
        _guide.Start(jitter);
        var doubt = Shop.Doubt(incumbent + Shop.Instance.TrivialBound);
        _ceiling = doubt == 0 ? incumbent : (float)(incumbent + (doubt * (incumbent + Shop.Instance.TrivialBound)));
        return _queue;
    }

    protected override void StartLevel(int depth, ReadOnlySpan<int> newcomers)
    {
        _guide.StartLevel(depth);
        _guide.Price(Slots.Jobs, _prices.Slice(0, Slots.Count));
        _firstRank = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Rank(Level level, int node, float threshold)
    {
        var (guide, row, end) = (_guide, (nuint)Shop.Row, _guide.AtBack ? 1 : 0);
        var reals = level.Reals(node);
        ref float frontIdle = ref reals[(int)row],
            backIdle = ref reals[3 * (int)row],
            bounds = ref _bounds[0],
            weights = ref _weights[0],
            loads = ref _loads[0];
        ref float frontWeights = ref guide.IdleWeights(0),
            backWeights = ref guide.IdleWeights(1),
            ownWeights = ref guide.IdleWeights(end);
        Vector256<float> highest = default,
            idleCost = default,
            shares = default;
        for (nuint machine = 0; machine < row; machine += RealShop.RowStep)
        {
            Vector256<float> front = Vector256.LoadUnsafe(in frontIdle, machine),
                back = Vector256.LoadUnsafe(in backIdle, machine),
                bound = Vector256.LoadUnsafe(in loads, machine) + front + back;
            bound.StoreUnsafe(ref bounds, machine);
            highest = Vector256.MaxNative(highest, bound);
            idleCost +=
                (front * Vector256.LoadUnsafe(in frontWeights, machine))
                + (back * Vector256.LoadUnsafe(in backWeights, machine));
        }

        var top = Rows.Max(highest);
        for (nuint machine = 0; machine < row; machine += RealShop.RowStep)
        {
            var share = Rows.Exp((Vector256.LoadUnsafe(in bounds, machine) - Vector256.Create(top)) * guide.Sharpness);
            share.StoreUnsafe(ref weights, machine);
            shares += share;
        }

        // A child's soft maximum is taken to first order: each machine's idle time counts by the machine's share in the parent's.
        var total = Rows.Sum(shares);
        for (nuint machine = 0; machine < row; machine += RealShop.RowStep)
        {
            (
                (Vector256.LoadUnsafe(in weights, machine) * (guide.SoftWeight / total))
                + Vector256.LoadUnsafe(in ownWeights, machine)
            ).StoreUnsafe(ref weights, machine);
        }

        // Ranks are kept near zero, where floats are finest.
        var rank =
            ((double)(guide.SoftWeight + guide.BoundWeight) * top)
            + (guide.SoftWeight * MathF.Log(total) / guide.Sharpness)
            + Rows.Sum(idleCost)
            - level.Sums(node)[0];
        var parent = new MakespanNode
        {
            Free = reals.Slice(2 * end * (int)row, Shop.Machines),
            Bounds = _bounds.Slice(0, Shop.Machines),
            Weights = _weights.Slice(0, Shop.Machines),
            AtBack = guide.AtBack,
            Rank = (float)(rank - (_firstRank ??= rank)),
            Bound = top,
            BoundWeight = guide.BoundWeight,
            Ceiling = _ceiling,
        };
        _kernel(in parent, Slots.Times, Slots.Count, ref _prices[0], threshold, ref Ranks[0], Chosen);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Build(Level next, int node, Level above, int parent, int job)
    {
        var (row, own) = (Shop.Row, _guide.AtBack ? 2 * Shop.Row : 0);
        Span<float> before = above.Reals(parent),
            after = next.Reals(node);
        ref float wasFree = ref before[own],
            wasIdle = ref before[own + row],
            free = ref after[own],
            idle = ref after[own + row];
        ref var times = ref Unsafe.AsRef(in Shop.TimesOf(job)[0]);
        Rows.Copy(in before[0], ref after[0], before.Length);
        float end = 0;
        for (
            nint left = Shop.Machines, step = _guide.AtBack ? -1 : 1, machine = _guide.AtBack ? left - 1 : 0;
            left > 0;
            left--, machine += step
        )
        {
            var start = float.MaxNative(end, Unsafe.Add(ref wasFree, machine));
            Unsafe.Add(ref idle, machine) =
                Unsafe.Add(ref wasIdle, machine) + (start - Unsafe.Add(ref wasFree, machine));
            Unsafe.Add(ref free, machine) = end = start + Unsafe.Add(ref times, machine);
        }

        next.Sums(node)[0] = above.Sums(parent)[0] + _prices[Slots.SlotOf(job)];
    }

    protected override bool IsAtBack(int depth) => _guide.IsAtBack(depth);

    protected override double CostOf(Level level, int leaf)
    {
        var reals = level.Reals(leaf);
        float makespan = 0;
        for (var machine = 0; machine < Shop.Machines; machine++)
        {
            makespan = float.MaxNative(makespan, reals[machine] + reals[(2 * Shop.Row) + machine]);
        }

        return makespan;
    }
}
