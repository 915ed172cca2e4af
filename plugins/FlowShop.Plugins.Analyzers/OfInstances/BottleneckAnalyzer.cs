using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

/// <summary>Names the machine with the most work, if there is one that has more than all others.</summary>
/// <remarks>With a calendar or a past, it is the machine whose open hours take longest to hold its work.</remarks>
[ExportAnalyzer(
    "bottleneck-machine",
    "Names the machine with the most work for its open hours.",
    Rules = ShopRules.All,
    AnyGoal = true
)]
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
        if (shop.NowTick is not null && !context.TrySpend((long)shop.JobCount * shop.MachineCount))
        {
            return;
        }

        var loads = Enumerable.Range(0, shop.MachineCount).Select(machine => LoadOf(shop, machine));
        var latestFirst = loads.OrderByDescending(load => load.End).ToList();
        if (latestFirst is not [var latest, var next, ..] || latest.End == next.End)
        {
            return;
        }

        context.ReportDiagnostic(
            Bottleneck,
            $"Machine '{shop.MachineNames[latest.Machine]}' is the bottleneck, {Compare(shop, latest, next)}. "
                + "No order ends sooner than that.",
            shop.Locate(machine: latest.Machine)
        );
    }

    private static Load LoadOf(Instance shop, int machine)
    {
        var work = shop.WorkLeftOn(machine);
        var end = work == 0 ? 0 : shop.OpenHoursOf(machine).EndOfWork(shop.FirstFreeTickOf(machine), work);
        return new Load(machine, work, end);
    }

    private static string Compare(Instance shop, Load latest, Load next)
    {
        var work = Invariant($"with {shop.ToTime(latest.Work)} of work");
        if (shop.NowTick is null && !shop.Rules.HasFlag(ShopRules.Calendar))
        {
            return Invariant($"{work} against {shop.ToTime(next.Work)} on the next");
        }

        var left = shop.NowTick is null ? "" : " left";
        return $"{work}{left}, which fills its open hours until {Moments.Of(shop, latest.End)}";
    }

    /// <summary>A machine's work, and when that would end if the machine never waited for a job.</summary>
    private sealed record Load(int Machine, long Work, long End);
}
