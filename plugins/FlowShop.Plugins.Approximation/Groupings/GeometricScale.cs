namespace FlowShop.Plugins.Approximation;

/// <summary>Places the jobs' LP times on a logarithmic scale, and cuts that scale into groups.</summary>
/// <remarks>
/// Group <c>a</c> holds the times in <c>(base^(a + offset), base^(a + 1 + offset)]</c>, in the user's units. The
/// paper's offset is 0. The paper starts at <c>a = 0</c>, and so has no group for times up to 1. Here <c>a</c> may be
/// negative, and the jobs with no work come first of all.
/// </remarks>
internal sealed class GeometricScale
{
    public const string BaseHelp =
        "How many times later each group's boundary is. The guarantee's factor is 2·base²/(base − 1), least at 2.";

    /// <summary>Logarithms that differ by less than this are taken to differ only by the LP's rounding.</summary>
    private const double RoundingTolerance = 1e-5;

    private readonly double _base;

    /// <summary>The logarithm of each job's LP time to the base. It is −∞ for a job with no work.</summary>
    private readonly double[] _logTimes;

    public GeometricScale(GroupingContext context)
    {
        _base = context.Options.Get<double>("base");

        var timePerTick = (double)context.Instance.ToTime(1);
        _logTimes = [.. context.CompletionTimes.Select(ticks => LogOf(ticks * timePerTick))];
    }

    /// <summary>Groups the jobs, with every boundary moved up by an offset from 0 to 1.</summary>
    public JobGroups Group(double offset)
    {
        var groups = Enumerable
            .Range(0, _logTimes.Length)
            .GroupBy(job => Math.Ceiling(_logTimes[job] - offset))
            .OrderBy(group => group.Key);

        // Lemma 4.1: a group's trivial bound is at most twice its upper boundary. The boundaries up to a job's own
        // form a geometric series, and the last of them is at most the base times the job's LP time.
        return new JobGroups(groups) { Stretch = 2 * _base * _base / (_base - 1) };
    }

    /// <summary>One offset for each grouping that differs from the paper's, from the smallest to the largest.</summary>
    public List<double> OtherOffsets()
    {
        // A job changes group when the offset passes the fractional part of its logarithm. So each gap between two
        // fractions gives one grouping. Above the last fraction every job has moved, which gives the paper's again.
        var fractions = _logTimes.Where(double.IsFinite).Select(log => log - Math.Floor(log)).Order().ToList();

        var offsets = new List<double>();
        for (var index = 1; index < fractions.Count; index++)
        {
            var lower = fractions[index - 1];
            var upper = fractions[index];
            if (upper - lower > RoundingTolerance)
            {
                offsets.Add((lower + upper) / 2);
            }
        }

        return offsets;
    }

    // A time on a boundary belongs to the lower group. The tolerance keeps it there if the LP has rounded it up.
    private double LogOf(double time) => (Math.Log(time) - RoundingTolerance) / Math.Log(_base);
}
