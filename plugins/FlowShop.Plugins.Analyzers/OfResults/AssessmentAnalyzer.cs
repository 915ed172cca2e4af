using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

/// <summary>Says how far a result is from the lower bound, and whether it meets its solver's guarantee.</summary>
[ExportAnalyzer(
    "assessment",
    "Gives the gap to the bound, and the guarantee that applies.",
    Rules = ShopRules.All,
    AnyGoal = true
)]
internal sealed class AssessmentAnalyzer : IAnalyzer
{
    private static readonly DiagnosticDescriptor GapToBound = new(
        "FS2101",
        "The gap to the lower bound",
        "Result",
        Severity.Info
    );

    private static readonly DiagnosticDescriptor GuaranteeApplies = new(
        "FS2102",
        "The guarantee that applies",
        "Result",
        Severity.Info
    );

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [GapToBound, GuaranteeApplies];

    public void Initialize(AnalyzerRegistration registration) => registration.OnResult(Analyze);

    private static void Analyze(ResultAnalysisContext context)
    {
        var result = context.Result;
        if (!result.IsAllowed)
        {
            return;
        }

        var place = context.Instance.Locate();

        context.ReportDiagnostic(GapToBound, DescribeGap(result), place);
        if (result.Guarantee is { } guarantee)
        {
            context.ReportDiagnostic(GuaranteeApplies, DescribeGuarantee(result, guarantee), place);
        }
    }

    private static string DescribeGap(SolveResult result)
    {
        var hasFrozenJobs = result.Changes?.FrozenCount > 0;
        var anyOrder = result.Constraints.Count > 0 ? "allowed order" : "order";
        var orderFromNow = result.Schedule.Instance.NowTick is null
            ? anyOrder
            : $"{anyOrder} of the jobs that have not begun";
        var order = hasFrozenJobs ? $"{anyOrder} that begins with the frozen jobs" : orderFromNow;
        if (result.IsOptimal)
        {
            return Invariant($"The value {result.Value} meets the lower bound, so no {order} is better.");
        }

        var gap = result.Value - result.LowerBound;
        return Invariant($"The value {result.Value} is {gap} above the lower bound of {result.LowerBound}. ")
            + $"No {order} can save more than that; the best one may save much less.";
    }

    private static string DescribeGuarantee(SolveResult result, Guarantee guarantee)
    {
        var subject =
            guarantee.Kind == GuaranteeKind.WorstCase
                ? "The guarantee"
                : "The guarantee, which is only on the mean over draws and for large shops,";
        var verb = result.RatioReached <= guarantee.Ratio ? "meets" : "misses";
        return Invariant(
                $"{subject} is {guarantee.Ratio:0.00} times the {guarantee.BaselineName} ({guarantee.Basis}). "
            ) + Invariant($"This schedule {verb} it, at {result.RatioReached:0.00}.");
    }
}
