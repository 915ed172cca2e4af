namespace FlowShop.Plugins.Search;

/// <summary>Worst removal, as in large neighbourhood search: a job is worse the more its removal saves.</summary>
/// <remarks>
/// The worst jobs of all would be the same in every iteration. So each is the worst of a few that are drawn at random.
/// </remarks>
[ExportDestruction("worst-job", "Takes out jobs whose removal lowers the cost most.")]
[PluginOption("candidates", 3, "How many jobs are drawn for each one that is taken out.", Minimum = 1)]
internal sealed class WorstJobDestruction : IDestruction
{
    public void Destroy(DestructionContext context)
    {
        for (var taken = 0; taken < context.Count; taken++)
        {
            context.Order.RemoveAt(DrawWorstPosition(context));
        }
    }

    private static int DrawWorstPosition(DestructionContext context)
    {
        var order = context.Order;
        var candidates = context.Options.Get<int>("candidates");
        var worst = new Placement(Position: 0, Cost: long.MaxValue);
        for (var draw = 0; draw < candidates; draw++)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            var position = context.Random.Next(order.Count);
            var job = order.RemoveAt(position);
            if (order.Cost < worst.Cost)
            {
                worst = new Placement(position, order.Cost);
            }

            order.Insert(position, job);
        }

        return worst.Position;
    }
}
