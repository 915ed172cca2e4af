namespace FlowShop.Plugins.Analyzers;

[ExportAnalyzer("no-work", "Finds a job or a machine whose times are all zero.", Rules = ShopRules.All)]
internal sealed class NoWorkAnalyzer : IAnalyzer
{
    private static readonly DiagnosticDescriptor Rule = new(
        "FS2004",
        "A job or a machine has no work",
        "Instance",
        Severity.Warning
    );

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [Rule];

    public void Initialize(AnalyzerRegistration registration) =>
        registration.OnInstance(context =>
        {
            var shop = context.Instance;
            Report(context, "job", shop.JobNames, shop.JobLengths, job => shop.Locate(job));
            Report(context, "machine", shop.MachineNames, shop.MachineLoads, machine => shop.Locate(machine: machine));
        });

    private static void Report(
        AnalysisContext context,
        string noun,
        IReadOnlyList<string> names,
        ReadOnlySpan<long> work,
        Func<int, Location> locate
    )
    {
        var empty = new List<int>();
        for (var index = work.IndexOf(0); (uint)index < work.Length; index++)
        {
            if (work[index] == 0)
            {
                empty.Add(index);
            }
        }

        if (empty.Count > 0)
        {
            context.ReportDiagnostic(
                Rule,
                $"Every time of {noun}{(empty.Count > 1 ? "s" : "")} {Phrases.List(names, empty)} is zero. Fill in the times, or remove {(empty.Count > 1 ? "them" : "it")}.",
                locate(empty[0])
            );
        }
    }
}
