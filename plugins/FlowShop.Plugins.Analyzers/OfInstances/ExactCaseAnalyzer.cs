using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

[ExportAnalyzer(
    "exact-case",
    "Recognises shops that a simple rule solves exactly, and gives their optimum.",
    Rules = ShopRules.All
)]
internal sealed class ExactCaseAnalyzer : IAnalyzer
{
    private static readonly DiagnosticDescriptor Rule = new(
        "FS2005",
        "A simple rule solves this shop exactly",
        "Instance",
        Severity.Info
    );

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [Rule];

    public void Initialize(AnalyzerRegistration registration) =>
        registration.OnInstance(context =>
        {
            var (shop, objective) = (context.Instance, context.Objective);
            if (
                Recognize(shop, objective) is var (reason, order)
                && context.TrySpend(15L * shop.JobCount * shop.MachineCount)
            )
            {
                var optimum = shop.ToValue(objective, new Evaluator(shop, objective).Evaluate([.. order]));
                context.ReportDiagnostic(
                    Rule,
                    Invariant($"{reason} The optimal {Identifier.Of(objective)} is {optimum}."),
                    shop.Locate()
                );
            }
        });

    private static (string Reason, IEnumerable<int> Order)? Recognize(Instance shop, Objective objective)
    {
        var jobs = Enumerable.Range(0, shop.JobCount);
        return (objective, shop.MachineCount) switch
        {
            _ when shop.JobCount == 1 => ("There is only one job.", jobs),
            _ when shop.Rules != ShopRules.None => null,
            (Objective.WeightedCompletion, 1) => (
                "On one machine, Smith's rule is exact: take the jobs by rising time over weight.",
                Smith(shop, jobs)
            ),
            (Objective.Makespan, _) when jobs.All(job => !shop.TimesOf(job).ContainsAnyExcept(shop.Time(job, 0))) => (
                "Each job takes the same time on every machine, so every order has the same makespan.",
                jobs
            ),
            (Objective.Makespan, 2) => ("On two machines, Johnson's rule is exact.", Johnson(shop, jobs)),
            (Objective.Makespan, 3)
                when jobs.Max(job => shop.Time(job, 1))
                    <= Math.Max(jobs.Min(job => shop.Time(job, 0)), jobs.Min(job => shop.Time(job, 2))) => (
                "The middle machine is never slower than one of the other two, so Johnson's rule is exact.",
                Johnson(shop, jobs)
            ),
            _ => null,
        };
    }

    private static IEnumerable<int> Smith(Instance shop, IEnumerable<int> jobs) =>
        jobs.Where(job => shop.JobLengths[job] == 0)
            .Concat(
                jobs.Where(job => shop.JobLengths[job] > 0)
                    .Order(
                        Comparer<int>.Create(
                            (a, b) =>
                                (shop.JobLengths[a] * shop.Weights[b]).CompareTo(shop.JobLengths[b] * shop.Weights[a])
                        )
                    )
            );

    /// <summary>Jobs that are quicker at the start go first, quickest first; the others follow, quickest at the end last.</summary>
    private static IEnumerable<int> Johnson(Instance shop, IEnumerable<int> jobs) =>
        jobs.Select(job =>
                (
                    Job: job,
                    Start: shop.JobLengths[job] - shop.TimesOf(job)[^1],
                    End: shop.JobLengths[job] - shop.Time(job, 0)
                )
            )
            .OrderBy(job => job.Start < job.End ? job.Start - Instance.MaxCost : Instance.MaxCost - job.End)
            .Select(job => job.Job);
}
