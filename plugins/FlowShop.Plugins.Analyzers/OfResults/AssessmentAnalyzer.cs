using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

[ExportAnalyzer("assessment", "Gives the gap to the bound, and the guarantee that applies.", Rules = ShopRules.All)]
internal sealed class AssessmentAnalyzer : IAnalyzer
{
    private static readonly DiagnosticDescriptor Gap = new(
        "FS2101",
        "The gap to the lower bound",
        "Result",
        Severity.Info
    );
    private static readonly DiagnosticDescriptor Promise = new(
        "FS2102",
        "The guarantee that applies",
        "Result",
        Severity.Info
    );

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [Gap, Promise];

    public void Initialize(AnalyzerRegistration registration) =>
        registration.OnResult(context =>
        {
            var (result, place) = (context.Result, context.Instance.Locate());
            var order = result.Changes?.FrozenCount > 0 ? "order that begins with the frozen jobs" : "order";
            context.ReportDiagnostic(
                Gap,
                result.IsOptimal
                    ? Invariant($"The value {result.Value} meets the lower bound, so no {order} is better.")
                    : Invariant(
                        $"The value {result.Value} is {result.Value - result.LowerBound} above the lower bound of {result.LowerBound}. No {order} can save more than that; the best one may save much less."
                    ),
                place
            );
            if (result.Guarantee is { } guarantee)
            {
                var promise =
                    guarantee.Kind == GuaranteeKind.WorstCase
                        ? "The guarantee is"
                        : "The guarantee, which is only on the mean over draws and for large shops, is";
                context.ReportDiagnostic(
                    Promise,
                    Invariant(
                        $"{promise} {guarantee.Ratio:0.00} times the {guarantee.BaselineName} ({guarantee.Basis}). This schedule {(result.RatioReached <= guarantee.Ratio ? "meets" : "misses")} it, at {result.RatioReached:0.00}."
                    ),
                    place
                );
            }
        });
}
