using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

[ExportAnalyzer("neighbour-swap", "Finds two neighbours whose swap improves the schedule.", Rules = ShopRules.All)]
internal sealed class NeighbourSwapAnalyzer : IAnalyzer
{
    private static readonly DiagnosticDescriptor Rule = new(
        "FS2105",
        "Swapping two neighbours improves the schedule",
        "Result",
        Severity.Info
    );

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [Rule];

    public void Initialize(AnalyzerRegistration registration) =>
        registration.OnResult(context =>
        {
            var (shop, order) = (context.Instance, context.Result.Schedule.Sequence);
            Evaluator prefix = new(shop, context.Objective),
                kept = new(shop, context.Objective),
                swapped = new(shop, context.Objective);
            var frozen = context.Result.Changes?.FrozenCount ?? 0;
            prefix.Evaluate(order.AsSpan(0, frozen));
            for (
                var position = frozen;
                position + 1 < order.Length && !context.Result.IsOptimal;
                prefix.Append(order[position++])
            )
            {
                kept.CopyFrom(prefix);
                swapped.CopyFrom(prefix);
                var next = position;
                for (
                    ;
                    next < order.Length
                        && (
                            next < position + (shop.Rules.HasFlag(ShopRules.Setups) ? 3 : 2)
                            || IsAheadAnywhere(swapped, kept)
                        );
                    next++
                )
                {
                    if (!context.TrySpend(2L * shop.MachineCount))
                    {
                        return;
                    }

                    kept.Append(order[next]);
                    swapped.Append(
                        order[
                            next == position ? next + 1
                            : next == position + 1 ? position
                            : next
                        ]
                    );
                }

                if (next == order.Length && swapped.Cost < kept.Cost)
                {
                    context.ReportDiagnostic(
                        Rule,
                        Invariant(
                            $"Putting job '{shop.JobNames[order[position + 1]]}' before job '{shop.JobNames[order[position]]}' lowers the value from {context.Result.Value} to {shop.ToValue(context.Objective, swapped.Cost)}. Swap them, or let a search run longer."
                        ),
                        shop.Locate(order[position])
                    );
                    return;
                }
            }
        });

    /// <summary>An order that is nowhere ahead of another can never overtake it.</summary>
    private static bool IsAheadAnywhere(Evaluator one, Evaluator other)
    {
        var isAhead = one.Cost < other.Cost;
        for (var machine = 0; machine < one.Front.Length && !isAhead; machine++)
        {
            isAhead = one.Front[machine] < other.Front[machine];
        }

        return isAhead;
    }
}
