using System.Collections.Immutable;

namespace FlowShop;

/// <summary>The jobs in groups that run one after another. Immutable.</summary>
public sealed class JobGroups
{
    /// <summary>Copies the groups, and leaves out the empty ones.</summary>
    public JobGroups(IEnumerable<IEnumerable<int>> groups)
    {
        ArgumentNullException.ThrowIfNull(groups);
        Groups = [.. groups.Select(group => group.ToImmutableArray()).Where(group => !group.IsEmpty)];
    }

    /// <summary>The groups, first to last.</summary>
    public ImmutableArray<ImmutableArray<int>> Groups { get; }

    /// <summary>The factor that the grouping proves, like the 8 of Theorem 4.1; null if it proves none.</summary>
    /// <remarks>
    /// Add up the trivial bounds of a job's group and of the groups before it. For feasible LP times, that sum is at
    /// most this factor times the job's LP time.
    /// </remarks>
    public double? Stretch { get; init; }
}
