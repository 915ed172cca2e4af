using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FlowShop.Experiments;

/// <summary>Friedman's test of whether several variants differ, from their ranks on each instance.</summary>
/// <remarks>
/// The lowest value on an instance has rank 1, and ties share their mean rank. The statistic is corrected for ties, as
/// in R's <c>friedman.test</c>.
/// </remarks>
internal sealed class Friedman
{
    private readonly double[] _rankSums;

    /// <summary>The sum of the squares of all ranks.</summary>
    private readonly double _squares;

    /// <param name="values">For each of one or more instances, the value of each of two or more variants.</param>
    public Friedman(IReadOnlyList<double[]> values)
    {
        Instances = values.Count;
        Variants = values[0].Length;
        var ranks = values.Select(row => row.Ranks(RankDefinition.Average)).ToList();
        _rankSums = [.. Enumerable.Range(0, Variants).Select(variant => ranks.Sum(row => row[variant]))];
        _squares = ranks.Sum(row => row.Sum(rank => rank * rank));

        var middle = (Variants + 1) / 2.0;
        var spreadOfRanks = _squares - (Instances * Variants * middle * middle);
        var spreadOfSums = _rankSums.Sum(sum => Math.Pow(sum - (Instances * middle), 2));
        Statistic = spreadOfRanks > 0 ? (Variants - 1) * spreadOfSums / spreadOfRanks : 0;
    }

    public int Instances { get; }

    public int Variants { get; }

    /// <summary>If the variants are alike, it is about χ² with one degree of freedom fewer than variants.</summary>
    public double Statistic { get; }

    public double PValue => 1 - ChiSquared.CDF(Variants - 1, Statistic);

    public double MeanRank(int variant) => _rankSums[variant] / Instances;

    /// <summary>
    /// Conover's least significant difference of two mean ranks. It has no correction for many pairs, so it suits a
    /// race, which must drop candidates early, and not a report.
    /// </summary>
    public double LeastDifference(double alpha)
    {
        var freedom = (Instances - 1) * (Variants - 1);
        var variance = 2 * ((Instances * _squares) - _rankSums.Sum(sum => sum * sum)) / freedom;
        return StudentT.InvCDF(0, 1, freedom, 1 - (alpha / 2)) * Math.Sqrt(Math.Max(0, variance)) / Instances;
    }
}
