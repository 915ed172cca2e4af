using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Prices the positions of one job under any rules and objective. The evaluator lays down the prefixes; a lane is a position, and does as the evaluator would from there.</summary>
internal sealed class RuleInsertion<T, TLanes> : SingleMoves<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly ShopRules _rules;
    private readonly bool _isMakespan;
    private readonly Evaluator[] _prefixes;
    private readonly Aligned<T> _costs;
    private readonly Aligned<T> _ready;
    private readonly int[][] _routes;

    /// <summary>For each prefix and machine, the position of the last job there, or −1. Only setups need it.</summary>
    private readonly int[] _lastPositions;

    public RuleInsertion(Instance instance, Objective objective)
        : base(instance, objective)
    {
        (_rules, _isMakespan) = (SupportedRules.InEffect(instance), objective == Objective.Makespan);
        _prefixes = [.. Enumerable.Range(0, instance.JobCount + 1).Select(_ => new Evaluator(instance, objective))];
        (_costs, _ready) = (
            new(instance.JobCount + 1 + LaneChoice.MostLanes),
            new(instance.MachineCount * TLanes.Count)
        );
        int[] everyMachine = [.. Enumerable.Range(0, instance.MachineCount)];
        _routes =
        [
            .. Enumerable
                .Range(0, instance.JobCount)
                .Select(job =>
                    Has(ShopRules.SkipZeros)
                        ? Array.FindAll(everyMachine, machine => instance.Visits(job, machine))
                        : everyMachine
                ),
        ];
        _lastPositions = new int[Has(ShopRules.Setups) ? (instance.JobCount + 1) * instance.MachineCount : 0];
        Array.Fill(_lastPositions, -1);
        Heads.Set(0, _prefixes[0].Front);
        _costs[0] = T.CreateTruncating(_prefixes[0].Cost);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override (int Position, long Cost) BestPosition(
        int job,
        int best,
        long? known,
        CancellationToken cancellation
    )
    {
        UpdatePrefixes();
        var least = known ?? long.MaxValue;
        for (
            var first = Count / TLanes.Count * TLanes.Count;
            first >= 0 && (least == long.MaxValue || !cancellation.IsCancellationRequested);
            first -= TLanes.Count
        )
        {
            if (TryPrice(job, first, least, out var lanes))
            {
                var costs = Spill(lanes, Count + 1 - first);
                for (var lane = costs.Length - 1; lane >= 0; lane--)
                {
                    (best, least) =
                        long.CreateTruncating(costs[lane]) <= least
                            ? (first + lane, long.CreateTruncating(costs[lane]))
                            : (best, least);
                }
            }
        }

        return (best, least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Has(ShopRules rule) => (_rules & rule) != 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdatePrefixes()
    {
        var machines = Instance.MachineCount;
        for (var position = UnchangedAtStart; position < Count; position++)
        {
            var next = _prefixes[position + 1];
            next.CopyFrom(_prefixes[position]);
            next.Append(Jobs[position]);
            Heads.Set(position + 1, next.Front);
            _costs[position + 1] = T.CreateTruncating(next.Cost);
            if (Has(ShopRules.Setups))
            {
                Array.Copy(_lastPositions, position * machines, _lastPositions, (position + 1) * machines, machines);
                foreach (var machine in _routes[Jobs[position]])
                {
                    _lastPositions[((position + 1) * machines) + machine] = position;
                }
            }
        }

        UnchangedAtStart = Count;
    }

    /// <summary>The costs with the job at each position from the first on; false once all are known to pass a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPrice(int job, int first, long limit, out TLanes costs)
    {
        var (places, lanes) = (PositionsFrom(first), Math.Min(TLanes.Count, Count + 1 - first));
        LoadPrefixes(job, first, lanes);
        costs = Charge(job, TLanes.Load(in _costs[first], 0), Place(job, TLanes.Below(default, All(1))));

        // Without setups a new job makes no other end sooner, so those still to come cost at least what they did.
        var (everyLane, isMonotone) = (ulong.MaxValue >> (64 - lanes), !Has(ShopRules.Setups) && !_isMakespan);
        var order = Jobs;
        for (var position = first; position < order.Length; position++)
        {
            var room = limit - (isMonotone ? _prefixes[Count].Cost - _prefixes[position].Cost : 0);
            if (
                position >= first + lanes - 1
                && (
                    room < 0
                    || (TLanes.LessThan(TLanes.Broadcast(T.CreateSaturating(room)), costs) & everyLane) == everyLane
                )
            )
            {
                return false;
            }

            if (Has(ShopRules.Setups))
            {
                SetUp(job, position, places);
            }

            var isAfter = TLanes.Below(places, All(position + 1));
            costs = TLanes.Select(isAfter, Charge(order[position], costs, Place(order[position], isAfter)), costs);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes Charge(int job, TLanes costs, TLanes end) =>
        _isMakespan
            ? TLanes.Max(costs, end)
            : costs + ((TLanes.Max(end, All(Dues[job])) - All(Dues[job])) * All(Weights[job])) + All(Overdue[job]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadPrefixes(int job, int first, int lanes)
    {
        for (var machine = 0; machine < Instance.MachineCount; machine++)
        {
            TLanes.Store(
                TLanes.Load(in Heads.At(first, Count), machine * Heads.Stride),
                ref Front[0],
                machine * TLanes.Count
            );
        }

        for (var lane = 0; Has(ShopRules.Setups) && lane < lanes; lane++)
        {
            var prefix = _prefixes[first + lane];
            var setups = Instance.SetupTicksBetween(first + lane == 0 ? -1 : Jobs[first + lane - 1], job);
            foreach (var machine in _routes[job])
            {
                _ready[(machine * TLanes.Count) + lane] = T.CreateTruncating(
                    prefix.Front[machine]
                        + (Has(ShopRules.SkipZeros) ? prefix.SetupTicksFor(job, machine) : setups[machine])
                );
            }
        }
    }

    /// <summary>When each machine is ready for the job at a position. Its last job is the new one in the lanes where no other has visited it since.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetUp(int job, int position, TLanes places)
    {
        var (next, before, isNew) = (Jobs[position], int.MinValue, default(TLanes));
        ReadOnlySpan<long> afterNew = Instance.SetupTicksBetween(job, next),
            afterOld = [],
            times = Instance.TimesOf(job);
        ref T front = ref Front[0],
            ready = ref _ready[0];
        var lasts = _lastPositions.AsSpan(position * times.Length, times.Length);
        foreach (var machine in _routes[next])
        {
            if (lasts[machine] != before)
            {
                before = lasts[machine];
                afterOld = Instance.SetupTicksBetween(before < 0 ? -1 : Jobs[before], next);
                isNew = TLanes.Below(All(before + 1), places + All(1));
            }

            var setup =
                times[machine] == 0 && Has(ShopRules.SkipZeros)
                    ? All(afterOld[machine])
                    : TLanes.Select(isNew, All(afterNew[machine]), All(afterOld[machine]));
            TLanes.Store(TLanes.Load(in front, machine * TLanes.Count) + setup, ref ready, machine * TLanes.Count);
        }
    }

    /// <summary>Moves the fronts of the lanes in a mask, and returns the job's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes Place(int job, TLanes mask)
    {
        ref T front = ref Front[0],
            ready = ref Has(ShopRules.Setups) ? ref _ready[0] : ref front,
            times = ref TimesOf(job);
        var (route, now, isBlocking) = (_routes[job], All(Instance.ReleaseTick(job)), Has(ShopRules.Blocking));
        if (Has(ShopRules.NoWait))
        {
            // The latest end that any machine asks for, and back from there to the start.
            foreach (var machine in route)
            {
                now =
                    TLanes.Max(now, TLanes.Load(in ready, machine * TLanes.Count))
                    + TLanes.Broadcast(Unsafe.Add(ref times, machine));
            }

            now -= All(Instance.JobLengths[job]);
        }

        for (var step = 0; step < route.Length; step++)
        {
            nint cell = route[step] * TLanes.Count;
            now = TLanes.Max(now, TLanes.Load(in ready, cell)) + TLanes.Broadcast(Unsafe.Add(ref times, route[step]));
            var leave =
                isBlocking && step + 1 < route.Length
                    ? TLanes.Max(now, TLanes.Load(in ready, route[step + 1] * TLanes.Count))
                    : now;
            TLanes.Store(TLanes.Select(mask, leave, TLanes.Load(in front, cell)), ref front, cell);
        }

        return now;
    }
}
