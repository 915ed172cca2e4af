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
            if (idle > longestIdle && shop.WorkLeftOn(machine) > 0)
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

    /// <summary>The sum of the gaps between a machine's jobs. In a shop with a past they count from now.</summary>
    /// <remarks>A machine is not idle while it is closed, during a setup, or while it holds a blocked job.</remarks>
    private static long IdleTicksOf(Schedule schedule, int machine)
    {
        var shop = schedule.Instance;
        var idle = 0L;
        var isFirst = true;
        long? freeSince = shop.NowTick is null ? null : shop.FirstFreeTickOf(machine);
        foreach (var job in schedule.Sequence)
        {
            if (!shop.Visits(job, machine))
            {
                continue;
            }

            if (freeSince is { } free && shop.PastOf(job, machine) is null)
            {
                var gap = shop.OpenHoursOf(machine).OpenTicksBetween(free, schedule.StartTick(job, machine));
                var setupDone = isFirst ? shop.SetupTicksDone(job, machine) : 0;
                idle += gap - (schedule.SetupTicks(job, machine) - setupDone);
                isFirst = false;
            }

            freeSince = Math.Max(freeSince ?? 0, schedule.LeaveTick(job, machine));
        }

        return idle;
    }

    private static void Report(ResultAnalysisContext context, int machine, long idleTicks)
    {
        var shop = context.Instance;
        var idle = shop.ToTime(idleTicks);
        var work = shop.ToTime(shop.WorkLeftOn(machine));
        var hours = shop.OpenHoursOf(machine).IsAlwaysOpen ? "" : " of open time";
        var span = shop.NowTick is null ? "between its first job and its last" : "between now and its last job";
        context.ReportDiagnostic(
            MostIdle,
            $"Machine '{shop.MachineNames[machine]}' is idle longest: "
                + Invariant($"for {idle}{hours} {span}, beside {work} of work. ")
                + "It has room for more.",
            shop.Locate(machine: machine)
        );
    }
}
