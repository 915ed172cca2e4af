namespace FlowShop.Experiments;

/// <summary>What the evidence says of a variant beside the baseline.</summary>
public enum Verdict
{
    /// <summary>The evidence shows neither a difference nor equivalence.</summary>
    Inconclusive,

    /// <summary>The variant's values are lower than the baseline's.</summary>
    Better,

    /// <summary>The variant's values are higher than the baseline's.</summary>
    Worse,

    /// <summary>The mean difference lies within the margin, even if it is significant.</summary>
    Equivalent,
}
