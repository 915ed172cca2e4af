namespace FlowShop.Experiments;

/// <summary>A mean over instances, in percent, with its confidence interval.</summary>
public sealed record Percentage
{
    internal Percentage(double mean, double? low, double? high)
    {
        Mean = mean;
        Low = low;
        High = high;
    }

    /// <summary>The mean.</summary>
    public double Mean { get; }

    /// <summary>The interval's lower end; null with one instance.</summary>
    public double? Low { get; }

    /// <summary>The interval's upper end; null with one instance.</summary>
    public double? High { get; }
}
