using MathNet.Numerics.Distributions;

namespace FlowShop.Experiments;

/// <summary>The outcome of Wilcoxon's two-sided signed-rank test.</summary>
/// <remarks>
/// The differences are ranked by size. If neither variant is better, each rank is as likely to belong to a positive
/// difference as to a negative one, so the two sums of ranks should be about equal.
/// <para>
/// Equal sizes share their mean rank. Zeros are ranked and then left out (Pratt, 1959): dropping them first would let a
/// result count for more by getting worse. The p-value comes from giving the actual ranks random signs, so it is right
/// with ties and with zeros.
/// </para>
/// </remarks>
/// <param name="Positive">The sum of the ranks of the positive differences.</param>
/// <param name="Negative">The sum of the ranks of the negative differences.</param>
/// <param name="PValue">The chance of sums at least this unequal.</param>
internal sealed record SignedRank(double Positive, double Negative, double PValue)
{
    /// <summary>
    /// The exact p-value takes as many steps as the number of ranks times the smaller sum. This limit always allows 100
    /// instances. Past it, the normal approximation is close.
    /// </summary>
    private const double MostExactSteps = 1e7;

    /// <summary>
    /// The most ranks for an exact p-value. With n ranks a chance can be as small as 2^−n, and a double holds little
    /// below 2^−1000.
    /// </summary>
    private const int MostExactRanks = 1000;

    /// <summary>
    /// Sizes that differ by no more than this share are tied, since equal fractions may differ in their last bits.
    /// </summary>
    private const double TieTolerance = 1e-12;

    /// <summary>1 if the positive ranks weigh more, −1 if the negative ones do, and else 0.</summary>
    public int Direction => Math.Sign(Positive - Negative);

    public static SignedRank Test(IReadOnlyList<double> differences)
    {
        // All ranks and sums are doubled here, so that a shared rank is a whole number.
        var ranked = RankBySize(differences).FindAll(entry => entry.Difference != 0);
        var ranks = ranked.ConvertAll(entry => entry.DoubledRank);
        var positive = ranked.Where(entry => entry.Difference > 0).Sum(entry => entry.DoubledRank);
        var negative = ranks.Sum() - positive;

        var smallerSum = Math.Min(positive, negative);
        var canBeExact = ranks.Count <= MostExactRanks && (double)ranks.Count * smallerSum <= MostExactSteps;
        var oneTail = canBeExact ? ExactTail(ranks, (int)smallerSum) : ApproximateTail(ranks, smallerSum);

        return new SignedRank(positive / 2.0, negative / 2.0, PValue: Math.Min(1, 2 * oneTail));
    }

    private static List<RankedDifference> RankBySize(IReadOnlyList<double> differences)
    {
        var sorted = differences.OrderBy(Math.Abs).ToList();
        var ranked = new List<RankedDifference>(sorted.Count);
        var tieStart = 0;
        while (tieStart < sorted.Count)
        {
            var largestTied = Math.Abs(sorted[tieStart]) * (1 + TieTolerance);
            var tieEnd = tieStart + 1;
            while (tieEnd < sorted.Count && Math.Abs(sorted[tieEnd]) <= largestTied)
            {
                tieEnd++;
            }

            // The tie has the ranks from tieStart + 1 to tieEnd, and twice their mean is the sum of those two.
            var doubledRank = tieStart + 1 + tieEnd;
            for (var index = tieStart; index < tieEnd; index++)
            {
                ranked.Add(new RankedDifference(sorted[index], doubledRank));
            }

            tieStart = tieEnd;
        }

        return ranked;
    }

    /// <summary>The chance that a random subset of the ranks sums to at most a limit.</summary>
    private static double ExactTail(List<long> ranks, int limit)
    {
        // This holds the chance of each sum among the ranks taken so far.
        var chanceOfSum = new double[limit + 1];
        chanceOfSum[0] = 1;
        foreach (var rank in ranks)
        {
            for (var sum = limit; sum >= 0; sum--)
            {
                var withRank = sum >= rank ? chanceOfSum[sum - rank] : 0;
                chanceOfSum[sum] = (chanceOfSum[sum] + withRank) / 2;
            }
        }

        return chanceOfSum.Sum();
    }

    /// <summary>The same chance as <see cref="ExactTail"/>, by the normal distribution.</summary>
    private static double ApproximateTail(List<long> ranks, long limit)
    {
        // Half a rank, doubled like the rest.
        const int ContinuityCorrection = 1;

        var mean = ranks.Sum() / 2.0;
        var standardDeviation = Math.Sqrt(ranks.Sum(rank => (double)rank * rank)) / 2;
        return Normal.CDF(mean, standardDeviation, limit + ContinuityCorrection);
    }

    private readonly record struct RankedDifference(double Difference, long DoubledRank);
}
