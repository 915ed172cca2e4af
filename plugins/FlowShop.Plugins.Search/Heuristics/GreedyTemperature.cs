namespace FlowShop.Plugins.Search;

/// <summary>Iterated greedy's temperature in units of cost, for one thread.</summary>
/// <param name="context">The solver's context.</param>
/// <param name="setting">The temperature as a fraction of the mean operation's cost.</param>
internal sealed class GreedyTemperature(SolverContext context, double setting)
{
    /// <summary>How many swaps of neighbours are priced, to learn the size of a goal's costs.</summary>
    private const int MostSwaps = 40;

    /// <summary>
    /// An operation's cost over a swap's. With this, a goal gets what its like among the built-in ones does.
    /// </summary>
    private const double OperationsPerSwap = 2;

    private double? _amongAllowed;

    /// <summary>The temperature for a move away from an order of all the jobs.</summary>
    public double For(WorkingOrder current)
    {
        // Among forbidden orders, a difference in cost stands for a ratio between their excesses.
        if (current.Cost >= Goal.ForbiddenCost)
        {
            return setting * Goal.CostOfDoubledExcess;
        }

        return _amongAllowed ??= Measure(current);
    }

    private double Measure(WorkingOrder order)
    {
        var shop = context.Instance;
        var objective = Objectives.Underlying(shop, context.Objective);
        if (objective == Goal.OpenObjective)
        {
            return setting * OperationsPerSwap * MeanChangeBySwap(order);
        }

        // Under a weighted sum, a delay to one operation delays half of all the weight on average.
        var costOfOneTick = objective == Objective.Makespan ? 1 : shop.TotalWeight / 2.0;
        return setting * TemperatureScale.MeanOperationTicks(shop) * costOfOneTick;
    }

    /// <summary>Nothing is known of a goal's formula, so this tries by how much small moves change its cost.</summary>
    private double MeanChangeBySwap(WorkingOrder order)
    {
        var evaluator = new Evaluator(context.Instance, context.Objective);
        var jobs = order.Jobs.ToArray();
        var swaps = Math.Min(MostSwaps, jobs.Length - 1);
        var changes = new List<double>();
        for (var swap = 0; swap < swaps && !context.Budget.IsTimeUp; swap++)
        {
            var pair = jobs.AsSpan(swap * (jobs.Length - 1) / swaps, 2);
            pair.Reverse();
            var cost = evaluator.Evaluate(jobs);
            pair.Reverse();
            if (cost < Goal.ForbiddenCost)
            {
                changes.Add(Math.Abs(cost - order.Cost));
            }
        }

        return changes.DefaultIfEmpty().Average();
    }
}
