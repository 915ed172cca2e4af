namespace FlowShop.Tests;

/// <summary>Objectives that each have one flaw, which the conformance fixture must find.</summary>
internal static class WrongObjectives
{
    [ExportObjective("wrong", "")]
    internal sealed class RemembersTheLastEnd : IObjective
    {
        private long _lastEnd;

        public int DecimalsOf(Instance shop) => shop.TimeDecimals;

        public long CostWith(long cost, in PlacedJob job)
        {
            var gap = Math.Abs(job.EndTick - _lastEnd);
            _lastEnd = job.EndTick;
            return cost + gap;
        }
    }

    [ExportObjective("wrong", "", NeverFalls = true)]
    internal sealed class FallsWithEachJob : IObjective
    {
        public int DecimalsOf(Instance shop) => shop.TimeDecimals;

        public long CostWith(long cost, in PlacedJob job) => job.Instance.JobLengths[job.Job];
    }

    [ExportObjective("wrong", "", NeverFalls = true)]
    internal sealed class ClaimsTheListedCost : IObjective
    {
        public int DecimalsOf(Instance shop) => shop.TimeDecimals;

        public long CostWith(long cost, in PlacedJob job) => Math.Max(cost, job.EndTick);

        public long LowerBound(ObjectiveContext context) =>
            Schedule.InListedOrder(context.Instance).Cost(Objective.Makespan);
    }
}
