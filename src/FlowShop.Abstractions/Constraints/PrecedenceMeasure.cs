namespace FlowShop;

/// <summary>Counts the pairs of a <see cref="PrecedenceGraph"/> that an order has the wrong way round.</summary>
/// <remarks>A pair counts only if the order has both its jobs, so taking jobs out breaks nothing.</remarks>
internal sealed class PrecedenceMeasure(Instance shop) : Measure
{
    public PrecedenceGraph Graph { get; } = new(shop.JobCount, shop.Constraints);

    public override string Id => BuiltInConstraints.Precedence;

    public override MeasureKind Kind => MeasureKind.Precedence;

    public override int Decimals => 0;

    public override long? WorstCost => null;

    /// <summary>The nearest order should rather have a job late than in a forbidden place.</summary>
    public override double WeightAsExcess { get; } = shop.HorizonTick + 1.0;

    public override long CostWith(long cost, in PlacedJob job)
    {
        foreach (var successor in Graph.Successors[job.Job])
        {
            if (job.Follows(successor))
            {
                cost++;
            }
        }

        return cost;
    }

    public override long LeastCostWith(long cost, in PlacedJob next) => CostWith(cost, next);
}
