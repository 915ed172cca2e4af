using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

[ExportAnalyzer(
    "due-dates",
    "Finds jobs that cannot be on time in any order, and due dates that the objective ignores.",
    Rules = ShopRules.All
)]
internal sealed class DueDateAnalyzer : IAnalyzer
{
    private static readonly DiagnosticDescriptor Hopeless = new(
        "FS2006",
        "A job cannot be on time in any order",
        "Instance",
        Severity.Warning
    );
    private static readonly DiagnosticDescriptor Ignored = new(
        "FS2007",
        "The objective ignores the due dates",
        "Instance",
        Severity.Warning
    );

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [Hopeless, Ignored];

    public void Initialize(AnalyzerRegistration registration) =>
        registration.OnInstance(context =>
        {
            // Files that are only after weights fill their column of due dates with zeros.
            var shop = context.Instance;
            if (
                !shop.HasDueDates
                || (
                    context.Objective != Objective.WeightedTardiness
                    && Enumerable.Range(0, shop.JobCount).All(job => shop.DueTick(job) is null or 0)
                )
            )
            {
                return;
            }

            if (context.Objective != Objective.WeightedTardiness)
            {
                context.ReportDiagnostic(
                    Ignored,
                    $"The shop has due dates, which the objective {Identifier.Of(context.Objective)} ignores. To plan for them, use --objective weighted-tardiness.",
                    shop.Locate()
                );
            }

            string Show(long ticks) => shop.Clock?.Format(shop.ToTime(ticks)) ?? Invariant($"{shop.ToTime(ticks)}");
            var hopeless = Enumerable
                .Range(0, shop.JobCount)
                .Where(job => shop.ReleaseTick(job) + shop.JobLengths[job] > shop.DueTick(job))
                .ToList();
            if (hopeless is [var first, .. var others])
            {
                context.ReportDiagnostic(
                    Hopeless,
                    $"Job '{shop.JobNames[first]}' cannot be on time in any order: it is due at {Show(shop.DueTick(first)!.Value)}, and even alone ends at {Show(shop.ReleaseTick(first) + shop.JobLengths[first])}. "
                        + (others.Count > 0 ? $"Nor can {Phrases.List(shop.JobNames, others)}. " : "")
                        + "Check the date, or agree on a later one.",
                    shop.Locate(first)
                );
            }
        });
}
