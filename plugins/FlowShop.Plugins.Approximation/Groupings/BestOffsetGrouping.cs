using System.Numerics;

namespace FlowShop.Plugins.Approximation;

/// <summary>Tries the paper's grouping first, so it is never worse, and then every other shift of the boundaries while there is time.</summary>
[ExportGrouping("best-offset", "Shifts the geometric boundaries, tries each distinct grouping, and keeps the best.")]
[PluginOption("base", 2.0, GeometricScale.BaseHelp, Minimum = 1.01, Maximum = 1000)]
internal sealed class BestOffsetGrouping : IGrouping
{
    /// <summary>With no limit given, the LP may have outlasted the run's own budget, so the candidates get this much anyway.</summary>
    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(2);

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [ApproximationDiagnostics.OffsetsLeft];

    public JobGroups Group(GroupingContext context)
    {
        var (scale, budget) = (new GeometricScale(context), context.Budget);
        var best = scale.Group(offset: 0);
        var least = context.Evaluate(best);

        // A candidate that the time limit cut short would be wasted, so the last ones start only if they should end in time.
        var needed = 2 * budget.Elapsed;

        // Coarse to fine, so that an early stop has still sampled the whole range.
        var offsets = scale
            .OtherOffsets()
            .Index()
            .OrderByDescending(offset => BitOperations.TrailingZeroCount(offset.Index + 1))
            .Select(offset => offset.Item)
            .ToList();
        foreach (var (index, offset) in offsets.Index())
        {
            if (
                context.CancellationToken.IsCancellationRequested
                || budget.UntilCancelled < needed
                || (budget.IsTimeUp && budget.Elapsed > LeastTime)
            )
            {
                context.ReportDiagnostic(
                    ApproximationDiagnostics.OffsetsLeft,
                    $"There was time for {index + 1} of the {offsets.Count + 1} groupings. A longer time limit tries more."
                );
                break;
            }

            var groups = scale.Group(offset);
            (best, least) = context.Evaluate(groups) is var cost && cost < least ? (groups, cost) : (best, least);
        }

        return best;
    }
}
