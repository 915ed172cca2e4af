namespace FlowShop;

/// <summary>Sums the ticks by which jobs miss their deadlines.</summary>
internal sealed class DeadlineMeasure : Measure
{
    /// <exception cref="InputException">The sum could pass the limit.</exception>
    public DeadlineMeasure(Instance shop)
    {
        long worstCost = 0;
        for (var job = 0; job < shop.JobCount; job++)
        {
            worstCost = CostLimit.Add(worstCost, shop.TicksPastDeadline(job, shop.HorizonTick));
        }

        WorstCost = worstCost <= Instance.MaxCost ? worstCost : throw CostLimit.Refusal("The time past all deadlines");
        Decimals = shop.TimeDecimals;
    }

    public override string Id => BuiltInConstraints.Deadline;

    public override MeasureKind Kind => MeasureKind.Deadlines;

    public override int Decimals { get; }

    public override long? WorstCost { get; }

    public override long CostWith(long cost, in PlacedJob job) =>
        cost + job.Instance.TicksPastDeadline(job.Job, job.EndTick);

    public override long LeastCostWith(long cost, in PlacedJob next) => CostWith(cost, next);
}
