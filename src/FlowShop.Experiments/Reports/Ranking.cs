namespace FlowShop.Experiments;

/// <summary>Every pair of three or more variants, by Friedman's test and then Nemenyi's.</summary>
public sealed record Ranking
{
    /// <summary>
    /// The pairs of more variants than this are not listed. The critical difference still judges them.
    /// </summary>
    private const int MostVariantsInPairs = 100;

    internal Ranking() { }

    /// <summary>Friedman's χ², corrected for ties.</summary>
    public double Statistic { get; internal init; }

    /// <summary>The p-value of Friedman's test, of whether any variants differ.</summary>
    public double PValue { get; internal init; }

    /// <summary>Two variants differ if their mean ranks are further apart than this.</summary>
    public double CriticalDifference { get; internal init; }

    /// <summary>
    /// Each variant's mean rank, as <see cref="ComparisonReport.Variants"/> lists them. The best is 1.
    /// </summary>
    public IReadOnlyList<double> MeanRanks { get; internal init; } = [];

    /// <summary>Nemenyi's p-value for each pair, by the same indices. It is empty for over 100 variants.</summary>
    public IReadOnlyList<IReadOnlyList<double>> PairPValues { get; internal init; } = [];

    /// <summary>The two tests in words.</summary>
    public string Sentence { get; internal init; } = "";

    /// <returns>Null for fewer than three variants or two instances.</returns>
    internal static Ranking? Of(IReadOnlyList<InstanceScore> scores, List<int> variants, double alpha)
    {
        if (variants.Count < 3 || scores.Count < 2)
        {
            return null;
        }

        var friedman = new Friedman([.. scores.Select(score => variants.Select(score.Deviation).ToArray())]);
        var nemenyi = new Nemenyi(friedman);
        var criticalDifference = nemenyi.CriticalDifference(alpha);
        var listed = variants.Count <= MostVariantsInPairs ? variants : [];
        return new Ranking
        {
            Statistic = friedman.Statistic,
            PValue = friedman.PValue,
            CriticalDifference = criticalDifference,
            MeanRanks = variants.ConvertAll(friedman.MeanRank),
            PairPValues = listed.ConvertAll(variant => listed.ConvertAll(other => nemenyi.PValue(variant, other))),
            Sentence = Describe(friedman, criticalDifference, alpha),
        };
    }

    private static string Describe(Friedman friedman, double criticalDifference, double alpha)
    {
        var pValue = InvariantText.PValueStatement(friedman.PValue);
        var test = FormattableString.Invariant($"χ²({friedman.Variants - 1}) = {friedman.Statistic:0.00}, {pValue}");
        if (friedman.PValue >= alpha)
        {
            return $"Friedman's test finds no difference among the variants ({test}).";
        }

        return $"Friedman's test finds that the variants differ ({test}). "
            + FormattableString.Invariant(
                $"By Nemenyi's test, two differ if their mean ranks are more than {criticalDifference:0.00} apart."
            );
    }
}
