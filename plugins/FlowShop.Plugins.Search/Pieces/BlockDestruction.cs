namespace FlowShop.Plugins.Search;

/// <summary>Takes out one block, so that one stretch of the order is rebuilt and the rest stays.</summary>
[ExportDestruction("block", "Takes out neighbouring jobs, from a position drawn at random.")]
internal sealed class BlockDestruction : IDestruction
{
    public void Destroy(DestructionContext context)
    {
        var start = context.Random.Next(context.Order.Count - context.Count + 1);
        for (var taken = 0; taken < context.Count; taken++)
        {
            context.Order.RemoveAt(start);
        }
    }
}
