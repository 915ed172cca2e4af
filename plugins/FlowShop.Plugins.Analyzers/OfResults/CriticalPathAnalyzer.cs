using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

[ExportAnalyzer("critical-path", "Finds the chain of operations that decides the makespan.", Rules = ShopRules.All)]
internal sealed class CriticalPathAnalyzer : IAnalyzer
{
    private const int MostStretches = 3;
    private static readonly DiagnosticDescriptor Rule = new("FS2103", "The critical path", "Result", Severity.Info);

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [Rule];

    public void Initialize(AnalyzerRegistration registration) =>
        registration.OnResult(context =>
        {
            var (shop, schedule) = (context.Instance, context.Result.Schedule);
            if (shop.TotalTime == 0 || !context.TrySpend((long)shop.JobCount * shop.MachineCount))
            {
                return;
            }

            var longest = Stretches(schedule)
                .Where(stretch => stretch.Ticks > 0)
                .OrderByDescending(stretch => stretch.Ticks)
                .Take(MostStretches)
                .ToList();
            if (longest.Count == 0)
            {
                return;
            }

            var described = longest.Select(stretch =>
                Invariant($"{shop.ToTime(stretch.Ticks)} on machine '{shop.MachineNames[stretch.Machine]}' ")
                + (
                    stretch.First == stretch.Last
                        ? $"(job '{shop.JobNames[stretch.First]}')"
                        : $"(job '{shop.JobNames[stretch.First]}' to job '{shop.JobNames[stretch.Last]}')"
                )
            );
            context.ReportDiagnostic(
                Rule,
                Invariant(
                    $"Of the makespan of {schedule.Makespan}, the critical path spends {string.Join(", ", described)}{((shop.Rules & (ShopRules.Setups | ShopRules.Releases)) != 0 ? ", beside setups and waiting for a release" : "")}. Any delay there delays the end."
                ),
                shop.Locate(longest[0].First, longest[0].Machine)
            );
        });

    /// <summary>The path's share of each machine that it crosses.</summary>
    private static IEnumerable<Stretch> Stretches(Schedule schedule)
    {
        var (path, stretches) = (schedule.FindCriticalPath(), new Stretch?[schedule.Instance.MachineCount]);
        for (var step = 0; step < path.Count; step++)
        {
            var (job, machine) = path[step];
            stretches[machine] = new(
                machine,
                stretches[machine]?.First ?? job,
                job,
                (stretches[machine]?.Ticks ?? 0) + schedule.Instance.Time(job, machine)
            );
        }

        return stretches.OfType<Stretch>();
    }

    private sealed record Stretch(int Machine, int First, int Last, long Ticks);
}
