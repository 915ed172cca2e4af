namespace FlowShop.Experiments;

/// <summary>An instance on which every variant has run with every seed, reduced to one number for each variant.</summary>
internal sealed class InstanceScore
{
    private readonly decimal[] _sums;
    private readonly int _seeds;
    private readonly decimal _scale;

    /// <param name="instance">The instance.</param>
    /// <param name="runs">By variant, then by seed.</param>
    /// <param name="objective">The objective.</param>
    public InstanceScore(PlannedInstance instance, RunRecord[][] runs, Objective objective)
    {
        (Instance, Runs, _seeds) = (instance, runs, runs[0].Length);

        // Whatever a failed run would have found is no worse than this, so failing never helps.
        var worst = instance.WorstValue(objective);
        _sums = [.. runs.Select(seeds => seeds.Sum(run => run.Value ?? worst))];
        Failures = [.. runs.Select(seeds => seeds.Count(run => run.Value is null))];
        var values = runs.SelectMany(seeds => seeds).Select(run => run.Value).ToList();
        Reference = instance.Reference ?? values.Min() ?? worst;

        // Nothing is relative to zero. The largest value found stands in, which puts the deviations between 0 and 100%.
        _scale = new[] { Reference, values.Max() ?? 0, worst, 1 }.First(scale => scale > 0);
    }

    public PlannedInstance Instance { get; }

    public RunRecord[][] Runs { get; }

    public int[] Failures { get; }

    public decimal Reference { get; }

    public double Deviation(int variant) => Relative(_sums[variant] - (_seeds * Reference)) / _seeds;

    /// <summary>From the exact sums, so that equal values give exactly zero.</summary>
    public double Difference(int variant, int baseline) => Relative(_sums[variant] - _sums[baseline]) / _seeds;

    public double DeviationOf(double value) => 100 * (value - (double)Reference) / (double)_scale;

    private double Relative(decimal amount) => 100 * (double)amount / (double)_scale;
}

/// <summary>The instances that can be judged. One that lacks a run is left out for every variant.</summary>
internal sealed class Scores
{
    private readonly InstanceScore?[] _byIndex;

    public Scores(Plan plan, Ledger ledger)
    {
        _byIndex =
        [
            .. plan.Instances.Select(
                (instance, index) =>
                {
                    var runs = plan
                        .Variants.Select(
                            (_, variant) =>
                                plan
                                    .Seeds.Select((_, seed) => ledger[new(index, seed, variant)])
                                    .OfType<RunRecord>()
                                    .ToArray()
                        )
                        .ToArray();
                    return Array.TrueForAll(runs, seeds => seeds.Length == plan.Seeds.Count)
                        ? new InstanceScore(instance, runs, plan.Experiment.Objective)
                        : null;
                }
            ),
        ];
        All = [.. _byIndex.OfType<InstanceScore>()];
    }

    public IReadOnlyList<InstanceScore> All { get; }

    public InstanceScore? this[int instance] => _byIndex[instance];
}
