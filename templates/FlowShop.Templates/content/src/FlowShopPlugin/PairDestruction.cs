using FlowShop.Moves;

namespace FlowShopPlugin;

/// <summary>A destruction chooses the jobs that a search takes out. The search puts each back at its best.</summary>
[ExportDestruction("plugin-id", "Takes out pairs of neighbouring jobs.")]
public sealed class PairDestruction : IDestruction
{
    public void Destroy(DestructionContext context)
    {
        var order = context.Order;
        var position = 0;
        for (var taken = 0; taken < context.Count; taken++)
        {
            // Once a job is out, its neighbour has its position, unless it was the last.
            var startsPair = taken % 2 == 0;
            position = startsPair ? context.Random.Next(order.Count) : Math.Min(position, order.Count - 1);
            order.RemoveAt(position);
        }
    }
}
