using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The kernel for any combination of rules and any objective.</summary>
/// <remarks>
/// An <see cref="Evaluator"/> schedules each prefix of the order. A lane is a position for the new job. It starts from
/// the prefix before that position, and schedules the new job and the jobs after it just as the evaluator would. So all
/// the positions of a job take up to O(jobs² × machines).
/// </remarks>
internal sealed class RuleInsertion<T, TLanes> : JobByJobKernel<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>Stands for a job, or its position, where there is none: before the first job on a machine.</summary>
    private const int None = -1;

    private readonly ShopRules _rules;
    private readonly RuleLanes<T, TLanes> _lanes;

    /// <summary>For each length, the schedule of that many jobs of the order.</summary>
    private readonly Evaluator[] _prefixes;

    /// <summary>The costs of those prefixes, side by side so that they can be loaded as a vector.</summary>
    private readonly Aligned<T> _prefixCosts;

    /// <summary>For each prefix and machine, the position of the last job there. It is empty without setups.</summary>
    private readonly int[] _lastPositions;

    public RuleInsertion(KernelChoice choice, JobSequence sequence)
        : base(choice, sequence)
    {
        var instance = choice.Instance;
        _rules = SupportedRules.InEffect(instance);
        _lanes = new RuleLanes<T, TLanes>(instance, Times, LaneFronts);

        var prefixCount = instance.JobCount + 1;
        _prefixes = new Evaluator[prefixCount];
        for (var length = 0; length < prefixCount; length++)
        {
            _prefixes[length] = new Evaluator(instance, choice.Objective);
        }

        // A vector may reach past the last prefix.
        _prefixCosts = new Aligned<T>(prefixCount + LaneChoice.MostLanes);
        _lastPositions = Has(ShopRules.Setups) ? new int[prefixCount * instance.MachineCount] : [];
        Array.Fill(_lastPositions, None);

        // Behind frozen jobs, even the empty prefix has busy machines and a cost.
        StorePrefix(length: 0);
    }

    public override long ComputeCost(CancellationToken cancellation)
    {
        UpdatePrefixes();
        return _prefixes[Count].Cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void PriceInsertions(int job, Span<long> costs, CancellationToken cancellation)
    {
        UpdatePrefixes();
        for (var first = 0; first <= Count; first += TLanes.Count)
        {
            cancellation.ThrowIfCancellationRequested();

            // With no limit it prices every lane.
            _ = TryPrice(job, first, limit: UnknownCost, out var laneCosts);
            CopyCosts(laneCosts, addend: 0, costs[first..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement FindBestPlacement(int job, Placement fallback, CancellationToken cancellation)
    {
        UpdatePrefixes();

        var best = fallback;
        for (var first = LastVectorStart; first >= 0; first -= TLanes.Count)
        {
            if (MayGiveUp(best, cancellation))
            {
                break;
            }

            if (TryPrice(job, first, limit: best.Cost, out var costs))
            {
                best = Cheapest(best, costs, first);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Has(ShopRules rule) => (_rules & rule) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int JobAt(int position) => position < 0 ? None : Jobs[position];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdatePrefixes()
    {
        var machines = Instance.MachineCount;
        for (var position = Unchanged.AtStart; position < Count; position++)
        {
            var job = Jobs[position];
            var length = position + 1;
            _prefixes[length].CopyFrom(_prefixes[position]);
            _prefixes[length].Append(job);
            StorePrefix(length);

            if (Has(ShopRules.Setups))
            {
                Array.Copy(_lastPositions, position * machines, _lastPositions, length * machines, machines);
                foreach (var machine in _lanes.Routes[job])
                {
                    _lastPositions[(length * machines) + machine] = position;
                }
            }
        }

        Unchanged.AtStart = Count;
    }

    /// <summary>Copies a prefix's front and cost to the tables from which the lanes load them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StorePrefix(int length)
    {
        var prefix = _prefixes[length];
        Heads.SetHeads(length, prefix.Front);
        _prefixCosts[length] = T.CreateTruncating(prefix.Cost);
    }

    /// <summary>Prices a new job at a vector of positions. Returns false if they all cost more than a limit.</summary>
    /// <param name="job">The new job.</param>
    /// <param name="first">The position of the first lane.</param>
    /// <param name="limit">The highest cost that is still of interest.</param>
    /// <param name="costs">The order's cost with the job at each position.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPrice(int job, int first, long limit, out TLanes costs)
    {
        var newPositions = PositionsFrom(first);
        var laneCount = Math.Min(TLanes.Count, Count + 1 - first);
        var lastNewPosition = first + laneCount - 1;

        StartLanes(job, first, laneCount);
        var everyLane = TLanes.LessThanMask(default, Broadcast(1));
        var prefixCosts = TLanes.Load(in _prefixCosts[first], 0);
        costs = Formula.CostWith(prefixCosts, job, _lanes.Append(job, everyLane));

        // Without setups a new job makes no other end sooner, so the jobs still to come cost at least what they did.
        var canBoundRest = Formula.IsSum && !Has(ShopRules.Setups);
        var usedLanes = FirstLanes(laneCount);
        var order = Jobs;
        for (var position = first; position < order.Length; position++)
        {
            // The bound counts the jobs from this position on. A lane that inserts later has some of them in its prefix
            // cost already, and would count them twice. So the test waits for the last lane's position.
            var leastCostOfRest = canBoundRest ? _prefixes[Count].Cost - _prefixes[position].Cost : 0;
            if (position >= lastNewPosition && AreAllAbove(costs, usedLanes, limit - leastCostOfRest))
            {
                return false;
            }

            if (Has(ShopRules.Setups))
            {
                SetUpForJobAt(position, job, newPositions);
            }

            var followsNewJob = TLanes.LessThanMask(newPositions, Broadcast(position + 1));
            var nextJob = order[position];
            var ends = _lanes.Append(nextJob, followsNewJob);
            costs = TLanes.Select(followsNewJob, Formula.CostWith(costs, nextJob, ends), costs);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreAllAbove(TLanes costs, ulong usedLanes, long limit)
    {
        if (limit < 0)
        {
            return true;
        }

        var lanesAbove = TLanes.LessThanBits(TLanes.Broadcast(T.CreateSaturating(limit)), costs);
        return (lanesAbove & usedLanes) == usedLanes;
    }

    /// <summary>Gives each lane the front of its prefix, and sets its machines up for the new job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartLanes(int newJob, int first, int laneCount)
    {
        LoadLaneFronts(Heads, first);
        if (!Has(ShopRules.Setups))
        {
            return;
        }

        for (var lane = 0; lane < laneCount; lane++)
        {
            var prefix = _prefixes[first + lane];
            var setups = Instance.SetupTicksBetween(JobAt(first + lane - 1), newJob);
            foreach (var machine in _lanes.Routes[newJob])
            {
                // With skipped zeros, the last job on a machine need not be the last job of the prefix.
                var setup = Has(ShopRules.SkipZeros) ? prefix.SetupTicksFor(newJob, machine) : setups[machine];
                _lanes.ReadyAfterSetups[(machine * TLanes.Count) + lane] = T.CreateTruncating(
                    prefix.Front[machine] + setup
                );
            }
        }
    }

    /// <summary>Works out when each machine is ready for the job at a position of the order.</summary>
    /// <remarks>
    /// The setup depends on the machine's last job. In a lane where the new job was the last to visit the machine, that
    /// is the new job. In the other lanes it is the same job as in the order without the new one.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetUpForJobAt(int position, int newJob, TLanes newPositions)
    {
        var job = Jobs[position];
        var setupsAfterNewJob = Instance.SetupTicksBetween(newJob, job);
        var newJobTimes = Instance.TimesOf(newJob);
        var lastPositions = _lastPositions.AsSpan(position * newJobTimes.Length, newJobTimes.Length);
        ref var fronts = ref LaneFronts[0];
        ref var ready = ref _lanes.ReadyAfterSetups[0];

        // Most machines have the same last job, so these are looked up again only when it differs.
        var lastPosition = int.MinValue;
        ReadOnlySpan<long> setupsAfterOldJob = [];
        TLanes isNewJobLast = default;
        foreach (var machine in _lanes.Routes[job])
        {
            if (lastPositions[machine] != lastPosition)
            {
                lastPosition = lastPositions[machine];
                setupsAfterOldJob = Instance.SetupTicksBetween(JobAt(lastPosition), job);

                // One is added on both sides, because the position may be −1 and the lanes may be unsigned.
                isNewJobLast = TLanes.LessThanMask(Broadcast(lastPosition + 1), newPositions + Broadcast(1));
            }

            var setup = Broadcast(setupsAfterOldJob[machine]);
            var newJobVisits = newJobTimes[machine] != 0 || !Has(ShopRules.SkipZeros);
            if (newJobVisits)
            {
                setup = TLanes.Select(isNewJobLast, Broadcast(setupsAfterNewJob[machine]), setup);
            }

            var cell = machine * TLanes.Count;
            TLanes.Store(TLanes.Load(in fronts, cell) + setup, ref ready, cell);
        }
    }
}
