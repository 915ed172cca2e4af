namespace FlowShop.Experiments;

/// <summary>
/// The scores of the instances that can be judged. One that lacks a run is left out for every variant.
/// </summary>
internal sealed class InstanceScores
{
    private readonly InstanceScore?[] _byInstance;

    public InstanceScores(ResolvedExperiment experiment, StoredRuns stored)
    {
        _byInstance = new InstanceScore?[experiment.Instances.Count];
        for (var instance = 0; instance < _byInstance.Length; instance++)
        {
            _byInstance[instance] = ScoreIfComplete(instance, experiment, stored);
        }

        All = [.. _byInstance.OfType<InstanceScore>()];
    }

    public IReadOnlyList<InstanceScore> All { get; }

    /// <summary>The score of the experiment's instance with this index; null if it lacks a run.</summary>
    public InstanceScore? this[int instance] => _byInstance[instance];

    private static InstanceScore? ScoreIfComplete(int instance, ResolvedExperiment experiment, StoredRuns stored)
    {
        var runs = new RunRecord[experiment.Variants.Count][];
        for (var variant = 0; variant < runs.Length; variant++)
        {
            runs[variant] = [.. stored.RecordsOf(variant, instance)];
            if (runs[variant].Length < experiment.Seeds.Count)
            {
                return null;
            }
        }

        return new InstanceScore(experiment.Instances[instance], runs);
    }
}
