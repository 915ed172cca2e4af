using MathNet.Numerics.Distributions;

namespace FlowShop.Experiments;

/// <summary>Wilcoxon's two-sided signed-rank test.</summary>
/// <remarks>
/// Tied sizes share their mean rank. Zeros are ranked and then left out (Pratt, 1959): dropping them first would let a result
/// count for more by getting worse. The p-value is that of the actual ranks under random signs, so it is right with both.
/// </remarks>
/// <param name="Positive">The sum of the ranks of the positive differences.</param>
/// <param name="Negative">Likewise of the negative ones.</param>
/// <param name="PValue">The chance of sums at least this unequal.</param>
internal sealed record SignedRank(double Positive, double Negative, double PValue)
{
    /// <summary>Exact counting costs the number of ranks times the smaller sum. This always allows 100 instances; past it the normal curve is close.</summary>
    private const double MostSteps = 1e7;

    /// <summary>Equal fractions may differ in their last bits.</summary>
    private const double TieTolerance = 1e-12;

    public static SignedRank Test(IReadOnlyList<double> differences)
    {
        var ranked = DoubledRanks(differences).Where(entry => entry.Difference != 0).ToList();
        var ranks = ranked.ConvertAll(entry => entry.Rank);
        var (total, positive) = (ranks.Sum(), ranked.Where(entry => entry.Difference > 0).Sum(entry => entry.Rank));
        var smaller = Math.Min(positive, total - positive);
        var tail =
            (double)ranks.Count * smaller <= MostSteps && ranks.Count <= 1000
                ? ExactTail(ranks, (int)smaller)
                : Normal.CDF(total / 2.0, Math.Sqrt(ranks.Sum(rank => (double)rank * rank)) / 2, smaller + 1);
        return new(positive / 2.0, (total - positive) / 2.0, Math.Min(1, 2 * tail));
    }

    // Doubled, so that a shared rank is whole.
    private static IEnumerable<(double Difference, long Rank)> DoubledRanks(IReadOnlyList<double> differences)
    {
        var sorted = differences.OrderBy(Math.Abs).ToList();
        for (int first = 0, end = 0; first < sorted.Count; first = end)
        {
            while (end < sorted.Count && Math.Abs(sorted[end]) <= Math.Abs(sorted[first]) * (1 + TieTolerance))
            {
                end++;
            }

            for (var index = first; index < end; index++)
            {
                yield return (sorted[index], first + 1 + end);
            }
        }
    }

    /// <summary>The chance that a random subset of the ranks sums to at most a limit.</summary>
    private static double ExactTail(List<long> ranks, int limit)
    {
        var chances = new double[limit + 1];
        chances[0] = 1;
        foreach (var rank in ranks)
        {
            for (var sum = limit; sum >= 0; sum--)
            {
                chances[sum] = (chances[sum] + (sum >= rank ? chances[sum - rank] : 0)) / 2;
            }
        }

        return chances.Sum();
    }
}
