namespace FlowShop.Experiments;

/// <summary>A variant's mean deviation from the moment when all its runs have a schedule until the last has ended.</summary>
internal sealed record QualityCurve(string Variant, double[] Seconds, double[] Deviations);

/// <summary>Quality against time, on the instances where none of the variants shown failed. A variant that failed on most is not shown.</summary>
internal sealed record QualityCurves(int Instances, IReadOnlyList<QualityCurve> Variants)
{
    private const int Points = 60;
    private const double Earliest = 1e-5;

    public static QualityCurves Of(Plan plan, Scores scores)
    {
        var shown = Enumerable
            .Range(0, plan.Variants.Count)
            .Where(variant => 2 * scores.All.Count(score => score.Failures[variant] > 0) <= scores.All.Count)
            .ToList();
        var sound = scores
            .All.Where(score => shown.TrueForAll(variant => score.Runs[variant].All(run => run.History is [_, _, ..])))
            .ToList();
        return new(
            sound.Count,
            sound.Count == 0
                ? []
                : shown.ConvertAll(variant =>
                    Curve(
                        plan.Variants[variant].Name,
                        [.. sound.SelectMany(score => score.Runs[variant].Select(run => (score, run)))]
                    )
                )
        );
    }

    private static QualityCurve Curve(string variant, List<(InstanceScore Score, RunRecord Run)> runs)
    {
        var first = Math.Max(Earliest, runs.Max(entry => entry.Run.History![0]));
        var last = Math.Max(first, runs.Max(entry => Math.Max(entry.Run.Seconds, entry.Run.History![^2])));
        var seconds = Enumerable
            .Range(0, Points)
            .Select(point => point == Points - 1 ? last : first * Math.Pow(last / first, point / (Points - 1.0)))
            .ToArray();
        var sums = new double[Points];
        foreach (var (score, run) in runs)
        {
            var history = run.History!;
            for (int point = 0, step = 0; point < Points; point++)
            {
                while (step + 3 < history.Length && history[step + 2] <= seconds[point])
                {
                    step += 2;
                }

                sums[point] += score.DeviationOf(history[step + 1]);
            }
        }

        return new(
            variant,
            Array.ConvertAll(seconds, time => Math.Round(time, 6)),
            Array.ConvertAll(sums, sum => Math.Round(sum / runs.Count, 6))
        );
    }
}
