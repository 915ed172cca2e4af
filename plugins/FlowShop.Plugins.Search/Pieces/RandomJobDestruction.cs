namespace FlowShop.Plugins.Search;

/// <summary>Ruiz and Stützle's destruction, which draws each job anew.</summary>
/// <remarks>
/// On a tour, which is the makespan under no-wait, the descent would soon undo that. There it turns three blocks round
/// instead, as searches for the travelling salesman do.
/// </remarks>
[ExportDestruction("random-job", "Takes out jobs drawn at random.")]
[PluginOption(TurnsBlocks, true, "Under no-wait, for the makespan, turn three blocks round instead.")]
internal sealed class RandomJobDestruction : IDestruction
{
    private const string TurnsBlocks = "turn-blocks";
    private const int LongestBlock = 30;

    private bool? _turnsBlocks;

    public void Destroy(DestructionContext context)
    {
        var order = context.Order;
        _turnsBlocks ??= order.Method == PricingMethod.Tour && context.Options.Get<bool>(TurnsBlocks);
        if (_turnsBlocks.Value)
        {
            TurnThreeBlocks(order, context.Random);
            return;
        }

        for (var taken = 0; taken < context.Count; taken++)
        {
            order.RemoveAt(context.Random.Next(order.Count));
        }
    }

    /// <summary>Turns three neighbouring blocks A B C into C B A, which no single move of a block undoes.</summary>
    private static void TurnThreeBlocks(WorkingOrder order, Random random)
    {
        if (order.Count < 3)
        {
            return;
        }

        var longest = Math.Min(LongestBlock, order.Count / 3);
        var lengthA = 1 + random.Next(longest);
        var lengthB = 1 + random.Next(longest);
        var lengthC = 1 + random.Next(longest);
        var start = random.Next(order.Count - (lengthA + lengthB + lengthC) + 1);

        // The first move gives B C A, and the second C B A.
        order.MoveBlock(start, lengthA, newStart: start + lengthB + lengthC);
        order.MoveBlock(start, lengthB, newStart: start + lengthC);
    }
}
