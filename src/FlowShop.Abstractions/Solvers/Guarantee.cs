namespace FlowShop;

/// <summary>
/// A promise that the cost is at most <paramref name="Ratio"/> times a baseline, which is a lower bound.
/// </summary>
/// <param name="Ratio">The factor for this instance, 1 or more.</param>
/// <param name="Basis">Where the factor comes from, such as <c>3·√r with r = 20, Theorem 3.1</c>.</param>
public sealed record Guarantee(double Ratio, string Basis)
{
    /// <summary>How strong the promise is.</summary>
    public GuaranteeKind Kind { get; init; }

    /// <summary>The cost that the ratio multiplies; the instance's trivial bound unless set.</summary>
    public double? Baseline { get; init; }

    /// <summary>What the baseline is called.</summary>
    public string BaselineName { get; init; } = "trivial bound";
}
