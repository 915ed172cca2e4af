namespace FlowShop.Experiments;

/// <summary>
/// A variant's mean deviation over time, from the moment when all its runs have a schedule until the last has ended.
/// </summary>
/// <param name="Variant">The variant's name.</param>
/// <param name="Seconds">Moments since the start of a run, evenly spaced on a logarithmic axis.</param>
/// <param name="Deviations">At each moment, the mean deviation of the runs' best values so far.</param>
internal sealed record QualityCurve(string Variant, double[] Seconds, double[] Deviations)
{
    private const int PointCount = 60;
    private const int Decimals = 6;

    /// <summary>A logarithmic axis has no zero.</summary>
    private const double EarliestSeconds = 1e-5;

    /// <param name="name">The variant's name.</param>
    /// <param name="variant">Its index.</param>
    /// <param name="scores">One or more instances, on which each of its runs has a history.</param>
    public static QualityCurve Of(string name, int variant, IReadOnlyList<InstanceScore> scores)
    {
        var runs = scores.SelectMany(score => score.Runs[variant]).ToList();
        var moments = MomentsFor(runs);

        var sums = new double[PointCount];
        foreach (var score in scores)
        {
            foreach (var run in score.Runs[variant])
            {
                AddDeviations(sums, moments, new RunHistory(run.History), score);
            }
        }

        return new QualityCurve(
            name,
            Array.ConvertAll(moments, seconds => Math.Round(seconds, Decimals)),
            Array.ConvertAll(sums, sum => Math.Round(sum / runs.Count, Decimals))
        );
    }

    private static double[] MomentsFor(List<RunRecord> runs)
    {
        var first = EarliestSeconds;
        var last = EarliestSeconds;
        foreach (var run in runs)
        {
            var history = new RunHistory(run.History);
            first = Math.Max(first, history.SecondsAt(0));
            last = Math.Max(last, Math.Max(run.Seconds, history.SecondsAt(history.StepCount - 1)));
        }

        var moments = new double[PointCount];
        for (var point = 0; point < PointCount - 1; point++)
        {
            moments[point] = first * Math.Pow(last / first, point / (PointCount - 1.0));
        }

        // The formula could round this one down, and so miss a run's last step.
        moments[^1] = last;
        return moments;
    }

    /// <summary>Adds to each sum the deviation of the best value that a run had by that moment.</summary>
    private static void AddDeviations(double[] sums, double[] moments, RunHistory history, InstanceScore score)
    {
        var step = 0;
        for (var point = 0; point < PointCount; point++)
        {
            while (step + 1 < history.StepCount && history.SecondsAt(step + 1) <= moments[point])
            {
                step++;
            }

            sums[point] += score.DeviationOfValue(history.ValueAt(step));
        }
    }
}
