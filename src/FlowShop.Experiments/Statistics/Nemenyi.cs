using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace FlowShop.Experiments;

/// <summary>
/// Nemenyi's test of every pair of variants after <see cref="Friedman"/>'s. It corrects for their number.
/// </summary>
internal sealed class Nemenyi(Friedman friedman)
{
    /// <summary>The normal density is nothing beyond this many standard deviations.</summary>
    private const double Reach = 8;

    private const int IntegrationPoints = 128;

    private readonly double _standardError = Math.Sqrt(
        friedman.Variants * (friedman.Variants + 1.0) / (12.0 * friedman.Instances)
    );

    public double PValue(int variant, int other) =>
        ChanceOfWiderRange(Math.Abs(friedman.MeanRank(variant) - friedman.MeanRank(other)) / _standardError);

    /// <summary>Two variants differ if their mean ranks are further apart than this.</summary>
    public double CriticalDifference(double alpha) =>
        _standardError * Brent.FindRoot(range => ChanceOfWiderRange(range) - alpha, 0, 2 * Reach);

    /// <summary>The upper tail of the studentized range, with infinite degrees of freedom.</summary>
    private double ChanceOfWiderRange(double range)
    {
        var within = GaussLegendreRule.Integrate(DensityOfLargest, -Reach, Reach, IntegrationPoints);
        return Math.Clamp(1 - within, 0, 1);

        double DensityOfLargest(double largest)
        {
            var isNear = Normal.CDF(0, 1, largest) - Normal.CDF(0, 1, largest - range);
            return friedman.Variants * Normal.PDF(0, 1, largest) * Math.Pow(isNear, friedman.Variants - 1);
        }
    }
}
