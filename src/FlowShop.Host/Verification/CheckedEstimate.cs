namespace FlowShop.Hosting;

/// <summary>Stands between a solver and an estimator's <see cref="Estimate"/>, and checks both of them.</summary>
/// <remarks>
/// A wrong score or guarantee is the estimator's fault. A wrong job is the solver's, so it throws outside the
/// estimator's guard.
/// </remarks>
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
            if (guarantee is not null && !GuaranteeCheck.IsWellFormed(guarantee))
            {
                throw guard.Reject(GuaranteeCheck.MalformedFault);
            }

            return guarantee;
        }
    }

    public override double Score(int job)
    {
        RequireUnplaced(job);

        // This is called for every unplaced job at every position, so it must not allocate a closure.
        var score = guard.Invoke((estimate, job), static state => state.estimate.Score(state.job), cancellation);
        if (double.IsNaN(score))
        {
            throw guard.Reject($"scored job '{instance.JobNames[job]}' as NaN");
        }

        return score;
    }

    public override void Place(int job)
    {
        RequireUnplaced(job);
        _isPlaced[job] = true;
        guard.Invoke(() => estimate.Place(job), cancellation);
    }

    private void RequireUnplaced(int job)
    {
        if (job < 0 || job >= _isPlaced.Length || _isPlaced[job])
        {
            throw new ArgumentException($"Job number {job} is not an unplaced job.", nameof(job));
        }
    }
}
