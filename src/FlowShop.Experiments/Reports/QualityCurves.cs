namespace FlowShop.Experiments;

/// <summary>The data of the chart of quality against time.</summary>
/// <remarks>
/// A failed run has no history. The curves therefore cover the instances on which none of the variants shown failed. A
/// variant that failed on most instances is not shown, since it would leave few for the others.
/// </remarks>
/// <param name="Instances">How many instances the curves cover.</param>
/// <param name="Variants">A curve for each variant shown; none if no instance is covered.</param>
internal sealed record QualityCurves(int Instances, IReadOnlyList<QualityCurve> Variants)
{
    public static QualityCurves Of(ResolvedExperiment experiment, InstanceScores scores)
    {
        var shown = Enumerable
            .Range(0, experiment.Variants.Count)
            .Where(variant => !FailedOnMostInstances(variant, scores.All))
            .ToList();
        var covered = scores.All.Where(score => shown.TrueForAll(variant => HasHistories(variant, score))).ToList();
        if (covered.Count == 0)
        {
            return new QualityCurves(Instances: 0, Variants: []);
        }

        var curves = shown.ConvertAll(variant => QualityCurve.Of(experiment.Variants[variant].Name, variant, covered));
        return new QualityCurves(covered.Count, curves);
    }

    private static bool FailedOnMostInstances(int variant, IReadOnlyList<InstanceScore> scores) =>
        2 * scores.Count(score => score.FailedRuns[variant] > 0) > scores.Count;

    private static bool HasHistories(int variant, InstanceScore score) =>
        score.Runs[variant].All(run => new RunHistory(run.History).StepCount > 0);
}
