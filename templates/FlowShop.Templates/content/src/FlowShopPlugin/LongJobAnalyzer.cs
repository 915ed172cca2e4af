using FlowShop;

namespace FlowShopPlugin;

/// <summary>
/// An analyzer looks at a shop or a result, and reports what its user should know. This one points out long jobs.
/// </summary>
[ExportAnalyzer("plugin-id", "Finds jobs that are much longer than the average.")]
[PluginOption("factor", 1.3, "How many times the average counts as long.", Minimum = 1)]
public sealed class LongJobAnalyzer : IAnalyzer
{
    private static readonly DiagnosticDescriptor LongJob = new("MY0001", "A job is long", "Instance", Severity.Info);

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [LongJob];

    public void Initialize(AnalyzerRegistration registration) => registration.OnInstance(ReportLongJobs);

    private static void ReportLongJobs(AnalysisContext context)
    {
        var shop = context.Instance;
        var factor = context.Options.Get<double>("factor");
        var longestUsualTicks = factor * shop.TotalTime / shop.JobCount;

        for (var job = 0; job < shop.JobCount; job++)
        {
            // An analyzer has a budget of work, and stops when that is spent.
            if (!context.TrySpend(1))
            {
                return;
            }

            var ticks = shop.JobLengths[job];
            if (ticks > longestUsualTicks)
            {
                var message = $"Job '{shop.JobNames[job]}' takes {shop.ToTime(ticks)} in all. Consider splitting it.";
                context.ReportDiagnostic(LongJob, message, shop.Locate(job));
            }
        }
    }
}
