using System.Numerics;

namespace FlowShop.Plugins.Approximation;

/// <summary>Tries the paper's grouping first, so it is never worse, and then every other shift of the boundaries while there is time.</summary>
[ExportGrouping("best-offset", "Shifts the geometric boundaries, tries each distinct grouping, and keeps the best.")]
[PluginOption("base", 2.0, GeometricScale.BaseHelp, Minimum = 1.01, Maximum = 1000)]
internal sealed class BestOffsetGrouping : IGrouping
{
    public JobGroups Group(GroupingContext context)
    {
        var (scale, budget) = (new GeometricScale(context), context.Budget);
        var best = scale.Group(offset: 0);
        var least = context.Evaluate(best);

        // A candidate that the time limit cut short would be wasted, so the last ones start only if they should end in time.
        var needed = 2 * budget.Elapsed;

        // Coarse to fine, so that an early stop has still sampled the whole range.
        foreach (var (_, offset) in scale.OtherOffsets().Index().OrderByDescending(offset => BitOperations.TrailingZeroCount(offset.Index + 1)))
        {
            if (budget.IsTimeUp || budget.UntilCancelled < needed)
            {
                break;
            }

            var groups = scale.Group(offset);
            (best, least) = context.Evaluate(groups) is var cost && cost < least ? (groups, cost) : (best, least);
        }

        return best;
    }
}
