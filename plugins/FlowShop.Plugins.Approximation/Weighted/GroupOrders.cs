using System.Collections.Immutable;

namespace FlowShop.Plugins.Approximation;

/// <summary>One group in its order.</summary>
/// <param name="Jobs">The instance's jobs, first to last.</param>
/// <param name="TrivialBound">The group's own.</param>
/// <param name="Ratio">The makespan solver's ρ: its worst-case guarantee against that bound, if it gave one.</param>
internal sealed record OrderedGroup(int[] Jobs, long TrivialBound, double? Ratio);

/// <summary>Step (ii) of Section 4: orders groups with a makespan solver. Each set of jobs is ordered once, however many groupings hold it.</summary>
internal sealed class GroupOrders(SolverContext context, string solver)
{
    private readonly Dictionary<string, OrderedGroup> _known = [];

    public List<OrderedGroup> Order(JobGroups groups)
    {
        var (ordered, waiting) = (new List<OrderedGroup>(), context.Instance.JobCount);
        foreach (var group in groups.Groups.Select(group => group.Sort()))
        {
            var key = string.Join(',', group);
            ordered.Add(_known.GetValueOrDefault(key) ?? (_known[key] = Solve(group, share: (double)group.Length / waiting)));
            waiting -= group.Length;
        }

        return ordered;
    }

    public long Evaluate(JobGroups groups) => context.Evaluate([.. Order(groups).SelectMany(group => group.Jobs)]);

    private OrderedGroup Solve(ImmutableArray<int> jobs, double share)
    {
        // A search would take all the time there is. Half of the group's share leaves some for a grouping's other candidates.
        var group = context.Instance.Subset(jobs);
        var solution = context.Parts.Solve(new SubSolve(solver) { Instance = group, Objective = Objective.Makespan, SearchTime = context.Budget.Remaining * (share / 2) });
        return new OrderedGroup(
            [.. solution.Sequence.Select(place => jobs[place])],
            group.TrivialBound,
            solution.Guarantee is { Kind: GuaranteeKind.WorstCase, Baseline: null } guarantee ? guarantee.Ratio : null);
    }
}
