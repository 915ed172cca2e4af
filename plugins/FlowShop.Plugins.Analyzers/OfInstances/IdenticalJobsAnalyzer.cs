using System.Runtime.InteropServices;

namespace FlowShop.Plugins.Analyzers;

/// <summary>Finds groups of jobs that nothing but their names tells apart. One may have been entered twice.</summary>
[ExportAnalyzer("identical-jobs", "Finds jobs with the same times and weight.", Rules = KnownRules, AnyGoal = true)]
internal sealed class IdenticalJobsAnalyzer : IAnalyzer
{
    /// <summary>A later rule may tell two jobs apart by something that this analyzer does not compare.</summary>
    private const ShopRules KnownRules =
        ShopRules.Releases
        | ShopRules.Setups
        | ShopRules.Blocking
        | ShopRules.NoWait
        | ShopRules.SkipZeros
        | ShopRules.FrozenJobs
        | ShopRules.FirstSetups
        | ShopRules.Calendar
        | ShopRules.Transport
        | ShopRules.Progress;

    private static readonly DiagnosticDescriptor IdenticalJobs = new(
        "FS2003",
        "Jobs are identical",
        "Instance",
        Severity.Info
    );

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [IdenticalJobs];

    public void Initialize(AnalyzerRegistration registration) => registration.OnInstance(Analyze);

    private static void Analyze(AnalysisContext context)
    {
        var shop = context.Instance;

        // A constraint or a plugin's objective may still tell them apart.
        var consequence = context.HasGoal ? "" : ", so they can change places freely";
        foreach (var group in GroupIdenticalJobs(context).Where(group => group.Count > 1))
        {
            // Finding a job's place in the input can take a pass over the jobs.
            if (!context.TrySpend(shop.JobCount))
            {
                return;
            }

            var firstRepeat = group[1];
            context.ReportDiagnostic(
                IdenticalJobs,
                $"Jobs {NameList.Of(shop.JobNames, group)} have the same times and weight{consequence}. "
                    + "If one was entered twice, remove it.",
                shop.Locate(firstRepeat)
            );
        }
    }

    /// <summary>Groups as many of the jobs as the budget allows.</summary>
    private static List<List<int>> GroupIdenticalJobs(AnalysisContext context)
    {
        var shop = context.Instance;

        // The key of a group is its first job, which every identical job equals.
        var groups = new Dictionary<int, List<int>>(new JobComparer(shop));
        for (var job = 0; job < shop.JobCount; job++)
        {
            if (!context.TrySpend(shop.MachineCount))
            {
                break;
            }

            // NoWorkAnalyzer reports the jobs that have no work. One that has begun is like no other.
            if (shop.JobLengths[job] == 0 || shop.HasBegun(job))
            {
                continue;
            }

            var startsGroup = groups.TryAdd(job, [job]);
            if (!startsGroup)
            {
                groups[job].Add(job);
            }
        }

        return [.. groups.Values];
    }

    /// <summary>Compares two jobs by everything that affects a schedule or its value.</summary>
    private sealed class JobComparer(Instance shop) : IEqualityComparer<int>
    {
        public bool Equals(int x, int y) => FactsOf(x) == FactsOf(y) && shop.TimesOf(x).SequenceEqual(shop.TimesOf(y));

        public int GetHashCode(int job)
        {
            var hash = default(HashCode);
            hash.Add(FactsOf(job).GetHashCode());
            hash.AddBytes(MemoryMarshal.AsBytes(shop.TimesOf(job)));
            return hash.ToHashCode();
        }

        private JobFacts FactsOf(int job) =>
            new(shop.Weights[job], shop.ReleaseTick(job), shop.DueTick(job), shop.FamilyOf(job));
    }

    /// <summary>What a job has besides its name and its times.</summary>
    private readonly record struct JobFacts(long Weight, long Release, long? Due, int Family);
}
