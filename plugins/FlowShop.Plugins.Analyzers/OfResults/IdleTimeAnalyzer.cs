using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

/// <summary>Names the machine that has the most room for further work between its jobs.</summary>
[ExportAnalyzer(
    "idle-time",
    "Names the machine that waits longest between its first job and its last.",
    Rules = ShopRules.All,
    AnyGoal = true
)]
internal sealed class IdleTimeAnalyzer : IAnalyzer
{
    private static readonly DiagnosticDescriptor MostIdle = new(
        "FS2104",
        "The machine with most idle time",
        "Result",
        Severity.Info
    );

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [MostIdle];

    public void Initialize(AnalyzerRegistration registration) => registration.OnResult(Analyze);

    private static void Analyze(ResultAnalysisContext context)
    {
        var shop = context.Instance;
        var idlestMachine = 0;
        var longestIdle = 0L;
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            if (!context.TrySpend(shop.JobCount))
            {
                break;
            }

            var idle = IdleTicksOf(context.Result.Schedule, machine);
            var hasWork = shop.MachineLoads[machine] > 0;
            if (hasWork && idle > longestIdle)
            {
                idlestMachine = machine;
                longestIdle = idle;
            }
        }

        if (longestIdle > 0)
        {
            Report(context, idlestMachine, longestIdle);
        }
    }

    /// <summary>The sum of the gaps between a machine's jobs.</summary>
    /// <remarks>A machine is not idle during a setup, nor while it holds a blocked job.</remarks>
    private static long IdleTicksOf(Schedule schedule, int machine)
    {
        var idle = 0L;
        long? freeSince = null;
        foreach (var job in schedule.Sequence)
        {
            if (!schedule.Instance.Visits(job, machine))
            {
                continue;
            }

            if (freeSince is not null)
            {
                var setupStart = schedule.StartTick(job, machine) - schedule.SetupTicks(job, machine);
                idle += setupStart - freeSince.Value;
            }

            freeSince = schedule.LeaveTick(job, machine);
        }

        return idle;
    }

    private static void Report(ResultAnalysisContext context, int machine, long idleTicks)
    {
        var shop = context.Instance;
        var idle = shop.ToTime(idleTicks);
        var work = shop.ToTime(shop.MachineLoads[machine]);
        context.ReportDiagnostic(
            MostIdle,
            $"Machine '{shop.MachineNames[machine]}' is idle longest: "
                + Invariant($"for {idle} between its first job and its last, beside {work} of work. ")
                + "It has room for more.",
            shop.Locate(machine: machine)
        );
    }
}
