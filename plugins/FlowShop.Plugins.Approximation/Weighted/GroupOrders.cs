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

    /// <param name="groups">The groups.</param>
    /// <param name="timeShare">How much of the time left a solver that searches may take for all of them.</param>
    public List<OrderedGroup> Order(JobGroups groups, double timeShare = 0.9)
    {
        var (ordered, waiting) = (new List<OrderedGroup>(), context.Instance.JobCount);
        foreach (var group in groups.Groups.Select(group => group.Sort()))
        {
            var key = string.Join(',', group);
            ordered.Add(
                _known.GetValueOrDefault(key) ?? (_known[key] = Solve(group, share: timeShare * group.Length / waiting))
            );
            waiting -= group.Length;
        }

        return ordered;
    }

    /// <summary>For one of many candidates, so it takes little of the time.</summary>
    public long Evaluate(JobGroups groups) =>
        context.Evaluate([.. Order(groups, timeShare: 0.1).SelectMany(group => group.Jobs)]);

    private OrderedGroup Solve(ImmutableArray<int> jobs, double share)
    {
        var group = context.Instance.Subset(jobs);
        var solution = context.Parts.Solve(
            new SubSolve(solver)
            {
                Instance = group,
                Objective = Objective.Makespan,
                SearchTime = context.Budget.Remaining * share,
            }
        );
        return new OrderedGroup(
            [.. solution.Sequence.Select(place => jobs[place])],
            group.TrivialBound,
            solution.Guarantee is { Kind: GuaranteeKind.WorstCase, Baseline: null } guarantee ? guarantee.Ratio : null
        );
    }
}
