using FlowShop;

namespace FlowShopPlugin;

[ExportAnalyzer("plugin-id", "Finds jobs that are much longer than the average.")]
[PluginOption("factor", 1.3, "How many times the average counts as long.", Minimum = 1)]
public sealed class LongJobAnalyzer : IAnalyzer
{
    private static readonly DiagnosticDescriptor LongJob = new("MY0001", "A job is long", "Instance", Severity.Info);

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [LongJob];

    public void Initialize(AnalyzerRegistration registration) =>
        registration.OnInstance(context =>
        {
            var shop = context.Instance;
            var limit = context.Options.Get<double>("factor") * shop.TotalTime / shop.JobCount;
            for (var job = 0; job < shop.JobCount && context.TrySpend(1); job++)
            {
                if (shop.JobLengths[job] > limit)
                {
                    context.ReportDiagnostic(
                        LongJob,
                        $"Job '{shop.JobNames[job]}' takes {shop.ToTime(shop.JobLengths[job])} in all. Consider splitting it.",
                        shop.Locate(job)
                    );
                }
            }
        });
}
