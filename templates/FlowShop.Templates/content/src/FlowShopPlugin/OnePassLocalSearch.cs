using FlowShop.Moves;

namespace FlowShopPlugin;

/// <summary>A local search improves an order. It must leave the same jobs in it, at no higher cost.</summary>
[ExportLocalSearch("plugin-id", "Goes once through the positions, and moves the job at each to its best.")]
public sealed class OnePassLocalSearch : ILocalSearch
{
    public void Improve(LocalSearchContext context)
    {
        var order = context.Order;
        for (var position = 0; position < order.Count && !context.MustStop; position++)
        {
            order.MoveToBest(position);
        }
    }
}
