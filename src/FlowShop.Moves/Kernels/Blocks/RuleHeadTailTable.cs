using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The heads, or the tails, of an order under blocking, setups, releases and frozen jobs.</summary>
/// <remarks>
/// <para>
/// The heads of the first jobs are the ticks at which they have left each machine. Tails are the heads of the mirrored
/// shop, in which the jobs and the machines come last first. In the mirror a job's release becomes a delivery time,
/// which must pass after the job has left its last machine.
/// </para>
/// <para>
/// So one piece of code serves both. Words such as "first", "before" and "next" mean as seen from this table's end of
/// the order. There is a row for each number of jobs from that end, laid out as in <see cref="JobTables{T}"/>.
/// </para>
/// </remarks>
internal sealed class RuleHeadTailTable<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly JobTables<T> _tables;
    private readonly bool _isBlocking;
    private readonly T[] _rows;
    private readonly long[] _latestDeliveries;

    public RuleHeadTailTable(Instance shop, JobTables<T> tables, bool holdsTails)
    {
        _tables = tables;
        _isBlocking = shop.Rules.HasFlag(ShopRules.Blocking);
        Direction = holdsTails ? -1 : 1;
        FirstMachine = holdsTails ? shop.MachineCount - 1 : 0;

        var rowCount = shop.JobCount + 2;
        _rows = new T[rowCount * tables.RowLength];
        _latestDeliveries = new long[rowCount];
        if (!holdsTails)
        {
            // Frozen jobs keep the machines busy before the first job.
            Narrowing.Copy(shop.ReadyTicks, _rows.AsSpan(1));
        }
    }

    /// <summary>The step from a machine or a position to the next: 1 for heads, and −1 for tails.</summary>
    public int Direction { get; }

    public int FirstMachine { get; }

    /// <summary>When this many first jobs have left each machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Row(int jobCount) => ref _rows[(jobCount * _tables.RowLength) + 1];

    /// <summary>When this many first jobs have all been delivered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LatestDelivery(int jobCount) => _latestDeliveries[jobCount];

    /// <summary>The tick before which a job cannot start. The mirrored shop has no releases.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Release(int job) => Direction > 0 ? _tables.Releases[job] : 0;

    /// <summary>The time from a job's end to its delivery. Only the mirrored shop has any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long DeliveryTime(int job) => Direction > 0 ? 0 : _tables.Releases[job];

    /// <summary>The row of the setups between a job of one family and the next job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Setups(int family, int nextFamily) =>
        ref Direction > 0 ? ref _tables.Setups(family, nextFamily) : ref _tables.Setups(nextFamily, family);

    /// <summary>Recomputes the table for an order. The rows of its first <c>unchanged</c> jobs are kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(ReadOnlySpan<int> order, int unchanged)
    {
        for (var done = unchanged; done < order.Length; done++)
        {
            var position = Direction > 0 ? done : order.Length - 1 - done;
            var familyBefore = _tables.FamilyAt(order, position - Direction);
            var delivery = Append(order[position], familyBefore, done, ref Row(done + 1));
            _latestDeliveries[done + 1] = Math.Max(_latestDeliveries[done], delivery);
        }
    }

    /// <summary>Schedules a job after the first jobs, and returns when it is delivered.</summary>
    /// <param name="job">The job.</param>
    /// <param name="familyBefore">The family of the job before it.</param>
    /// <param name="jobsBefore">How many jobs come before it.</param>
    /// <param name="leaveTicks">A row that receives when the job leaves each machine.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Append(int job, int familyBefore, int jobsBefore, ref T leaveTicks)
    {
        ref var front = ref Row(jobsBefore);
        ref var times = ref _tables.Times(job);
        ref var setups = ref Setups(familyBefore, _tables.FamilyOf(job));
        nint direction = Direction;
        nint machine = FirstMachine;
        nint machines = _tables.RowLength - 2;

        var now = Bits.Max(Release(job), ReadyTick(ref front, ref setups, machine));
        if (_isBlocking)
        {
            // The job leaves a machine once the next is ready. After the last machine come zeros, so the job leaves
            // that one as soon as it ends.
            for (var machinesLeft = machines; machinesLeft > 0; machinesLeft--)
            {
                var end = now + JobTables<T>.Read(ref times, machine);
                now = Bits.Max(end, ReadyTick(ref front, ref setups, machine + direction));
                Unsafe.Add(ref leaveTicks, machine) = T.CreateTruncating(now);
                machine += direction;
            }
        }
        else
        {
            for (var machinesLeft = machines; machinesLeft > 0; machinesLeft--)
            {
                var start = Bits.Max(now, ReadyTick(ref front, ref setups, machine));
                now = start + JobTables<T>.Read(ref times, machine);
                Unsafe.Add(ref leaveTicks, machine) = T.CreateTruncating(now);
                machine += direction;
            }
        }

        return now + DeliveryTime(job);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ReadyTick(ref T front, ref T setups, nint machine) =>
        JobTables<T>.Read(ref front, machine) + JobTables<T>.Read(ref setups, machine);
}
