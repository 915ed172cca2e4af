using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

[ExportAnalyzer("bottleneck-machine", "Names the machine with the most work.", Rules = ShopRules.All)]
internal sealed class BottleneckAnalyzer : IAnalyzer
{
    private static readonly DiagnosticDescriptor Rule = new(
        "FS2001",
        "The bottleneck machine",
        "Instance",
        Severity.Info
    );

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [Rule];

    public void Initialize(AnalyzerRegistration registration) =>
        registration.OnInstance(context =>
        {
            var shop = context.Instance;
            var loads = shop.MachineLoads.ToArray();
            Array.Sort(loads);
            if (loads is [.., var next, var most] && most > next)
            {
                var machine = shop.MachineLoads.IndexOf(most);
                context.ReportDiagnostic(
                    Rule,
                    Invariant(
                        $"Machine '{shop.MachineNames[machine]}' is the bottleneck, with {shop.ToTime(most)} of work against {shop.ToTime(next)} on the next. No order ends sooner than that."
                    ),
                    shop.Locate(machine: machine)
                );
            }
        });
}
