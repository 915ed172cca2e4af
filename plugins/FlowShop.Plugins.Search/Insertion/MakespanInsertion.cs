using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Taillard's acceleration: heads and tails price every position of one job in O(jobs × machines).</summary>
internal sealed class MakespanInsertion(Instance instance)
{
    // Row k of the heads is the front after the first k jobs; row k of the tails is the same from the back, for the last k.
    private readonly long[] _heads = new long[(instance.JobCount + 1) * instance.MachineCount];
    private readonly long[] _tails = new long[(instance.JobCount + 1) * instance.MachineCount];
    private readonly List<int> _order = [];
    private int _validHeads;
    private int _validTails;

    public IReadOnlyList<int> Order => _order;

    /// <summary>Puts a job at the first of the positions that give the least makespan, and returns that makespan.</summary>
    public long InsertAtBest(int job)
    {
        UpdateHeadsAndTails();
        var times = instance.TimesOf(job);
        var (best, least) = (0, long.MaxValue);
        for (var position = 0; position <= _order.Count; position++)
        {
            ReadOnlySpan<long> head = Row(_heads, position), tail = Row(_tails, _order.Count - position);
            long end = 0, makespan = 0;
            for (var machine = 0; machine < times.Length && makespan < least; machine++)
            {
                end = Max(end, head[machine]) + times[machine];
                makespan = Max(makespan, end + tail[machine]);
            }

            (best, least) = makespan < least ? (position, makespan) : (best, least);
        }

        (_validHeads, _validTails) = (best, _order.Count - best);
        _order.Insert(best, job);
        return least;
    }

    // Which side wins is too irregular for a branch to be predicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Max(long left, long right) => left - ((left - right) & ((left - right) >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<long> Row(long[] table, int row) => table.AsSpan(row * instance.MachineCount, instance.MachineCount);

    /// <summary>An insertion leaves the heads before it and the tails after it as they were.</summary>
    private void UpdateHeadsAndTails()
    {
        for (; _validHeads < _order.Count; _validHeads++)
        {
            ReadOnlySpan<long> times = instance.TimesOf(_order[_validHeads]), before = Row(_heads, _validHeads);
            var head = Row(_heads, _validHeads + 1);
            long end = 0;
            for (var machine = 0; machine < times.Length; machine++)
            {
                head[machine] = end = Max(end, before[machine]) + times[machine];
            }
        }

        for (; _validTails < _order.Count; _validTails++)
        {
            ReadOnlySpan<long> times = instance.TimesOf(_order[^(_validTails + 1)]), after = Row(_tails, _validTails);
            var tail = Row(_tails, _validTails + 1);
            long end = 0;
            for (var machine = times.Length - 1; machine >= 0; machine--)
            {
                tail[machine] = end = Max(end, after[machine]) + times[machine];
            }
        }
    }
}
