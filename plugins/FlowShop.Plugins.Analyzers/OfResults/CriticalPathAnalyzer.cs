using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

[ExportAnalyzer("critical-path", "Finds the chain of operations that decides the makespan.")]
internal sealed class CriticalPathAnalyzer : IAnalyzer
{
    private const int MostStretches = 3;
    private static readonly DiagnosticDescriptor Rule = new("FS2103", "The critical path", "Result", Severity.Info);

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [Rule];

    public void Initialize(AnalyzerRegistration registration) => registration.OnResult(context =>
    {
        var (shop, schedule) = (context.Instance, context.Result.Schedule);
        if (shop.TotalTime == 0 || !context.TrySpend((long)shop.JobCount * shop.MachineCount))
        {
            return;
        }

        var longest = Stretches(schedule).Where(stretch => stretch.Ticks > 0).OrderByDescending(stretch => stretch.Ticks).Take(MostStretches).ToList();
        var described = longest.Select(stretch => Invariant($"{shop.ToTime(stretch.Ticks)} on machine '{shop.MachineNames[stretch.Machine]}' ")
            + (stretch.First == stretch.Last ? $"(job '{shop.JobNames[stretch.First]}')" : $"(job '{shop.JobNames[stretch.First]}' to job '{shop.JobNames[stretch.Last]}')"));
        context.ReportDiagnostic(Rule, Invariant(
            $"Of the makespan of {schedule.Makespan}, the critical path spends {string.Join(", ", described)}. Any delay there delays the end."), shop.Locate(longest[0].First, longest[0].Machine));
    });

    /// <summary>Walks back from the last operation, each time to the one that it waited for.</summary>
    private static List<Stretch> Stretches(Schedule schedule)
    {
        var (order, stretches) = (schedule.Sequence, new List<Stretch>());
        for (int machine = schedule.Instance.MachineCount - 1, position = order.Length - 1; machine >= 0; machine--)
        {
            var last = order[position];
            while (position > 0 && schedule.EndTick(order[position - 1], machine) == schedule.StartTick(order[position], machine))
            {
                position--;
            }

            stretches.Add(new(machine, order[position], last, schedule.EndTick(last, machine) - schedule.StartTick(order[position], machine)));
        }

        return stretches;
    }

    private sealed record Stretch(int Machine, int First, int Last, long Ticks);
}
