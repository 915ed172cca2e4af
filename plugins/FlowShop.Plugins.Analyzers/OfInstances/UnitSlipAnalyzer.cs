using System.Numerics;
using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

/// <summary>Warns of a time that was probably entered in another unit, such as seconds among minutes.</summary>
/// <remarks>
/// It sorts a machine's times and looks at both ends. An outlier there is far from the median, and a wide gap also
/// cuts it off from the usual times. Both distances are ratios. Times of zero are left out.
/// </remarks>
[ExportAnalyzer(
    "unit-slip",
    "Finds a time so far from its machine's others that it is likely in another unit.",
    Rules = ShopRules.All,
    AnyGoal = true
)]
internal sealed class UnitSlipAnalyzer : IAnalyzer
{
    /// <summary>With fewer times on a machine there is no telling what is usual.</summary>
    private const int MinTimes = 5;

    /// <summary>If more than one time in so many stands apart, they are a family of products, not mistakes.</summary>
    private const int TimesPerOutlier = 10;

    /// <summary>Sorting a machine's times costs about as much as this many passes over them.</summary>
    private const long PassesToSort = 10;

    // Short operations are common in real shops and long ones are not, so a low time needs more evidence.
    private const double HighGapRatio = 5;
    private const double HighMedianRatio = 10;
    private const double LowGapRatio = 30;
    private const double LowMedianRatio = 50;

    private static readonly DiagnosticDescriptor OtherUnit = new(
        "FS2002",
        "A time is likely in another unit",
        "Instance",
        Severity.Warning
    );

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [OtherUnit];

    public void Initialize(AnalyzerRegistration registration) => registration.OnInstance(Analyze);

    private static void Analyze(AnalysisContext context)
    {
        var shop = context.Instance;

        // A wide gap skips a whole power of two. Most machines have no such gap, and so need no sorting.
        var magnitudes = FindMagnitudes(context);
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            if (HasGap(magnitudes[machine]) && context.TrySpend(PassesToSort * shop.JobCount))
            {
                CheckMachine(context, machine);
            }
        }
    }

    /// <summary>A mask for each machine, in which bit k is set if it has a time from 2^k up to 2^(k+1).</summary>
    private static ulong[] FindMagnitudes(AnalysisContext context)
    {
        var shop = context.Instance;
        var magnitudes = new ulong[shop.MachineCount];
        for (var job = 0; job < shop.JobCount; job++)
        {
            if (!context.TrySpend(shop.MachineCount))
            {
                break;
            }

            var times = shop.TimesOf(job);
            for (var machine = 0; machine < times.Length; machine++)
            {
                var time = (ulong)times[machine];
                magnitudes[machine] |= time == 0 ? 0 : 1UL << BitOperations.Log2(time);
            }
        }

        return magnitudes;
    }

    /// <summary>Whether a mask has a clear bit between two set ones.</summary>
    private static bool HasGap(ulong mask)
    {
        if (mask == 0)
        {
            return false;
        }

        // Set bits with no gap, moved down to bit 0, are one less than a power of two.
        var movedDown = mask >> BitOperations.TrailingZeroCount(mask);
        return !BitOperations.IsPow2(movedDown + 1);
    }

    private static void CheckMachine(AnalysisContext context, int machine)
    {
        var shop = context.Instance;
        var allTimes = Enumerable.Range(0, shop.JobCount).Select(job => shop.Time(job, machine));
        var times = allTimes.Where(time => time > 0).ToArray();
        if (times.Length < MinTimes)
        {
            return;
        }

        Array.Sort(times);
        var usual = FindUsualRange(times);
        for (var job = 0; job < shop.JobCount; job++)
        {
            var time = shop.Time(job, machine);

            // The time of an operation that has begun may be what the floor took, and no longer matters.
            var isPlanned = time > 0 && shop.PastOf(job, machine) is null;
            var isOutlier = isPlanned && (time < usual.Least || time > usual.Most);

            // Finding a time's place in the input can take a walk along its row or column.
            if (isOutlier && context.TrySpend(shop.JobCount + shop.MachineCount))
            {
                Report(context, job, machine, usual);
            }
        }
    }

    /// <summary>The range of the times that are left when the outliers at both ends are cut off.</summary>
    private static TimeRange FindUsualRange(long[] sorted)
    {
        var median = sorted[sorted.Length / 2];
        var least = sorted[0];
        var most = sorted[^1];

        var maxOutliers = Math.Max(1, sorted.Length / TimesPerOutlier);
        for (var outliers = 1; outliers <= maxOutliers; outliers++)
        {
            if (IsLowOutlier(sorted[outliers - 1], nextHigher: sorted[outliers], median))
            {
                least = sorted[outliers];
            }

            if (IsHighOutlier(sorted[^outliers], nextLower: sorted[^(outliers + 1)], median))
            {
                most = sorted[^(outliers + 1)];
            }
        }

        return new TimeRange(least, most);
    }

    private static bool IsLowOutlier(long time, long nextHigher, long median) =>
        time * LowGapRatio <= nextHigher && time * LowMedianRatio <= median;

    private static bool IsHighOutlier(long time, long nextLower, long median) =>
        time >= HighGapRatio * nextLower && time >= HighMedianRatio * median;

    private static void Report(AnalysisContext context, int job, int machine, TimeRange usual)
    {
        var shop = context.Instance;
        var time = shop.ToTime(shop.Time(job, machine));
        context.ReportDiagnostic(
            OtherUnit,
            Invariant($"Job '{shop.JobNames[job]}' takes {time} on machine '{shop.MachineNames[machine]}', ")
                + Invariant($"where the others take {shop.ToTime(usual.Least)} to {shop.ToTime(usual.Most)}. ")
                + "Check its unit and its decimal point.",
            shop.Locate(job, machine)
        );
    }

    /// <summary>A range of ticks that includes both its ends.</summary>
    private readonly record struct TimeRange(long Least, long Most);
}
