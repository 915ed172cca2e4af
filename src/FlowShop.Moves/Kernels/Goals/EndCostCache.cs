using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>
/// Remembers what a regular sum has said of each job's ends, since a search tries the same ones over and over.
/// </summary>
/// <remarks>
/// Its speed depends on its fitting the processor's cache. So an entry is one number, with the end in its low bits and
/// the cost in the others. What is too large for that is not remembered.
/// </remarks>
internal sealed class EndCostCache
{
    // A move delays a job by about one operation, so its ends lie within some hundred ticks of each other.
    private const int MostEntriesForAJob = 256;
    private const int MostEntries = 1 << 18;

    private const int EndBits = 26;
    private const long EndMask = (1L << EndBits) - 1;
    private const long MostCost = long.MaxValue >> EndBits;

    /// <summary>It has the one end that is never stored.</summary>
    private const long NoEntry = EndMask;

    private readonly Measure _measure;
    private readonly int[] _wholeNumbers;
    private readonly long _latestEnd;

    /// <summary>
    /// A job's entry for an end is at that end's remainder. The number of a job's entries is a power of two.
    /// </summary>
    private readonly long[] _entries;
    private readonly int _entriesForAJob;

    private readonly long?[] _lastFreeEnds;

    public EndCostCache(Instance shop, Measure measure)
    {
        _measure = measure;
        _wholeNumbers = shop.GoalView!.WholeNumbers;
        _latestEnd = LatestEnd.Of(shop);
        _lastFreeEnds = new long?[shop.JobCount];

        var share = Math.Clamp(MostEntries / shop.JobCount, 1, MostEntriesForAJob);
        _entriesForAJob = 1 << BitOperations.Log2((uint)share);
        _entries = new long[_entriesForAJob * shop.JobCount];
        Array.Fill(_entries, NoEntry);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row RowOf(int job) => new(this, job);

    /// <summary>For an end that will not come again soon, and should push out none that will.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long AskOnce(int job, long endTick) => _measure.CostOfEnd(_wholeNumbers[job], endTick);

    /// <summary>
    /// The latest end at which a job costs no more than at the start. For tardiness it is the due date.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LastFreeEnd(int job) => _lastFreeEnds[job] ??= FindLastFreeEnd(job);

    private long FindLastFreeEnd(int job)
    {
        var leastCost = AskOnce(job, 0);
        long free = 0;
        var costly = _latestEnd + 1;
        while (costly - free > 1)
        {
            var middle = free + ((costly - free) / 2);
            if (AskOnce(job, middle) == leastCost)
            {
                free = middle;
            }
            else
            {
                costly = middle;
            }
        }

        return free;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private long AskAndRemember(int job, long endTick, ref long entry)
    {
        var cost = AskOnce(job, endTick);
        if (endTick < NoEntry && cost <= MostCost)
        {
            entry = (cost << EndBits) | endTick;
        }

        return cost;
    }

    /// <summary>One job's entries.</summary>
    public readonly ref struct Row
    {
        private readonly EndCostCache _cache;
        private readonly ref long _entries;
        private readonly long _lastIndex;
        private readonly int _job;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Row(EndCostCache cache, int job)
        {
            _cache = cache;
            _entries = ref cache._entries[job * cache._entriesForAJob];
            _lastIndex = cache._entriesForAJob - 1;
            _job = job;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long CostOf(long endTick)
        {
            ref var entry = ref Unsafe.Add(ref _entries, (nint)(endTick & _lastIndex));
            var isKnown = (entry & EndMask) == endTick && endTick != NoEntry;
            return isKnown ? entry >> EndBits : _cache.AskAndRemember(_job, endTick, ref entry);
        }
    }
}
