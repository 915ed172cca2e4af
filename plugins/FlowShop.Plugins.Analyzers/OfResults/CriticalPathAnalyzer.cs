using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

/// <summary>Names the machines on which the critical path spends most of its time, and the jobs there.</summary>
[ExportAnalyzer(
    "critical-path",
    "Finds the chain of operations that decides the makespan.",
    Rules = ShopRules.All,
    AnyGoal = true
)]
internal sealed class CriticalPathAnalyzer : IAnalyzer
{
    private const int MaxMachinesNamed = 3;

    private static readonly DiagnosticDescriptor CriticalPath = new(
        "FS2103",
        "The critical path",
        "Result",
        Severity.Info
    );

    private static readonly (ShopRules Rule, string Name)[] DelaysByRule =
    [
        (ShopRules.Setups, "setups"),
        (ShopRules.Releases, "waiting for a release"),
        (ShopRules.Calendar, "waiting for open hours"),
        (ShopRules.Transport, "transport"),
        (ShopRules.Progress, "the past"),
    ];

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [CriticalPath];

    public void Initialize(AnalyzerRegistration registration) => registration.OnResult(Analyze);

    private static void Analyze(ResultAnalysisContext context)
    {
        var shop = context.Instance;
        var schedule = context.Result.Schedule;
        if (shop.TotalTime == 0 || !context.TrySpend((long)shop.JobCount * shop.MachineCount))
        {
            return;
        }

        var shares = FindSharesWithWork(schedule);
        if (shares.Count == 0)
        {
            return;
        }

        var largest = shares.OrderByDescending(share => share.Ticks).Take(MaxMachinesNamed).ToList();
        var work = string.Join(", ", largest.Select(share => Describe(shop, share)));
        var unless = shop.Rules.HasFlag(ShopRules.Calendar) ? ", unless closed hours take it up" : "";
        context.ReportDiagnostic(
            CriticalPath,
            Invariant($"Of the makespan of {schedule.Makespan}, the critical path spends {work}{OtherDelays(shop)}. ")
                + $"Any delay there delays the end{unless}.",
            shop.Locate(largest[0].FirstJob, largest[0].Machine)
        );
    }

    /// <summary>What else the makespan may consist of under the shop's rules.</summary>
    private static string OtherDelays(Instance shop) =>
        DelaysByRule.Where(delay => shop.Rules.HasFlag(delay.Rule)).Select(delay => delay.Name).ToArray() switch
        {
            [] => "",
            [var only] => $", beside {only}",
            [.. var first, var last] => $", beside {string.Join(", ", first)} and {last}",
        };

    /// <summary>The share of each machine on which the path has work that has not begun, by machine.</summary>
    private static List<MachineShare> FindSharesWithWork(Schedule schedule)
    {
        var shop = schedule.Instance;
        var shares = new MachineShare?[shop.MachineCount];
        foreach (var (job, machine) in schedule.FindCriticalPath().Where(IsPlanned))
        {
            var soFar = shares[machine] ?? new MachineShare(machine, FirstJob: job, LastJob: job, Ticks: 0);
            shares[machine] = soFar with { LastJob = job, Ticks = soFar.Ticks + shop.Time(job, machine) };
        }

        return [.. shares.OfType<MachineShare>().Where(share => share.Ticks > 0)];

        bool IsPlanned(Operation operation) => shop.PastOf(operation.Job, operation.Machine) is null;
    }

    private static string Describe(Instance shop, MachineShare share)
    {
        var firstJob = $"job '{shop.JobNames[share.FirstJob]}'";
        var lastJob = $"job '{shop.JobNames[share.LastJob]}'";
        var jobs = share.FirstJob == share.LastJob ? firstJob : $"{firstJob} to {lastJob}";
        return Invariant($"{shop.ToTime(share.Ticks)} on machine '{shop.MachineNames[share.Machine]}' ({jobs})");
    }

    /// <summary>The critical path's operations on one machine, and the sum of their times.</summary>
    private sealed record MachineShare(int Machine, int FirstJob, int LastJob, long Ticks);
}
