using System.Runtime.InteropServices;

namespace FlowShop.Plugins.Analyzers;

[ExportAnalyzer("identical-jobs", "Finds jobs with the same times and weight.", Rules = KnownRules)]
internal sealed class IdenticalJobsAnalyzer : IAnalyzer
{
    /// <summary>A later rule may tell two jobs apart by something that this does not compare.</summary>
    private const ShopRules KnownRules =
        ShopRules.Releases
        | ShopRules.Setups
        | ShopRules.Blocking
        | ShopRules.NoWait
        | ShopRules.SkipZeros
        | ShopRules.FrozenJobs;

    private static readonly DiagnosticDescriptor Rule = new("FS2003", "Jobs are identical", "Instance", Severity.Info);

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [Rule];

    public void Initialize(AnalyzerRegistration registration) =>
        registration.OnInstance(context =>
        {
            var shop = context.Instance;
            var alike = new Dictionary<int, List<int>>(new SameWork(shop));
            for (var job = 0; job < shop.JobCount && context.TrySpend(shop.MachineCount); job++)
            {
                // Jobs with no work have a rule of their own.
                if (shop.JobLengths[job] > 0 && !alike.TryAdd(job, [job]))
                {
                    alike[job].Add(job);
                }
            }

            foreach (
                var jobs in alike.Values.Where(jobs => jobs.Count > 1).TakeWhile(_ => context.TrySpend(shop.JobCount))
            )
            {
                context.ReportDiagnostic(
                    Rule,
                    $"Jobs {Phrases.List(shop.JobNames, jobs)} have the same times and weight, so they can change places freely. If one was entered twice, remove it.",
                    shop.Locate(jobs[1])
                );
            }
        });

    private sealed class SameWork(Instance shop) : IEqualityComparer<int>
    {
        public bool Equals(int x, int y) =>
            shop.Weights[x] == shop.Weights[y]
            && shop.TimesOf(x).SequenceEqual(shop.TimesOf(y))
            && shop.ReleaseTick(x) == shop.ReleaseTick(y)
            && shop.DueTick(x) == shop.DueTick(y)
            && shop.FamilyOf(x) == shop.FamilyOf(y);

        public int GetHashCode(int job)
        {
            var hash = default(HashCode);
            hash.Add(
                shop.Weights[job]
                    ^ (shop.ReleaseTick(job) << 7)
                    ^ ((shop.DueTick(job) ?? 0) << 17)
                    ^ ((long)shop.FamilyOf(job) << 40)
            );
            hash.AddBytes(MemoryMarshal.AsBytes(shop.TimesOf(job)));
            return hash.ToHashCode();
        }
    }
}
