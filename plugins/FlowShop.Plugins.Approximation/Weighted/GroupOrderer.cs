using System.Collections.Immutable;

namespace FlowShop.Plugins.Approximation;

/// <summary>Step (ii) of Section 4: orders each group of jobs with a makespan solver.</summary>
/// <remarks>Each set of jobs is ordered once, however many of the groupings that are tried hold it.</remarks>
internal sealed class GroupOrderer(SolverContext context, string makespanSolver)
{
    // The share of the time left that a searching solver may take for all groups of one grouping together. The grouping
    // plugin may try many groupings, the candidates, before it chooses one. So a candidate gets little.
    private const double ChosenTimeShare = 0.9;
    private const double CandidateTimeShare = 0.1;

    /// <summary>The groups ordered so far. The key lists a group's jobs by rising number.</summary>
    private readonly Dictionary<string, OrderedGroup> _cache = [];

    /// <summary>Step (iii) of Section 4: the groups' orders, one after another.</summary>
    public static int[] Concatenate(IEnumerable<OrderedGroup> groups) => [.. groups.SelectMany(group => group.Jobs)];

    /// <summary>Orders the groups of the grouping that was chosen.</summary>
    public List<OrderedGroup> SolveChosen(JobGroups grouping) => SolveEachGroup(grouping, ChosenTimeShare);

    /// <summary>The cost of the schedule that a candidate grouping leads to.</summary>
    public long EvaluateCandidate(JobGroups grouping)
    {
        var groups = SolveEachGroup(grouping, CandidateTimeShare);
        return context.Evaluate(Concatenate(groups));
    }

    /// <summary>The ratio that the solver guarantees in the worst case against the group's trivial bound.</summary>
    /// <returns>Null if it gave no guarantee of that kind.</returns>
    private static double? RatioToTrivialBound(Guarantee? guarantee) =>
        guarantee is { Kind: GuaranteeKind.WorstCase, Baseline: null } ? guarantee.Ratio : null;

    private List<OrderedGroup> SolveEachGroup(JobGroups grouping, double timeShare)
    {
        var orderedGroups = new List<OrderedGroup>();
        var jobsLeft = context.Instance.JobCount;
        foreach (var group in grouping.Groups)
        {
            var jobs = group.Sort();
            var key = string.Join(',', jobs);
            if (!_cache.TryGetValue(key, out var ordered))
            {
                // The groups that are left divide the time by their numbers of jobs.
                ordered = OrderGroup(jobs, timeShare * jobs.Length / jobsLeft);
                _cache[key] = ordered;
            }

            orderedGroups.Add(ordered);
            jobsLeft -= jobs.Length;
        }

        return orderedGroups;
    }

    private OrderedGroup OrderGroup(ImmutableArray<int> jobs, double timeShare)
    {
        var groupShop = context.Instance.Subset(jobs);
        var solution = context.Parts.Solve(
            new SubSolve(makespanSolver)
            {
                Instance = groupShop,
                Objective = Objective.Makespan,
                SearchTime = context.Budget.Remaining * timeShare,
            }
        );

        // The group's shop numbers its jobs from 0.
        int[] order = [.. solution.Sequence.Select(jobInGroup => jobs[jobInGroup])];
        return new OrderedGroup(order, groupShop.TrivialBound, RatioToTrivialBound(solution.Guarantee));
    }
}
