using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace FlowShop.Moves;

/// <summary>The lanes' schedules during one sweep of a <see cref="BlockMovePricer{T, TLanes}"/>.</summary>
/// <remarks>
/// <para>
/// Each lane carries a block past one job after another. The jobs "behind" the block are those on the side that it
/// moves away from, and the lane keeps their front. Passing a job takes three steps. The job is added to that front.
/// The block is scheduled after it. The front after the block is joined with the tails of the jobs that still lie
/// ahead, which gives the makespan.
/// </para>
/// <para>
/// The comments describe a sweep towards the end of the order. A sweep towards the start is the same in the mirrored
/// shop; see <see cref="RuleHeadTailTable{T}"/>. The table called <c>behind</c> holds the heads in the first case and
/// the tails in the second. A job is "delivered" at its end plus its delivery time, which is 0 except in the mirrored
/// shop.
/// </para>
/// </remarks>
internal sealed partial class BlockLanes<T, TLanes>(
    Instance shop,
    JobTables<T> jobTables,
    PositionTables<T, TLanes> positionTables
)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly bool _isBlocking = shop.Rules.HasFlag(ShopRules.Blocking);
    private readonly int _machines = shop.MachineCount;

    // Each has a vector for each machine, between two vectors of zeros.
    private readonly Aligned<T> _frontsBeforeBlock = new(jobTables.RowLength * TLanes.Count);
    private readonly Aligned<T> _frontsAfterBlock = new(jobTables.RowLength * TLanes.Count);

    /// <summary>For each lane, when all the jobs behind its block have been delivered.</summary>
    private readonly Aligned<T> _latestDeliveries = new(TLanes.Count);

    private ref T FrontsBeforeBlock
    {
        [MethodImpl(AggressiveInlining)]
        get => ref _frontsBeforeBlock[TLanes.Count];
    }

    private ref T FrontsAfterBlock
    {
        [MethodImpl(AggressiveInlining)]
        get => ref _frontsAfterBlock[TLanes.Count];
    }

    /// <summary>Starts a lane from the heads of the jobs before its block.</summary>
    /// <param name="lane">The lane.</param>
    /// <param name="order">The order.</param>
    /// <param name="position">The position just after the block, whose job the lane will pass first.</param>
    /// <param name="blockLength">The jobs in the block.</param>
    /// <param name="behind">The heads.</param>
    [MethodImpl(AggressiveInlining)]
    public void Begin(int lane, ReadOnlySpan<int> order, int position, int blockLength, RuleHeadTailTable<T> behind)
    {
        var direction = behind.Direction;
        var jobsBeforePosition = direction > 0 ? position : order.Length - 1 - position;
        var jobsBeforeBlock = jobsBeforePosition - blockLength;

        // Say the order is A B C D, this lane's block is B C, and D is passed first. The pass adds the setup from C to
        // D in every lane, but in this lane D now follows A. So the front is corrected beforehand: it gains the setup
        // from A to D, and loses that from C to D.
        var passedFamily = jobTables.FamilyAt(order, position);
        var familyBeforeBlock = jobTables.FamilyAt(order, position - ((blockLength + 1) * direction));
        var lastFamilyOfBlock = jobTables.FamilyAt(order, position - direction);
        ref var setupsAcrossGap = ref behind.Setups(familyBeforeBlock, passedFamily);
        ref var setupsInOrder = ref behind.Setups(lastFamilyOfBlock, passedFamily);

        ref var heads = ref behind.Row(jobsBeforeBlock);
        ref var front = ref Unsafe.Add(ref FrontsBeforeBlock, lane);
        nint machines = _machines;
        for (nint machine = 0; machine < machines; machine++)
        {
            var ready = Unsafe.Add(ref heads, machine) + Unsafe.Add(ref setupsAcrossGap, machine);
            Unsafe.Add(ref front, machine * TLanes.Count) = ready - Unsafe.Add(ref setupsInOrder, machine);
        }

        _latestDeliveries[lane] = T.CreateTruncating(behind.LatestDelivery(jobsBeforeBlock));
    }

    /// <summary>
    /// Passes a job in a shop without setups, and returns the makespans with the blocks right after it.
    /// </summary>
    /// <param name="job">The job to pass.</param>
    /// <param name="blockEntry">The position of the first job of the first lane's block.</param>
    /// <param name="blockLength">The jobs in each block.</param>
    /// <param name="behind">The heads.</param>
    /// <param name="rest">The tails of the jobs after the passed one. Their own deliveries are not counted.</param>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public TLanes Pass(int job, int blockEntry, int blockLength, RuleHeadTailTable<T> behind, ref T rest)
    {
        var noSetups = default(Zeros);
        var makespans = AppendPassedJob(job, behind, noSetups);

        ref var fronts = ref FrontsBeforeBlock;
        var blockPosition = blockEntry;
        for (var jobsLeft = blockLength; jobsLeft > 0; jobsLeft--)
        {
            makespans = TLanes.Max(makespans, AppendBlockJob(blockPosition, behind, ref fronts, noSetups));
            blockPosition += behind.Direction;
            fronts = ref FrontsAfterBlock;
        }

        return JoinWithRest(makespans, noSetups, ref rest);
    }

    /// <summary>Does as <see cref="Pass"/> in a shop with setups, for the job at a position of the order.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public TLanes PassWithSetups(
        ReadOnlySpan<int> order,
        int position,
        int blockEntry,
        int blockLength,
        RuleHeadTailTable<T> behind,
        ref T rest
    )
    {
        var direction = behind.Direction;
        var passedFamily = jobTables.FamilyAt(order, position);
        var familyBefore = jobTables.FamilyAt(order, position - direction);
        var intoPassedJob = new SameInEveryLane(ref behind.Setups(familyBefore, passedFamily));
        var makespans = AppendPassedJob(order[position], behind, intoPassedJob);

        var blockPosition = blockEntry;
        var intoBlock = new ByPosition(
            ref positionTables.FamilySetups(passedFamily, isFamilyFirst: direction > 0, blockPosition)
        );
        makespans = TLanes.Max(makespans, AppendBlockJob(blockPosition, behind, ref FrontsBeforeBlock, intoBlock));

        for (var jobsLeft = blockLength - 1; jobsLeft > 0; jobsLeft--)
        {
            // The setups between two neighbours are stored with the one that is later in the order.
            blockPosition += direction;
            var laterPosition = direction > 0 ? blockPosition : blockPosition + 1;
            var inBlock = new ByPosition(ref positionTables.SetupsInOrder(laterPosition));
            makespans = TLanes.Max(makespans, AppendBlockJob(blockPosition, behind, ref FrontsAfterBlock, inBlock));
        }

        var familyAfter = jobTables.FamilyAt(order, position + direction);
        var outOfBlock = new ByPosition(
            ref positionTables.FamilySetups(familyAfter, isFamilyFirst: direction < 0, blockPosition)
        );
        return JoinWithRest(makespans, outOfBlock, ref rest);
    }

    [MethodImpl(AggressiveInlining)]
    private static TLanes Broadcast(long value) => TLanes.Broadcast(T.CreateTruncating(value));

    /// <summary>Adds a job to the jobs behind every lane's block, and returns when all those are delivered.</summary>
    [MethodImpl(AggressiveInlining)]
    private TLanes AppendPassedJob<TSetups>(int job, RuleHeadTailTable<T> behind, TSetups setups)
        where TSetups : IMachineValues, allows ref struct
    {
        var release = Broadcast(behind.Release(job));
        var times = new SameInEveryLane(ref jobTables.Times(job));
        var ends = Append(behind, ref FrontsBeforeBlock, ref FrontsBeforeBlock, release, setups, times);

        var deliveries = ends + Broadcast(behind.DeliveryTime(job));
        var latest = TLanes.Max(TLanes.Load(in _latestDeliveries[0], 0), deliveries);
        TLanes.Store(latest, ref _latestDeliveries[0], 0);
        return latest;
    }

    /// <summary>Schedules one job of each lane's block after some fronts, and returns when it is delivered.</summary>
    [MethodImpl(AggressiveInlining)]
    private TLanes AppendBlockJob<TSetups>(int position, RuleHeadTailTable<T> behind, ref T fronts, TSetups setups)
        where TSetups : IMachineValues, allows ref struct
    {
        // A job's release in the shop counts either as a release or, in the mirror, as a delivery time.
        var shopReleases = TLanes.Load(in positionTables.Release(position), 0);
        var releases = behind.Direction > 0 ? shopReleases : default;
        var times = new ByPosition(ref positionTables.Times(position));
        var ends = Append(behind, ref fronts, ref FrontsAfterBlock, releases, setups, times);

        var deliveryTimes = shopReleases - releases;
        return ends + deliveryTimes;
    }

    /// <summary>
    /// The vector form of <see cref="RuleHeadTailTable{T}.Append"/>. It schedules one job in each lane after the old
    /// fronts, writes the new fronts, and returns when the jobs end. The two fronts may be the same.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private TLanes Append<TSetups, TTimes>(
        RuleHeadTailTable<T> behind,
        ref T oldFronts,
        ref T newFronts,
        TLanes releases,
        TSetups setups,
        TTimes times
    )
        where TSetups : IMachineValues, allows ref struct
        where TTimes : IMachineValues, allows ref struct
    {
        // Three counters follow the machine: its number, its row in the position tables, and its vector in the fronts.
        nint direction = behind.Direction;
        nint machine = behind.FirstMachine;
        var rowStep = direction * positionTables.Stride;
        var row = machine * positionTables.Stride;
        var cellStep = direction * TLanes.Count;
        var cell = machine * TLanes.Count;
        var endCell = cell + (cellStep * _machines);

        var now = releases;
        if (_isBlocking)
        {
            // A job leaves a machine once the next is ready. After the last machine come zeros, so the job leaves that
            // one as soon as it ends.
            now = TLanes.Max(now, TLanes.Load(in oldFronts, cell) + setups[machine, row]);
            ref var nextFronts = ref Unsafe.Add(ref oldFronts, cellStep);
            while (cell != endCell)
            {
                now += times[machine, row];
                machine += direction;
                row += rowStep;

                now = TLanes.Max(now, TLanes.Load(in nextFronts, cell) + setups[machine, row]);
                TLanes.Store(now, ref newFronts, cell);
                cell += cellStep;
            }

            return now;
        }

        while (cell != endCell)
        {
            var start = TLanes.Max(now, TLanes.Load(in oldFronts, cell) + setups[machine, row]);
            now = start + times[machine, row];
            TLanes.Store(now, ref newFronts, cell);

            cell += cellStep;
            machine += direction;
            row += rowStep;
        }

        return now;
    }

    /// <summary>Raises the makespans to the longest path from each lane's block into the jobs after it.</summary>
    [MethodImpl(AggressiveInlining)]
    private TLanes JoinWithRest<TSetups>(TLanes makespans, TSetups setups, ref T rest)
        where TSetups : IMachineValues, allows ref struct
    {
        ref var fronts = ref FrontsAfterBlock;
        nint machines = _machines;
        nint stride = positionTables.Stride;
        nint row = 0;
        for (nint machine = 0; machine < machines; machine++)
        {
            var ready = TLanes.Load(in fronts, machine * TLanes.Count) + setups[machine, row];
            makespans = TLanes.Max(makespans, ready + TLanes.Broadcast(Unsafe.Add(ref rest, machine)));
            row += stride;
        }

        return makespans;
    }
}
