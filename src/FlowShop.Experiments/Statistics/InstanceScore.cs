namespace FlowShop.Experiments;

/// <summary>How each variant did on one instance, on which all have run with every seed.</summary>
/// <remarks>
/// A variant's seeds are averaged. Its <em>deviation</em> is how far that mean lies above the reference value: a mean
/// of 1020 against a reference of 1000 is a deviation of 2. Deviations and differences are in percent, and lower is
/// better.
/// </remarks>
internal sealed class InstanceScore
{
    /// <summary>Each variant's values, summed over the seeds. They are exact, so that equal ones tie.</summary>
    private readonly decimal[] _sums;

    private readonly int _seedCount;

    /// <summary>The value that is 100%.</summary>
    private readonly decimal _scale;

    /// <param name="instance">The instance.</param>
    /// <param name="runs">Its runs, by variant and then by seed.</param>
    public InstanceScore(ResolvedInstance instance, RunRecord[][] runs)
    {
        Instance = instance;
        Runs = runs;
        _seedCount = runs[0].Length;
        FailedRuns = Array.ConvertAll(runs, ofVariant => ofVariant.Count(run => run.HasFailed));

        // A failed run is given this value. No run's schedule is worse, so failing never helps.
        var values = runs.SelectMany(ofVariant => ofVariant).Select(run => run.Value).ToList();
        var worst = instance.WorstValue ?? Math.Max(2 * (values.Max() ?? 0), 1);
        _sums = Array.ConvertAll(runs, ofVariant => ofVariant.Sum(run => run.Value ?? worst));

        Reference = instance.Reference ?? values.Min() ?? worst;

        // There is no percentage of zero. If the reference is zero, the largest value found stands in for it, which
        // puts the deviations between 0 and 100%.
        decimal[] possibleScales = [Reference, values.Max() ?? 0, worst, 1];
        _scale = possibleScales.First(scale => scale > 0);
    }

    public ResolvedInstance Instance { get; }

    /// <summary>By variant, then by seed.</summary>
    public RunRecord[][] Runs { get; }

    /// <summary>The number of failed runs of each variant.</summary>
    public int[] FailedRuns { get; }

    /// <summary>The value in the reference file, or else the best that any run found.</summary>
    public decimal Reference { get; }

    /// <summary>How far a variant's mean value lies above the reference.</summary>
    public double Deviation(int variant) => ToPercent(_sums[variant] - (_seedCount * Reference)) / _seedCount;

    /// <summary>A variant's deviation less the baseline's. Equal values give exactly zero.</summary>
    public double Difference(int variant, int baseline) => ToPercent(_sums[variant] - _sums[baseline]) / _seedCount;

    /// <summary>How far a single value lies above the reference.</summary>
    public double DeviationOfValue(double value) => 100 * (value - (double)Reference) / (double)_scale;

    private double ToPercent(decimal amount) => 100 * (double)amount / (double)_scale;
}
