namespace FlowShop.Experiments;

/// <summary>The results of one variant against the baseline's, instance by instance.</summary>
/// <param name="Variant">The variant's name.</param>
/// <param name="All">
/// For each instance, the variant's deviation less the baseline's, in percent. Below zero is better. A failed run
/// counts as the worst schedule possible.
/// </param>
internal sealed record PairedDifferences(string Variant, IReadOnlyList<double> All)
{
    public int FailedRuns { get; init; }

    public int BaselineFailedRuns { get; init; }

    /// <summary>The differences on the instances where no run of either failed.</summary>
    public IReadOnlyList<double> WithoutFailures { get; init; } = All;

    public bool HasFailures => FailedRuns + BaselineFailedRuns > 0;
}
