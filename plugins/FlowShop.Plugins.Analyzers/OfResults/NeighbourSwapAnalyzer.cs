using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

/// <summary>Reports the first two neighbouring jobs whose swap would lower the value.</summary>
/// <remarks>
/// For each position it places the rest of the order twice, side by side: as it is, and with the swap.
/// Most swaps are given up after a few jobs, as soon as the swapped order is nowhere ahead of the original.
/// </remarks>
[ExportAnalyzer(
    "neighbour-swap",
    "Finds two neighbours whose swap improves the schedule.",
    Rules = ShopRules.All,
    AnyGoal = true
)]
internal sealed class NeighbourSwapAnalyzer : IAnalyzer
{
    private static readonly DiagnosticDescriptor BetterSwap = new(
        "FS2105",
        "Swapping two neighbours improves the schedule",
        "Result",
        Severity.Info
    );

    private enum SwapOutcome
    {
        Better,
        NoBetter,
        OutOfBudget,
    }

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [BetterSwap];

    public void Initialize(AnalyzerRegistration registration) => registration.OnResult(Analyze);

    private static void Analyze(ResultAnalysisContext context)
    {
        if (context.Result.IsOptimal || context.HasGoal)
        {
            return;
        }

        var order = context.Result.Schedule.Sequence;
        var frozenCount = context.Result.Changes?.FrozenCount ?? 0;
        var prefix = new Evaluator(context.Instance, context.Objective);
        var original = new Evaluator(context.Instance, context.Objective);
        var swapped = new Evaluator(context.Instance, context.Objective);

        // The prefix always holds the jobs before the position.
        prefix.Evaluate(order.AsSpan(0, frozenCount));
        for (var position = frozenCount; position < order.Length - 1; position++)
        {
            original.CopyFrom(prefix);
            swapped.CopyFrom(prefix);
            switch (TrySwap(context, position, original, swapped))
            {
                case SwapOutcome.Better:
                    Report(context, order[position], order[position + 1], swapped.Cost);
                    return;
                case SwapOutcome.OutOfBudget:
                    return;
            }

            prefix.Append(order[position]);
        }
    }

    /// <summary>Appends the jobs from a position on to both evaluators, with the first two swapped in one.</summary>
    private static SwapOutcome TrySwap(
        ResultAnalysisContext context,
        int position,
        Evaluator original,
        Evaluator swapped
    )
    {
        var shop = context.Instance;
        var order = context.Result.Schedule.Sequence;

        // A job that has begun keeps its place.
        if (shop.HasBegun(order[position]) || shop.HasBegun(order[position + 1]))
        {
            return SwapOutcome.NoBetter;
        }

        // The two can be compared once both hold the pair. With setups, they must also end with the same job.
        var firstComparable = position + (shop.Rules.HasFlag(ShopRules.Setups) ? 3 : 2);
        for (var next = position; next < order.Length; next++)
        {
            if (next >= firstComparable && !IsAheadAnywhere(swapped, original))
            {
                return SwapOutcome.NoBetter;
            }

            if (!context.TrySpend(2L * shop.MachineCount))
            {
                return SwapOutcome.OutOfBudget;
            }

            original.Append(order[next]);
            swapped.Append(order[IndexAfterSwap(next, position)]);
        }

        return swapped.Cost < original.Cost ? SwapOutcome.Better : SwapOutcome.NoBetter;
    }

    /// <summary>Where the job at an index comes from, once the jobs at a position and the next are swapped.</summary>
    private static int IndexAfterSwap(int index, int position) =>
        (index - position) switch
        {
            0 => position + 1,
            1 => position,
            _ => index,
        };

    /// <summary>Whether one partial order has a lower cost than another, or frees some machine sooner.</summary>
    /// <remarks>If not, the same further jobs can never make it the better one.</remarks>
    private static bool IsAheadAnywhere(Evaluator one, Evaluator other)
    {
        if (one.Cost < other.Cost)
        {
            return true;
        }

        for (var machine = 0; machine < one.Front.Length; machine++)
        {
            if (one.Front[machine] < other.Front[machine])
            {
                return true;
            }
        }

        return false;
    }

    private static void Report(ResultAnalysisContext context, int earlierJob, int laterJob, long swappedCost)
    {
        var shop = context.Instance;
        var swappedValue = shop.ToValue(context.Objective, swappedCost);
        context.ReportDiagnostic(
            BetterSwap,
            $"Putting job '{shop.JobNames[laterJob]}' before job '{shop.JobNames[earlierJob]}' "
                + Invariant($"lowers the value from {context.Result.Value} to {swappedValue}. ")
                + "Swap them, or let a search run longer.",
            shop.Locate(earlierJob)
        );
    }
}
