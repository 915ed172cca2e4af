using System.Numerics;
using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

/// <summary>Looks for a few times that are both far from their machine's median and cut off from all its other times.</summary>
[ExportAnalyzer(
    "unit-slip",
    "Finds a time so far from its machine's others that it is likely in another unit.",
    Rules = ShopRules.All
)]
internal sealed class UnitSlipAnalyzer : IAnalyzer
{
    /// <summary>With fewer times there is no telling what is usual.</summary>
    private const int LeastTimes = 5;

    // Short operations are common in real shops and long ones are not, so a low time needs more evidence.
    private const double HighGap = 5,
        HighFromMedian = 10,
        LowGap = 30,
        LowFromMedian = 50;

    private static readonly DiagnosticDescriptor Rule = new(
        "FS2002",
        "A time is likely in another unit",
        "Instance",
        Severity.Warning
    );

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [Rule];

    public void Initialize(AnalyzerRegistration registration) =>
        registration.OnInstance(context =>
        {
            var shop = context.Instance;

            // A gap leaves a power of two with no time in it. Most machines have none, and need no sorting.
            var powers = new ulong[shop.MachineCount];
            for (var job = 0; job < shop.JobCount && context.TrySpend(shop.MachineCount); job++)
            {
                var times = shop.TimesOf(job);
                for (var machine = 0; machine < times.Length; machine++)
                {
                    powers[machine] |= times[machine] == 0 ? 0 : 1UL << BitOperations.Log2((ulong)times[machine]);
                }
            }

            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                if (
                    powers[machine] != 0
                    && !BitOperations.IsPow2((powers[machine] >> BitOperations.TrailingZeroCount(powers[machine])) + 1)
                    && context.TrySpend(10L * shop.JobCount)
                )
                {
                    Check(context, machine);
                }
            }
        });

    private static void Check(AnalysisContext context, int machine)
    {
        var shop = context.Instance;
        long[] times =
        [
            .. Enumerable.Range(0, shop.JobCount).Select(job => shop.Time(job, machine)).Where(time => time > 0),
        ];
        if (times.Length < LeastTimes)
        {
            return;
        }

        // More than a tenth apart from the rest is a family of products, not a slip.
        Array.Sort(times);
        var (median, least, most) = (times[times.Length / 2], times[0], times[^1]);
        for (var apart = 1; apart <= Math.Max(1, times.Length / 10); apart++)
        {
            least =
                times[apart - 1] * LowGap <= times[apart] && times[apart - 1] * LowFromMedian <= median
                    ? times[apart]
                    : least;
            most =
                times[^apart] >= HighGap * times[^(apart + 1)] && times[^apart] >= HighFromMedian * median
                    ? times[^(apart + 1)]
                    : most;
        }

        for (var job = 0; job < shop.JobCount; job++)
        {
            // Finding a place in the input can mean walking a line of it.
            if (
                shop.Time(job, machine) is > 0 and var time
                && (time < least || time > most)
                && context.TrySpend(shop.JobCount + shop.MachineCount)
            )
            {
                context.ReportDiagnostic(
                    Rule,
                    Invariant(
                        $"Job '{shop.JobNames[job]}' takes {shop.ToTime(time)} on machine '{shop.MachineNames[machine]}', where the others take {shop.ToTime(least)} to {shop.ToTime(most)}. Check its unit and its decimal point."
                    ),
                    shop.Locate(job, machine)
                );
            }
        }
    }
}
