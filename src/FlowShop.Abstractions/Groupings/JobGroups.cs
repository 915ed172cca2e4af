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

    /// <summary>
    /// The 8 of Theorem 4.1, if the grouping proves such a factor: for feasible LP times, the trivial bounds of a job's
    /// group and of those before it add up to at most this times the job's LP time.
    /// </summary>
    public double? Stretch { get; init; }
}
