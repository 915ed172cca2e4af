using FlowShop.Moves;

namespace FlowShop.Tests;

/// <summary>Metaheuristics and pieces that each have one flaw, which a conformance fixture must find.</summary>
internal static class WrongSearches
{
    [ExportSolver("wrong", "")]
    internal sealed class NeverSearches : ISolver
    {
        public Solution Solve(SolverContext context) => new(Schedule.InListedOrder(context.Instance));
    }

    [ExportSolver("wrong", "")]
    internal sealed class StartsAfresh : ISolver
    {
        public Solution Solve(SolverContext context)
        {
            var order = new WorkingOrder(context);
            order.InsertMissing();
            return new Solution(order.Jobs);
        }
    }

    [ExportSolver("wrong", "")]
    internal sealed class ReturnsItsLatest : ISolver
    {
        public Solution Solve(SolverContext context)
        {
            var order = new WorkingOrder(context);
            order.InsertMissing();
            context.Report(order.Jobs);
            order.MoveBlock(start: 0, length: 5, newStart: 10);
            return new Solution(order.Jobs);
        }
    }

    [ExportDestruction("wrong", "")]
    internal sealed class TakesNothingOut : IDestruction
    {
        public void Destroy(DestructionContext context) { }
    }

    [ExportDestruction("wrong", "")]
    internal sealed class AlwaysTakesFour : IDestruction
    {
        public void Destroy(DestructionContext context)
        {
            for (var taken = 0; taken < 4; taken++)
            {
                context.Order.RemoveAt(0);
            }
        }
    }

    [ExportLocalSearch("wrong", "")]
    internal sealed class SwapsBlindly : ILocalSearch
    {
        public void Improve(LocalSearchContext context) => context.Order.Swap(0, context.Order.Count - 1);
    }

    [ExportLocalSearch("wrong", "")]
    internal sealed class NeedsEveryJob : ILocalSearch
    {
        public void Improve(LocalSearchContext context) => context.Order.MoveToBest(context.Instance.JobCount - 1);
    }

    [ExportAcceptance("wrong", "")]
    internal sealed class PrefersWorse : IAcceptance
    {
        public bool Accepts(AcceptanceContext context) => context.CandidateCost >= context.CurrentCost;
    }
}
