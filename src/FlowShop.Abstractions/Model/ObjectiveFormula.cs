namespace FlowShop;

/// <summary>
/// The one definition of what an objective costs. All else that prices jobs asks it, or is tested against it.
/// </summary>
internal abstract class ObjectiveFormula
{
    private static readonly Makespan ForMakespan = new();
    private static readonly WeightedCompletion ForWeightedCompletion = new();
    private static readonly WeightedTardiness ForWeightedTardiness = new();
    private static readonly LateJobs ForLateJobs = new();
    private static readonly MaxTardiness ForMaxTardiness = new();

    public virtual bool NeedsDueDates => false;

    public static ObjectiveFormula Of(Objective objective) =>
        objective switch
        {
            Objective.Makespan => ForMakespan,
            Objective.WeightedCompletion => ForWeightedCompletion,
            Objective.WeightedTardiness => ForWeightedTardiness,
            Goal.OpenObjective => throw new ArgumentException(
                "This objective is not a member of the enumeration, and the shop has no goal to say what it costs. "
                    + "Take its value from the result.",
                nameof(objective)
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(objective), objective, "There is no such objective."),
        };

    /// <summary>The formula of a built-in objective whose cost follows from the jobs' ends.</summary>
    public static ObjectiveFormula Of(MeasureKind kind) =>
        kind switch
        {
            MeasureKind.LateJobs => ForLateJobs,
            MeasureKind.MaxTardiness => ForMaxTardiness,
            _ => Of((Objective)kind),
        };

    /// <summary>The decimal places of a cost. Unless overridden, it is in ticks times weights.</summary>
    public virtual int DecimalsOf(Instance shop) => shop.TimeDecimals + shop.WeightDecimals;

    /// <summary>The cost of some jobs and one more, which ends at this tick.</summary>
    /// <exception cref="OverflowException">The shop's costs pass <see cref="Instance.MaxCost"/>.</exception>
    public abstract long CostWith(Instance shop, long cost, int job, long endTick);

    /// <summary>
    /// A cost that no order passes, or more than <see cref="Instance.MaxCost"/> if there is none so small.
    /// </summary>
    /// <param name="shop">The shop.</param>
    /// <param name="frozenCost">What its frozen jobs cost already.</param>
    public abstract long WorstCost(Instance shop, long frozenCost);

    private sealed class Makespan : ObjectiveFormula
    {
        public override int DecimalsOf(Instance shop) => shop.TimeDecimals;

        public override long CostWith(Instance shop, long cost, int job, long endTick) => Math.Max(cost, endTick);

        public override long WorstCost(Instance shop, long frozenCost) => shop.HorizonTick;
    }

    private sealed class WeightedCompletion : ObjectiveFormula
    {
        public override long CostWith(Instance shop, long cost, int job, long endTick) =>
            checked(cost + (shop.Weights[job] * endTick));

        public override long WorstCost(Instance shop, long frozenCost) =>
            CostLimit.AddProduct(frozenCost, shop.TotalWeight, shop.HorizonTick);
    }

    private sealed class WeightedTardiness : ObjectiveFormula
    {
        public override bool NeedsDueDates => true;

        public override long CostWith(Instance shop, long cost, int job, long endTick) =>
            checked(cost + (shop.Weights[job] * shop.TardinessAt(job, endTick)));

        public override long WorstCost(Instance shop, long frozenCost)
        {
            // At worst every job ends at the horizon and is due at 0, or sooner if it is overdue from the start.
            var ifDueAtStart = CostLimit.AddProduct(frozenCost, shop.TotalWeight, shop.HorizonTick);
            return CostLimit.Add(ifDueAtStart, shop.OverdueCost);
        }
    }

    private sealed class LateJobs : ObjectiveFormula
    {
        public override bool NeedsDueDates => true;

        public override int DecimalsOf(Instance shop) => shop.WeightDecimals;

        public override long CostWith(Instance shop, long cost, int job, long endTick) =>
            shop.TardinessAt(job, endTick) > 0 ? cost + shop.Weights[job] : cost;

        public override long WorstCost(Instance shop, long frozenCost) => CostLimit.Add(frozenCost, shop.TotalWeight);
    }

    private sealed class MaxTardiness : ObjectiveFormula
    {
        public override bool NeedsDueDates => true;

        public override int DecimalsOf(Instance shop) => shop.TimeDecimals;

        public override long CostWith(Instance shop, long cost, int job, long endTick) =>
            Math.Max(cost, shop.TardinessAt(job, endTick));

        public override long WorstCost(Instance shop, long frozenCost)
        {
            var worst = frozenCost;
            for (var job = 0; job < shop.JobCount; job++)
            {
                worst = CostWith(shop, worst, job, shop.HorizonTick);
            }

            return worst;
        }
    }
}
