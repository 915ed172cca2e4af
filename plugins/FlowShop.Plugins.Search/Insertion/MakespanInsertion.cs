namespace FlowShop.Plugins.Search;

/// <summary>Taillard's acceleration: heads and tails price every position of one job in O(jobs × machines).</summary>
internal sealed class MakespanInsertion(Instance instance) : PartialOrder(instance)
{
    // Row k is the time from each machine's start on the last k jobs to the end.
    private readonly long[] _tails = new long[(instance.JobCount + 1) * instance.MachineCount];

    protected override (int Position, long Cost) BestPosition(int job, ReadOnlySpan<int> order, CancellationToken cancellation)
    {
        UpdateTails(order);
        var times = Instance.TimesOf(job);
        var (best, least) = (0, long.MaxValue);
        for (var position = 0; position <= order.Length; position++)
        {
            ReadOnlySpan<long> head = Head(position), tail = Row(_tails, order.Length - position);
            long end = 0, makespan = 0;
            for (var machine = 0; machine < times.Length && makespan < least; machine++)
            {
                end = Max(end, head[machine]) + times[machine];
                makespan = Max(makespan, end + tail[machine]);
            }

            (best, least) = makespan < least ? (position, makespan) : (best, least);
        }

        return (best, least);
    }

    private void UpdateTails(ReadOnlySpan<int> order)
    {
        for (; UnchangedAtEnd < order.Length; UnchangedAtEnd++)
        {
            ReadOnlySpan<long> times = Instance.TimesOf(order[^(UnchangedAtEnd + 1)]), after = Row(_tails, UnchangedAtEnd);
            var tail = Row(_tails, UnchangedAtEnd + 1);
            long end = 0;
            for (var machine = times.Length - 1; machine >= 0; machine--)
            {
                tail[machine] = end = Max(end, after[machine]) + times[machine];
            }
        }
    }
}
