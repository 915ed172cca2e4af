namespace FlowShop.Tests;

/// <summary>Objectives and constraints that each have one flaw, which the conformance fixture must find.</summary>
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

    [ExportObjective("wrong", "", IsRegularSum = true)]
    internal sealed class LooksAtItsPosition : IObjective
    {
        public int DecimalsOf(Instance shop) => 0;

        public long CostWith(long cost, in PlacedJob job) => cost + job.Position;
    }

    [ExportObjective("wrong", "", IsRegularSum = true)]
    internal sealed class RisesAndThenFalls : IObjective
    {
        public int DecimalsOf(Instance shop) => 0;

        public long CostWith(long cost, in PlacedJob job) => cost + (job.TardinessTicks % 50);
    }

    [ExportConstraint("wrong", "")]
    internal sealed class CountsItsCalls : IConstraint
    {
        private long _calls;

        public long ExcessOf(in PlacedJob job) => _calls++ % 7;
    }

    [ExportConstraint("wrong", "")]
    internal sealed class GivesItsSlack : IConstraint
    {
        public long ExcessOf(in PlacedJob job) => job.Position - job.Job;
    }

    [ExportConstraint("wrong", "")]
    internal sealed class BlamesAnUnknownJob : IConstraint
    {
        public long ExcessOf(in PlacedJob job) => job.Position > job.Job ? 1 : 0;

        public Explanation Explain(in PlacedJob job) => new("It is late.") { OtherJobs = [job.Instance.JobCount] };
    }

    /// <summary>It takes an allowed order for the best.</summary>
    [ExportSolver("wrong", "", AnyGoal = true)]
    internal sealed class BoundsAGoalByItsOwnOrder : ISolver
    {
        public Solution Solve(SolverContext context)
        {
            var listed = Schedule.InListedOrder(context.Instance);
            var bound = context.Objective == Goal.OpenObjective ? listed.Cost(context.Objective) : 0;
            return new Solution(listed) { LowerBound = bound };
        }
    }
}
