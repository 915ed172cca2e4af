using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

[ExportAnalyzer(
    "idle-time",
    "Names the machine that waits longest between its first job and its last.",
    Rules = ShopRules.All
)]
internal sealed class IdleTimeAnalyzer : IAnalyzer
{
    private static readonly DiagnosticDescriptor Rule = new(
        "FS2104",
        "The machine with most idle time",
        "Result",
        Severity.Info
    );

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [Rule];

    public void Initialize(AnalyzerRegistration registration) =>
        registration.OnResult(context =>
        {
            var (shop, schedule) = (context.Instance, context.Result.Schedule);
            var (idlest, most) = (0, 0L);
            for (var machine = 0; machine < shop.MachineCount && context.TrySpend(shop.JobCount); machine++)
            {
                var idle = IdleOn(schedule, machine);
                (idlest, most) = idle > most && shop.MachineLoads[machine] > 0 ? (machine, idle) : (idlest, most);
            }

            if (most > 0)
            {
                context.ReportDiagnostic(
                    Rule,
                    Invariant(
                        $"Machine '{shop.MachineNames[idlest]}' is idle longest: for {shop.ToTime(most)} between its first job and its last, beside {shop.ToTime(shop.MachineLoads[idlest])} of work. It has room for more."
                    ),
                    shop.Locate(machine: idlest)
                );
            }
        });

    /// <summary>Neither a setup nor holding a blocked job leaves room for more.</summary>
    private static long IdleOn(Schedule schedule, int machine)
    {
        var (idle, free) = (0L, (long?)null);
        foreach (var job in schedule.Sequence)
        {
            if (schedule.Instance.Visits(job, machine))
            {
                (idle, free) = (
                    idle + (schedule.StartTick(job, machine) - schedule.SetupTicks(job, machine) - free ?? 0),
                    schedule.LeaveTick(job, machine)
                );
            }
        }

        return idle;
    }
}
