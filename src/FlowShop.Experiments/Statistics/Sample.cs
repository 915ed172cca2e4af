using MathNet.Numerics.Distributions;

namespace FlowShop.Experiments;

/// <summary>The mean of one number for each instance, and what Student's t says of it.</summary>
internal sealed class Sample
{
    public Sample(IReadOnlyList<double> values)
    {
        Count = values.Count;
        Mean = Count > 0 ? values.Average() : 0;
        Deviation = Count > 1 ? Math.Sqrt(values.Sum(value => (value - Mean) * (value - Mean)) / (Count - 1)) : 0;
    }

    public int Count { get; }

    public double Mean { get; }

    public double Deviation { get; }

    private double Error => Deviation / Math.Sqrt(Count);

    /// <summary>With a confidence interval at the level 1 − alpha, which needs two values.</summary>
    public Percentage? ToPercentage(double alpha)
    {
        var reach = Count > 1 ? StudentT.InvCDF(0, 1, Count - 1, 1 - (alpha / 2)) * Error : (double?)null;
        return Count == 0 ? null : new(Mean, Mean - reach, Mean + reach);
    }

    /// <summary>Schuirmann's two one-sided tests: the p-value against the mean lying outside ±margin.</summary>
    public double EquivalencePValue(double margin) =>
        Count < 2 ? 1
        : Error == 0 ? (Math.Abs(Mean) <= margin ? 0 : 1)
        : StudentT.CDF(0, 1, Count - 1, (Math.Abs(Mean) - margin) / Error);
}
