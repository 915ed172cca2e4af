using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>Taillard's heads, or his tails, for each position of an order and each machine.</summary>
/// <remarks>
/// <para>
/// A head is when the jobs before a position free a machine. A tail is how long the jobs from a position on take, from
/// their start on a machine to the end of the schedule. Tails are computed like heads, with jobs and machines reversed.
/// </para>
/// <para>
/// Each machine has a row. In it the values of neighbouring positions lie side by side, so that one load gives a vector
/// whose lanes are positions. Heads are aligned with the start of the row. Tails are aligned with its end, so that the
/// tails of the last jobs stay in place when the order grows or shrinks.
/// </para>
/// </remarks>
internal sealed class HeadTailTable<T>
    where T : unmanaged, IBinaryInteger<T>
{
    /// <summary>A cache line of 64 bytes holds this many of the narrowest values, which have 16 bits.</summary>
    private const int CellsPerCacheLine = 32;

    private readonly Instance _instance;
    private readonly bool _holdsTails;
    private readonly Aligned<T> _table;

    public HeadTailTable(Instance instance, bool holdsTails)
    {
        _instance = instance;
        _holdsTails = holdsTails;

        // A vector may reach past the last position.
        var leastRowLength = instance.JobCount + 2 + LaneChoice.MostLanes;

        // With an odd number of cache lines in a row, the rows do not evict each other from the cache.
        Stride = Bits.RoundUp(leastRowLength, CellsPerCacheLine) | CellsPerCacheLine;
        _table = new Aligned<T>(checked(Stride * instance.MachineCount));
    }

    /// <summary>The distance from one machine's row to the next.</summary>
    public int Stride { get; }

    /// <summary>The first machine's value at a position. The other machines' values follow, a stride apart.</summary>
    /// <remarks>Tails need the order's length, because they are aligned with the end of the row.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(int position, int orderLength) =>
        ref _table[_holdsTails ? _instance.JobCount - orderLength + position : position];

    /// <summary>Stores the heads of a position, which an evaluator has worked out.</summary>
    public void SetHeads(int position, ReadOnlySpan<long> front)
    {
        ref var heads = ref _table[position];
        nint stride = Stride;
        for (var machine = 0; machine < front.Length; machine++)
        {
            Unsafe.Add(ref heads, machine * stride) = T.CreateTruncating(front[machine]);
        }
    }

    /// <summary>Recomputes the table for a shop with no rules.</summary>
    /// <param name="order">The order.</param>
    /// <param name="unchanged">How many of its first jobs, or for tails its last, are as they were.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(ReadOnlySpan<int> order, int unchanged)
    {
        nint direction = _holdsTails ? -1 : 1;
        nint machines = _instance.MachineCount;
        var firstMachine = _holdsTails ? machines - 1 : 0;
        var rowStep = direction * Stride;

        // A job's end on each machine depends on its end on the one before, which leaves the processor waiting. So the
        // jobs are taken in pairs, and the second job fills that wait.
        for (var done = unchanged; done < order.Length; done += 2)
        {
            var position = _holdsTails ? order.Length - 1 - done : done;

            // An odd job left at the end is paired with itself. Both results then go to the same column, and the right
            // one, the first of the pair, is written last.
            var hasPartner = done + 1 < order.Length;
            ref var firstTimes = ref TimesOf(order[position]);
            ref var secondTimes = ref hasPartner ? ref TimesOf(order[position + (int)direction]) : ref firstTimes;
            var secondColumn = hasPartner ? 2 * direction : direction;

            ref var known = ref At(_holdsTails ? position + 1 : position, order.Length);
            long firstEnd = 0;
            long secondEnd = 0;
            var machine = firstMachine;
            var row = firstMachine * Stride;
            for (var machinesLeft = machines; machinesLeft > 0; machinesLeft--)
            {
                var free = long.CreateTruncating(Unsafe.Add(ref known, row));
                firstEnd = Bits.Max(firstEnd, free) + Unsafe.Add(ref firstTimes, machine);
                secondEnd = Bits.Max(secondEnd, firstEnd) + Unsafe.Add(ref secondTimes, machine);
                Unsafe.Add(ref known, row + secondColumn) = T.CreateTruncating(secondEnd);
                Unsafe.Add(ref known, row + direction) = T.CreateTruncating(firstEnd);

                machine += direction;
                row += rowStep;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref long TimesOf(int job) => ref Unsafe.AsRef(in _instance.TimesOf(job)[0]);
}
