using MathNet.Numerics.Distributions;

namespace FlowShop.Experiments;

/// <summary>One number for each instance: their mean, and what Student's t-distribution says of it.</summary>
internal sealed class Sample
{
    public Sample(IReadOnlyList<double> values)
    {
        Count = values.Count;
        if (Count > 0)
        {
            Mean = values.Average();
        }

        if (Count > 1)
        {
            var sumOfSquares = values.Sum(value => (value - Mean) * (value - Mean));
            StandardDeviation = Math.Sqrt(sumOfSquares / DegreesOfFreedom);
        }
    }

    public int Count { get; }

    /// <summary>Zero if there is no value.</summary>
    public double Mean { get; }

    /// <summary>Zero if there are fewer than two values.</summary>
    public double StandardDeviation { get; }

    private int DegreesOfFreedom => Count - 1;

    private double StandardError => StandardDeviation / Math.Sqrt(Count);

    /// <summary>The mean, with a confidence interval at the level 1 − alpha if there are two values or more.</summary>
    /// <returns>Null if there is no value.</returns>
    public Percentage? ToPercentage(double alpha)
    {
        if (Count == 0)
        {
            return null;
        }

        if (Count == 1)
        {
            return new Percentage(Mean, low: null, high: null);
        }

        var quantile = StudentT.InvCDF(location: 0, scale: 1, DegreesOfFreedom, 1 - (alpha / 2));
        var halfWidth = quantile * StandardError;
        return new Percentage(Mean, Mean - halfWidth, Mean + halfWidth);
    }

    /// <summary>
    /// Schuirmann's two one-sided tests. A small p-value says that the true mean lies within ±margin.
    /// </summary>
    public double EquivalencePValue(double margin)
    {
        if (Count < 2)
        {
            return 1;
        }

        if (StandardError == 0)
        {
            return Math.Abs(Mean) <= margin ? 0 : 1;
        }

        // The test against the nearer end of the margin has the larger p-value, so it decides.
        var statistic = (Math.Abs(Mean) - margin) / StandardError;
        return StudentT.CDF(location: 0, scale: 1, DegreesOfFreedom, statistic);
    }
}
