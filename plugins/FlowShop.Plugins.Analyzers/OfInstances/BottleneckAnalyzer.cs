using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

/// <summary>Names the machine with the most work, if there is one that has more than all others.</summary>
[ExportAnalyzer("bottleneck-machine", "Names the machine with the most work.", Rules = ShopRules.All, AnyGoal = true)]
internal sealed class BottleneckAnalyzer : IAnalyzer
{
    private static readonly DiagnosticDescriptor Bottleneck = new(
        "FS2001",
        "The bottleneck machine",
        "Instance",
        Severity.Info
    );

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [Bottleneck];

    public void Initialize(AnalyzerRegistration registration) => registration.OnInstance(Analyze);

    private static void Analyze(AnalysisContext context)
    {
        var shop = context.Instance;
        var loads = shop.MachineLoads.ToArray();
        Array.Sort(loads);
        if (loads is not [.., var secondLargest, var largest] || largest == secondLargest)
        {
            return;
        }

        var machine = shop.MachineLoads.IndexOf(largest);
        context.ReportDiagnostic(
            Bottleneck,
            $"Machine '{shop.MachineNames[machine]}' is the bottleneck, "
                + Invariant($"with {shop.ToTime(largest)} of work against {shop.ToTime(secondLargest)} on the next. ")
                + "No order ends sooner than that.",
            shop.Locate(machine: machine)
        );
    }
}
