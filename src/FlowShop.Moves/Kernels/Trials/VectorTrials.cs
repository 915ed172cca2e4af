using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>A trial order in each lane of a vector. A mask picks the lanes that get the next job.</summary>
internal sealed class VectorTrials<T, TLanes> : ITrials
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly Instance _instance;
    private readonly bool _hasSetups;
    private readonly VectorObjective<T, TLanes> _formula;
    private readonly RuleLanes<T, TLanes> _lanes;

    /// <summary>The lanes' numbers: 0, 1, 2 and so on.</summary>
    private readonly Aligned<T> _numbers = new(TLanes.Count);

    private readonly Aligned<T> _costs = new(TLanes.Count);

    public VectorTrials(Instance instance, Objective objective)
    {
        _instance = instance;
        _hasSetups = instance.Rules.HasFlag(ShopRules.Setups);
        _formula = new VectorObjective<T, TLanes>(instance, objective);

        var fronts = new Aligned<T>(instance.MachineCount * TLanes.Count);
        _lanes = new RuleLanes<T, TLanes>(instance, Narrowing.TimesOf<T>(instance), fronts);
        for (var lane = 0; lane < TLanes.Count; lane++)
        {
            _numbers[lane] = T.CreateTruncating(lane);
        }
    }

    public int Count => TLanes.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(Evaluator prefix)
    {
        var front = prefix.Front;
        for (var machine = 0; machine < front.Length; machine++)
        {
            TLanes.Store(Broadcast(front[machine]), ref _lanes.Fronts[0], machine * TLanes.Count);
        }

        TLanes.Store(Broadcast(prefix.Cost), ref _costs[0], 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AppendTo(int trial, int job, int jobBefore) => Append(job, jobBefore, LanesFrom(trial, trial + 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AppendToAllBut(int first, int end, int job, int jobBefore)
    {
        var everyLane = LanesBelow(TLanes.Count);
        Append(job, jobBefore, TLanes.Select(LanesFrom(first, end), default, everyLane));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyCostsTo(Span<long> costs)
    {
        for (var lane = 0; lane < Math.Min(TLanes.Count, costs.Length); lane++)
        {
            costs[lane] = long.CreateTruncating(_costs[lane]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Broadcast(long value) => TLanes.Broadcast(T.CreateTruncating(value));

    /// <summary>The mask of the lanes from first up to end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes LanesFrom(int first, int end) => TLanes.Select(LanesBelow(first), default, LanesBelow(end));

    /// <summary>
    /// The mask of the lanes below a number. It is clamped, because the lanes may be unsigned and narrow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes LanesBelow(int end) =>
        TLanes.LessThanMask(TLanes.Load(in _numbers[0], 0), Broadcast(Math.Clamp(end, 0, TLanes.Count)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(int job, int jobBefore, TLanes mask)
    {
        if (_hasSetups)
        {
            SetUp(_instance.SetupTicksBetween(jobBefore, job));
        }

        var ends = _lanes.Append(job, mask);
        var costs = TLanes.Load(in _costs[0], 0);
        TLanes.Store(TLanes.Select(mask, _formula.CostWith(costs, job, ends), costs), ref _costs[0], 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetUp(ReadOnlySpan<long> setups)
    {
        ref var fronts = ref _lanes.Fronts[0];
        ref var ready = ref _lanes.ReadyAfterSetups[0];
        for (var machine = 0; machine < setups.Length; machine++)
        {
            var cell = machine * TLanes.Count;
            TLanes.Store(TLanes.Load(in fronts, cell) + Broadcast(setups[machine]), ref ready, cell);
        }
    }
}
