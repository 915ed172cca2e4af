using System.Numerics;

namespace FlowShop.Plugins.Approximation;

/// <summary>
/// Shifts the boundaries of the geometric groups, and keeps the grouping whose schedule costs least. It tries the
/// paper's grouping first, so it is never worse than that. It tries the others while there is time.
/// </summary>
[ExportGrouping("best-offset", "Shifts the geometric boundaries, tries each distinct grouping, and keeps the best.")]
[PluginOption("base", 2.0, GeometricScale.BaseHelp, Minimum = 1.01, Maximum = 1000)]
internal sealed class BestOffsetGrouping : IGrouping
{
    /// <summary>
    /// The groupings get this long even if the budget's time is up. When the user gives no time limit, the LP alone
    /// may take longer than the default budget.
    /// </summary>
    private static readonly TimeSpan MinimumTime = TimeSpan.FromSeconds(2);

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [ApproximationDiagnostics.GroupingsNotTried];

    public JobGroups Group(GroupingContext context)
    {
        var scale = new GeometricScale(context);
        var best = scale.Group(offset: 0);
        var bestCost = context.Evaluate(best);

        // A grouping that the time limit cuts short is wasted. To be safe, each is allowed twice the first one's time.
        var timePerGrouping = 2 * context.Budget.Elapsed;

        var offsets = CoarseToFine(scale.OtherOffsets());
        for (var index = 0; index < offsets.Count; index++)
        {
            if (MustStop(context, timePerGrouping))
            {
                // Both numbers include the paper's grouping.
                ReportGroupingsNotTried(context, tried: index + 1, total: offsets.Count + 1);
                break;
            }

            var candidate = scale.Group(offsets[index]);
            var cost = context.Evaluate(candidate);
            if (cost < bestCost)
            {
                best = candidate;
                bestCost = cost;
            }
        }

        return best;
    }

    /// <summary>Rearranges the offsets so that a search that stops early has still sampled their whole range.</summary>
    /// <remarks>
    /// The higher the power of two that divides an offset's place, the sooner it comes. Seven offsets come in the
    /// places 4, 2, 6, 1, 3, 5, 7.
    /// </remarks>
    private static List<double> CoarseToFine(List<double> offsets)
    {
        var places = Enumerable.Range(1, offsets.Count).OrderByDescending(BitOperations.TrailingZeroCount);
        return [.. places.Select(place => offsets[place - 1])];
    }

    private static bool MustStop(GroupingContext context, TimeSpan timePerGrouping)
    {
        var budget = context.Budget;
        var wouldBeCutShort = budget.UntilCancelled < timePerGrouping;
        var hasUsedItsTime = budget.IsTimeUp && budget.Elapsed > MinimumTime;
        return context.CancellationToken.IsCancellationRequested || wouldBeCutShort || hasUsedItsTime;
    }

    private static void ReportGroupingsNotTried(GroupingContext context, int tried, int total) =>
        context.ReportDiagnostic(
            ApproximationDiagnostics.GroupingsNotTried,
            $"There was time for {tried} of the {total} groupings. A longer time limit tries more."
        );
}
