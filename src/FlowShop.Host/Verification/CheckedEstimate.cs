namespace FlowShop.Hosting;

/// <summary>Blames the estimator for its own faults, and the solver for misusing it.</summary>
internal sealed class CheckedEstimate(
    Estimate estimate,
    PluginGuard guard,
    Instance instance,
    CancellationToken cancellation
) : Estimate
{
    private readonly bool[] _isPlaced = new bool[instance.JobCount];

    public override Guarantee? Guarantee
    {
        get
        {
            var guarantee = guard.Invoke(() => estimate.Guarantee, cancellation);
            return guarantee is null || GuaranteeCheck.IsWellFormed(guarantee)
                ? guarantee
                : throw guard.Reject(GuaranteeCheck.Malformed);
        }
    }

    public override double Score(int job)
    {
        RequireUnplaced(job);
        var score = guard.Invoke((estimate, job), static call => call.estimate.Score(call.job), cancellation);
        return double.IsNaN(score) ? throw guard.Reject($"scored job '{instance.JobNames[job]}' as NaN") : score;
    }

    public override void Place(int job)
    {
        RequireUnplaced(job);
        _isPlaced[job] = true;
        guard.Invoke(() => estimate.Place(job), cancellation);
    }

    private void RequireUnplaced(int job)
    {
        if ((uint)job >= _isPlaced.Length || _isPlaced[job])
        {
            throw new ArgumentException($"Job number {job} is not an unplaced job.", nameof(job));
        }
    }
}
