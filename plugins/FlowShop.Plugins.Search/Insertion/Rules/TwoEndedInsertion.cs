using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Taillard's acceleration for the makespan under blocking, setups, releases and frozen jobs: every position of a job in O(jobs × machines).</summary>
internal sealed class TwoEndedInsertion<T, TLanes> : PartialOrder
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private const int Block = LineTables<T>.Block;

    private readonly LineTables<T> _tables;
    private readonly LineEnd<T> _heads;
    private readonly LineEnd<T> _tails;
    private readonly bool _isBlocking;
    private readonly T[] _leaves;
    private readonly Aligned<T> _front;
    private readonly Aligned<T> _positions;
    private readonly Aligned<T> _peaks = new(Block);
    private readonly Aligned<T> _costs = new(Block);
    private readonly Aligned<T> _targets = new(Block);

    public TwoEndedInsertion(Instance instance)
        : base(instance)
    {
        (_tables, _isBlocking) = (new(instance), instance.Rules.HasFlag(ShopRules.Blocking));
        (_heads, _tails) = (new(instance, _tables, isStart: true), new(instance, _tables, isStart: false));
        (_leaves, _front, _positions) = (new T[instance.MachineCount], new(_tables.Width * TLanes.Count), new(instance.JobCount + Block));
    }

    /// <summary>Makes the best move of each block of jobs in turn, and walks on along a plateau.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation)
    {
        var blocks = (Count + Block - 1) / Block;
        for (int block = random.Next(blocks), idle = 0; idle < blocks && !mustStop(); block = (block + 1) % blocks)
        {
            var (first, size) = (block * Block, Math.Min(Block, Count - (block * Block)));
            PriceMoves(first, size, cost);
            var (best, least) = (-1, cost + 1);
            for (int turn = 0, lane = random.Next(size); turn < size; turn++, lane = lane + 1 == size ? 0 : lane + 1)
            {
                (best, least) = long.CreateTruncating(_costs[lane]) < least && _targets[lane] != _positions[first + lane] ? (lane, long.CreateTruncating(_costs[lane])) : (best, least);
            }

            if (best >= 0)
            {
                Insert(int.CreateTruncating(_targets[best]), RemoveAt(int.CreateTruncating(_positions[first + best])));
            }

            (cost, idle) = least < cost ? (least, 0) : (cost, idle + 1);
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override (int Position, long Cost) BestPosition(int job, CancellationToken cancellation)
    {
        Update();
        var (best, least) = (0, long.MaxValue);
        for (var position = 0; position <= Count; position++)
        {
            var makespan = Bits.Max(_tails.Peak(Count - position), _heads.Place(job, _tables.FamilyAt(Jobs, position - 1), position, ref _leaves[0]));
            ref T leaves = ref _leaves[0], setups = ref _tables.Setups(_tables.FamilyOf(job), _tables.FamilyAt(Jobs, position)), tails = ref _tails.Row(Count - position);
            for (nint machine = 0; machine < _leaves.Length && makespan < least; machine++)
            {
                makespan = Bits.Max(makespan, LineEnd<T>.At(ref leaves, machine) + LineEnd<T>.At(ref setups, machine) + LineEnd<T>.At(ref tails, machine));
            }

            (best, least) = makespan < least ? (position, makespan) : (best, least);
        }

        return (best, least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes All(ref T row, nint machine) => TLanes.Broadcast(Unsafe.Add(ref row, machine));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes All(long value) => TLanes.Broadcast(T.CreateTruncating(value));

    private void Update()
    {
        _heads.Update(Jobs, UnchangedAtStart);
        _tails.Update(Jobs, UnchangedAtEnd);
        (UnchangedAtStart, UnchangedAtEnd) = (Count, Count);
    }

    /// <summary>For each job of a block, finds the best other position that costs no more than now. Its target stays its own position if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceMoves(int first, int size, long cost)
    {
        Update();
        for (var position = 0; position < Count; position++)
        {
            _positions[Jobs[position]] = T.CreateTruncating(position);
        }

        for (var lane = 0; lane < size; lane += TLanes.Count)
        {
            TLanes.Store(All(cost), ref _costs[lane], 0);
            TLanes.Store(TLanes.Load(in _positions[first + lane], 0), ref _targets[lane], 0);
            Sweep(first + lane, lane, _heads, _tails);
            Sweep(first + lane, lane, _tails, _heads);
        }
    }

    /// <summary>
    /// Moves jobs away from one end. A lane is a job, by its number, so that its setups are one load. From the job's own position on, the lane keeps the
    /// front of the order without it, and prices it after each job that it passes. Before that the lane holds nothing of use.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(int firstJob, int firstLane, LineEnd<T> near, LineEnd<T> far)
    {
        var order = Jobs;
        var (step, hasBegun) = (near.Step, false);
        TLanes origins = TLanes.Load(in _positions[firstJob], 0), least = TLanes.Load(in _costs[firstLane], 0), targets = TLanes.Load(in _targets[firstLane], 0);
        for (int done = 0, position = step > 0 ? 0 : order.Length - 1; done < order.Length; done++, position += step)
        {
            if (hasBegun)
            {
                TLanes makespan = Pass(firstJob, position, near, ref far.Row(order.Length - 1 - done), All(far.Peak(order.Length - 1 - done))), here = All(position);
                var isNoWorse = TLanes.Select(TLanes.Below(least, makespan), default, step > 0 ? TLanes.Below(origins, here) : TLanes.Below(here, origins));
                (least, targets) = (TLanes.Select(isNoWorse, makespan, least), TLanes.Select(isNoWorse, here, targets));
            }

            if ((uint)(order[position] - firstJob) < TLanes.Count)
            {
                TakeOut(order[position] - firstJob, position, done, near);
                hasBegun = true;
            }
        }

        TLanes.Store(least, ref _costs[firstLane], 0);
        TLanes.Store(targets, ref _targets[firstLane], 0);
    }

    /// <summary>Starts a lane from the jobs before its own. The next pass adds the setup after the lane's job, so the one that bridges its gap is put in and that one taken off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeOut(int lane, int position, int done, LineEnd<T> near)
    {
        var next = _tables.FamilyAt(Jobs, position + near.Step);
        ref T front = ref _front[TLanes.Count + lane], before = ref near.Row(done);
        ref T bridge = ref near.Setups(_tables.FamilyAt(Jobs, position - near.Step), next), usual = ref near.Setups(_tables.FamilyAt(Jobs, position), next);
        for (nint machine = 0; machine < _leaves.Length; machine++)
        {
            Unsafe.Add(ref front, machine * TLanes.Count) = Unsafe.Add(ref before, machine) + Unsafe.Add(ref bridge, machine) - Unsafe.Add(ref usual, machine);
        }

        _peaks[lane] = T.CreateTruncating(near.Peak(done));
    }

    /// <summary>Adds the job at a position to every lane's front, and returns the makespans with the lanes' own jobs right after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes Pass(int firstJob, int position, LineEnd<T> near, ref T rest, TLanes makespan)
    {
        var (job, isForward, family) = (Jobs[position], near.Step > 0, _tables.FamilyAt(Jobs, position));
        ref T front = ref _front[TLanes.Count], times = ref _tables.Times(job), setups = ref near.Setups(_tables.FamilyAt(Jobs, position - near.Step), family), own = ref _tables.TimeBlock(firstJob);
        ref T into = ref _tables.SetupBlock(family, firstJob, isForward), onward = ref _tables.SetupBlock(_tables.FamilyAt(Jobs, position + near.Step), firstJob, !isForward);
        nint step = near.Step, machine = near.FirstMachine, left = _leaves.Length;
        TLanes passed = All(ref _tables.Releases(job, isForward), 0), end = TLanes.Load(in _tables.Releases(firstJob, isForward), 0);
        if (_isBlocking)
        {
            // A job leaves a machine when the next is ready, so the lanes' own jobs are one machine behind.
            passed = TLanes.Max(passed, TLanes.Load(in front, machine * TLanes.Count) + All(ref setups, machine));
            for (; left > 0; left--, machine += step)
            {
                passed = TLanes.Max(passed + All(ref times, machine), TLanes.Load(in front, (machine + step) * TLanes.Count) + All(ref setups, machine + step));
                TLanes.Store(passed, ref front, machine * TLanes.Count);
                end = TLanes.Max(end + TLanes.Load(in own, (machine - step) * Block), passed + TLanes.Load(in into, machine * Block));
                makespan = TLanes.Max(makespan, end + TLanes.Load(in onward, (machine - step) * Block) + All(ref rest, machine - step));
            }

            end += TLanes.Load(in own, (machine - step) * Block);
            makespan = TLanes.Max(makespan, end + TLanes.Load(in onward, (machine - step) * Block) + All(ref rest, machine - step));
        }

        for (; left > 0; left--, machine += step)
        {
            passed = TLanes.Max(passed, TLanes.Load(in front, machine * TLanes.Count) + All(ref setups, machine)) + All(ref times, machine);
            TLanes.Store(passed, ref front, machine * TLanes.Count);
            end = TLanes.Max(end, passed + TLanes.Load(in into, machine * Block)) + TLanes.Load(in own, machine * Block);
            makespan = TLanes.Max(makespan, end + TLanes.Load(in onward, machine * Block) + All(ref rest, machine));
        }

        var peak = TLanes.Max(TLanes.Load(in _peaks[0], 0), passed + All(ref _tables.Releases(job, !isForward), 0));
        TLanes.Store(peak, ref _peaks[0], 0);
        return TLanes.Max(TLanes.Max(makespan, peak), end + TLanes.Load(in _tables.Releases(firstJob, !isForward), 0));
    }
}
