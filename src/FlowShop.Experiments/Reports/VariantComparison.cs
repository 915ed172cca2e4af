namespace FlowShop.Experiments;

/// <summary>One variant against the baseline. A failed run counts as the worst schedule possible.</summary>
public sealed record VariantComparison
{
    internal VariantComparison() { }

    /// <summary>The variant's name.</summary>
    public string Variant { get; internal init; } = "";

    /// <summary>The baseline's name.</summary>
    public string Baseline { get; internal init; } = "";

    /// <summary>The verdict.</summary>
    public Verdict Verdict { get; internal init; }

    /// <summary>The verdict in words, with the size of the effect.</summary>
    public string Sentence { get; internal init; } = "";

    /// <summary>How many instances the verdict rests on.</summary>
    public int Instances { get; internal init; }

    /// <summary>The variant's deviation less the baseline's; null with no instance.</summary>
    public Percentage? Difference { get; internal init; }

    /// <summary>The p-value of the two-sided signed-rank test, after Holm's correction.</summary>
    public double PValue { get; internal init; }

    /// <summary>The p-value of the signed-rank test, before Holm's correction.</summary>
    public double UnadjustedPValue { get; internal init; }

    /// <summary>The p-value of the equivalence test, after Holm's correction.</summary>
    public double EquivalencePValue { get; internal init; }

    /// <summary>For an inconclusive verdict that more instances could settle, how many are needed in all.</summary>
    public int? InstancesNeeded { get; internal init; }

    /// <summary>The variant's runs that failed.</summary>
    public int FailedRuns { get; internal init; }

    /// <summary>The baseline's runs that failed.</summary>
    public int BaselineFailedRuns { get; internal init; }
}
