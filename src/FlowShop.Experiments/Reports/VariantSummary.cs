namespace FlowShop.Experiments;

/// <summary>How one variant did on some instances. Its seeds are averaged on each instance first.</summary>
public sealed record VariantSummary
{
    internal VariantSummary() { }

    /// <summary>The variant's name.</summary>
    public string Variant { get; internal init; } = "";

    /// <summary>Jobs × machines, such as <c>20×5</c>; null for all instances.</summary>
    public string? Size { get; internal init; }

    /// <summary>How many instances the summary covers.</summary>
    public int Instances { get; internal init; }

    /// <summary>How far its values lie above the references; null with no instance.</summary>
    /// <remarks>A failed run counts as the worst schedule possible.</remarks>
    public Percentage? Deviation { get; internal init; }

    /// <summary>The instances on which it beat the baseline.</summary>
    public int Wins { get; internal init; }

    /// <summary>The instances on which it had exactly the baseline's value.</summary>
    public int Ties { get; internal init; }

    /// <summary>The instances on which the baseline beat it.</summary>
    public int Losses { get; internal init; }

    /// <summary>The mean time of a run that did not fail; null if there is none.</summary>
    public double? MeanSeconds { get; internal init; }

    /// <summary>Its iterations for each second of its runs; null if it counts none.</summary>
    public double? IterationsPerSecond { get; internal init; }

    /// <summary>Its runs against the clock that had too little CPU.</summary>
    public int StarvedRuns { get; internal init; }

    /// <summary>Its runs, failed or not.</summary>
    public int Runs { get; internal init; }

    /// <summary>Its runs that failed.</summary>
    public int FailedRuns { get; internal init; }
}
