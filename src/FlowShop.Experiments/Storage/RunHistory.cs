namespace FlowShop.Experiments;

/// <summary>The steps by which a run's best value fell.</summary>
/// <param name="numbers">
/// The stored form, which has two numbers for each step: the seconds since the run began, and the best value by then.
/// </param>
internal readonly struct RunHistory(double[]? numbers)
{
    /// <summary>
    /// The most steps kept while the time doubles, such as from 1 s to 2 s. A plot with a logarithmic time axis shows
    /// no more than this.
    /// </summary>
    private const int StepsKeptPerDoubling = 4;

    /// <summary>All steps before this moment count as one.</summary>
    private const double EarliestSeconds = 1e-4;

    public int StepCount => (numbers?.Length ?? 0) / 2;

    /// <summary>Makes the stored form. Of the steps that are close in time, it keeps only the last.</summary>
    public static double[] Compress(IReadOnlyList<Milestone> milestones)
    {
        var kept = milestones.GroupBy(TimeBucketOf).Select(bucket => bucket.Last());
        return [.. kept.SelectMany(step => new[] { StoredSeconds.Of(step.Elapsed), (double)step.Value })];
    }

    public double SecondsAt(int step) => numbers![2 * step];

    public double ValueAt(int step) => numbers![(2 * step) + 1];

    private static double TimeBucketOf(Milestone step)
    {
        var seconds = Math.Max(step.Elapsed.TotalSeconds, EarliestSeconds);
        return Math.Ceiling(StepsKeptPerDoubling * Math.Log2(seconds));
    }
}
