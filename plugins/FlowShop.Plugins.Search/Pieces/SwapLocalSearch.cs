namespace FlowShop.Plugins.Search;

/// <summary>Goes round the positions from a random one, until no swap at any of them gains.</summary>
[ExportLocalSearch("swap", "Swaps each job with its best partner until none gains.")]
internal sealed class SwapLocalSearch : ILocalSearch
{
    public void Improve(LocalSearchContext context)
    {
        var order = context.Order;
        var position = context.Random.Next(order.Count);
        var turnsWithoutGain = 0;
        while (turnsWithoutGain < order.Count && !context.MustStop)
        {
            turnsWithoutGain = SwapWithBest(order, position) ? 0 : turnsWithoutGain + 1;
            position = (position + 1) % order.Count;
        }
    }

    /// <summary>Makes the best swap of the job at a position, and tells whether there was one that gains.</summary>
    private static bool SwapWithBest(WorkingOrder order, int position)
    {
        var costs = order.SwapCosts(position);
        var best = position;
        for (var partner = 0; partner < costs.Length; partner++)
        {
            if (costs[partner] < costs[best])
            {
                best = partner;
            }
        }

        if (best == position)
        {
            return false;
        }

        order.Swap(position, best);
        return true;
    }
}
