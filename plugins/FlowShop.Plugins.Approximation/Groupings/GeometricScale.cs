namespace FlowShop.Plugins.Approximation;

/// <summary>The jobs' LP times as powers of a base, in the user's units. Group <c>a</c> holds the times in <c>(base^(a + offset), base^(a + 1 + offset)]</c>.</summary>
/// <remarks>The paper starts at <c>a = 0</c> and so loses times up to 1. Here <c>a</c> may be negative, and jobs with no work come first of all.</remarks>
internal sealed class GeometricScale
{
    public const string BaseHelp =
        "How many times later each group's boundary is. The guarantee's factor is 2·base²/(base − 1), least at 2.";

    // An LP time that is a boundary but for rounding must fall below it, as the exact value would.
    private const double Rounding = 1e-5;

    private readonly double[] _powers;
    private readonly double _base;

    public GeometricScale(GroupingContext context)
    {
        var tick = (double)context.Instance.ToTime(1);
        _base = context.Options.Get<double>("base");
        _powers = [.. context.CompletionTimes.Select(time => (Math.Log(time * tick) - Rounding) / Math.Log(_base))];
    }

    /// <summary>One offset in (0, 1) for each grouping that differs from that of offset 0, in rising order.</summary>
    public List<double> OtherOffsets()
    {
        // A job changes group when the offset passes the fraction of its power. Past the last one, the groups are those of 0 again.
        var fractions = _powers.Where(double.IsFinite).Select(power => power - Math.Floor(power)).Order().ToList();
        return
        [
            .. fractions
                .Zip(fractions.Skip(1))
                .Where(pair => pair.Second - pair.First > Rounding)
                .Select(pair => (pair.First + pair.Second) / 2),
        ];
    }

    /// <summary>By Lemma 4.1 a group's trivial bound is at most twice its upper boundary, and the boundaries form a geometric series.</summary>
    public JobGroups Group(double offset) =>
        new(
            Enumerable
                .Range(0, _powers.Length)
                .GroupBy(job => Math.Ceiling(_powers[job] - offset))
                .OrderBy(group => group.Key)
        )
        {
            Stretch = 2 * _base * _base / (_base - 1),
        };
}
