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

        var due = Moments.OfDueDate(shop, shop.DueTick(first)!.Value);
        var end = Moments.Of(shop, EarliestEnd(shop, first));
        var aboutHours = shop.Rules.HasFlag(ShopRules.Calendar) ? ", closed hours included" : "";
        var aboutOthers = others.Count > 0 ? $"Nor can {NameList.Of(shop.JobNames, others)}. " : "";
        context.ReportDiagnostic(
            AlwaysLate,
            $"Job '{shop.JobNames[first]}' cannot be on time in any order: "
                + $"it is due at {due}, and even alone ends at {end}{aboutHours}. "
                + aboutOthers
                + "Check the date, or agree on a later one.",
            shop.Locate(first)
        );
    }

    /// <summary>A job that is done is left out, since nothing is to be decided about it.</summary>
    private static bool IsLateEvenAlone(Instance shop, int job)
    {
        if (shop.DueTick(job) is not { } due)
        {
            return false;
        }

        var end = EarliestEnd(shop, job);
        var isDone = shop.HasBegun(job) && end <= shop.NowTick;
        return end > due && !isDone;
    }

    /// <summary>Without rules the answer needs no pass over the machines.</summary>
    private static long EarliestEnd(Instance shop, int job) =>
        shop.Rules == ShopRules.None ? shop.JobLengths[job] : shop.EarliestEndTick(job);
}
