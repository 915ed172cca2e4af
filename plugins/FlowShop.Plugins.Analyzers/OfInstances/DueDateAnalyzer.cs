using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

/// <summary>Warns of due dates that the plan will not aim for, and of those that no plan can meet.</summary>
[ExportAnalyzer(
    "due-dates",
    "Finds jobs that cannot be on time in any order, and due dates that the objective ignores.",
    Rules = ShopRules.All,
    AnyGoal = true
)]
internal sealed class DueDateAnalyzer : IAnalyzer
{
    private static readonly DiagnosticDescriptor AlwaysLate = new(
        "FS2006",
        "A job cannot be on time in any order",
        "Instance",
        Severity.Warning
    );

    private static readonly DiagnosticDescriptor IgnoredByObjective = new(
        "FS2007",
        "The objective ignores the due dates",
        "Instance",
        Severity.Warning
    );

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [AlwaysLate, IgnoredByObjective];

    public void Initialize(AnalyzerRegistration registration) => registration.OnInstance(Analyze);

    private static void Analyze(AnalysisContext context)
    {
        var shop = context.Instance;
        if (!shop.HasDueDates)
        {
            return;
        }

        // Any other objective may well look at due dates.
        if (context.Objective is Objective.Makespan or Objective.WeightedCompletion)
        {
            // A file that is meant to give only weights fills its column of due dates with zeros.
            var areAllZero = Enumerable.Range(0, shop.JobCount).All(job => shop.DueTick(job) is null or 0);
            if (areAllZero)
            {
                return;
            }

            ReportIgnored(context);
        }

        ReportAlwaysLate(context);
    }

    private static void ReportIgnored(AnalysisContext context)
    {
        var remedy = context.SettingNames.Name(RequestSetting.Objective, Objective.WeightedTardiness);
        context.ReportDiagnostic(
            IgnoredByObjective,
            $"The shop has due dates, which the objective {Identifier.Of(context.Objective)} ignores. "
                + $"To plan for them, use {remedy}.",
            context.Instance.Locate()
        );
    }

    private static void ReportAlwaysLate(AnalysisContext context)
    {
        var shop = context.Instance;
        var lateJobs = Enumerable.Range(0, shop.JobCount).Where(job => IsLateEvenAlone(shop, job)).ToList();
        if (lateJobs is not [var first, .. var others])
        {
            return;
        }

        var due = FormatMoment(shop, shop.DueTick(first)!.Value);
        var end = FormatMoment(shop, EarliestEnd(shop, first));
        var aboutOthers = others.Count > 0 ? $"Nor can {NameList.Of(shop.JobNames, others)}. " : "";
        context.ReportDiagnostic(
            AlwaysLate,
            $"Job '{shop.JobNames[first]}' cannot be on time in any order: "
                + $"it is due at {due}, and even alone ends at {end}. "
                + aboutOthers
                + "Check the date, or agree on a later one.",
            shop.Locate(first)
        );
    }

    private static bool IsLateEvenAlone(Instance shop, int job) =>
        shop.DueTick(job) is { } due && EarliestEnd(shop, job) > due;

    private static long EarliestEnd(Instance shop, int job) => shop.ReleaseTick(job) + shop.JobLengths[job];

    private static string FormatMoment(Instance shop, long tick)
    {
        var time = shop.ToTime(tick);
        return shop.Clock?.Format(time) ?? Invariant($"{time}");
    }
}
