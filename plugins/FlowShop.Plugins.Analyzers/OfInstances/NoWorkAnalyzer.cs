namespace FlowShop.Plugins.Analyzers;

/// <summary>Warns of jobs and machines whose times are all zero, which were probably left blank by mistake.</summary>
[ExportAnalyzer("no-work", "Finds a job or a machine whose times are all zero.", Rules = ShopRules.All, AnyGoal = true)]
internal sealed class NoWorkAnalyzer : IAnalyzer
{
    private static readonly DiagnosticDescriptor NoWork = new(
        "FS2004",
        "A job or a machine has no work",
        "Instance",
        Severity.Warning
    );

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [NoWork];

    public void Initialize(AnalyzerRegistration registration) => registration.OnInstance(Analyze);

    private static void Analyze(AnalysisContext context)
    {
        var shop = context.Instance;

        // A job that has begun may have times of zero because its progress says so.
        var jobs = IndicesOfZeros(shop.JobLengths).FindAll(job => !shop.HasBegun(job));
        if (jobs.Count > 0)
        {
            context.ReportDiagnostic(NoWork, Describe("job", shop.JobNames, jobs), shop.Locate(job: jobs[0]));
        }

        var machines = IndicesOfZeros(shop.MachineLoads);
        if (machines.Count > 0)
        {
            var message = Describe("machine", shop.MachineNames, machines);
            context.ReportDiagnostic(NoWork, message, shop.Locate(machine: machines[0]));
        }
    }

    private static List<int> IndicesOfZeros(ReadOnlySpan<long> totals)
    {
        var indices = new List<int>();
        for (var index = 0; index < totals.Length; index++)
        {
            if (totals[index] == 0)
            {
                indices.Add(index);
            }
        }

        return indices;
    }

    private static string Describe(string noun, IReadOnlyList<string> names, List<int> indices)
    {
        var list = NameList.Of(names, indices);
        return indices.Count == 1
            ? $"Every time of {noun} {list} is zero. Fill in the times, or remove it."
            : $"Every time of {noun}s {list} is zero. Fill in the times, or remove them.";
    }
}
