namespace FlowShop.Plugins.Search;

/// <summary>Prices the positions of one job for weighted completion time. Each shares the prefix, and stops once it is known to lose.</summary>
internal sealed class WeightedInsertion(Instance instance) : PartialOrder(instance)
{
    private readonly long[] _front = new long[instance.MachineCount];

    protected override (int Position, long Cost) BestPosition(int job, ReadOnlySpan<int> order, CancellationToken cancellation)
    {
        var weights = Instance.Weights;
        long before = 0;
        for (var position = 0; position < order.Length; position++)
        {
            before += weights[order[position]] * Head(position + 1)[^1];
        }

        // From the end, where a position is cheap to price. A new job makes no other end sooner, so what it adds only grows.
        var (best, least) = (0, long.MaxValue);
        for (var position = order.Length; position >= 0 && (position == order.Length || !cancellation.IsCancellationRequested); position--)
        {
            var added = weights[job] * Pass(Head(position), Instance.TimesOf(job), _front);
            for (var next = position; next < order.Length && added <= least; next++)
            {
                added += weights[order[next]] * (Pass(_front, Instance.TimesOf(order[next]), _front) - Head(next + 1)[^1]);
            }

            (best, least) = added <= least ? (position, added) : (best, least);
        }

        return (best, before + least);
    }
}
