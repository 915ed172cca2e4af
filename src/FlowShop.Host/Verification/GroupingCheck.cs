using System.Collections.Immutable;

namespace FlowShop.Hosting;

/// <summary>
/// Calls a grouping, and checks that its answer and each candidate that it tries hold every job once.
/// </summary>
internal static class GroupingCheck
{
    /// <param name="guard">The grouping's guard.</param>
    /// <param name="caller">The solver call that asks.</param>
    /// <param name="completionTimes">Each job's completion time in the linear program.</param>
    /// <param name="evaluate">The solver's function for the cost of a candidate.</param>
    /// <exception cref="PluginException">The grouping failed, or gave wrong groups.</exception>
    public static JobGroups Group(
        PluginGuard guard,
        SolverCall caller,
        ImmutableArray<double> completionTimes,
        Func<JobGroups, long> evaluate
    )
    {
        var plainShop = caller.Instance.WithoutRules(ShopRules.All);
        var cancellation = caller.Deadline.Token;
        var groups = guard.Call<IGrouping, JobGroups?>(GroupJobs, cancellation);
        return RequireValid(groups, plainShop, guard);

        JobGroups? GroupJobs(IGrouping grouping, PluginCall call)
        {
            var budget = caller.BudgetForPart(time: null);
            return grouping.Group(new GroupingContext(call, plainShop, completionTimes, budget, EvaluateCandidate));
        }

        long EvaluateCandidate(JobGroups candidate)
        {
            RequireValid(candidate, plainShop, guard);

            // The function is the solver's code, so it runs under the solver's guard, which takes the blame.
            return caller.Guard.Invoke(candidate, evaluate, cancellation);
        }
    }

    private static JobGroups RequireValid(JobGroups? groups, Instance shop, PluginGuard guard)
    {
        if (groups is null)
        {
            throw guard.Reject("returned no groups");
        }

        int[] jobs = [.. groups.Groups.SelectMany(group => group)];
        if (Schedule.FindFault(shop, jobs) is { } fault)
        {
            throw guard.Reject($"gave a list of groups that {fault}");
        }

        if (groups.Stretch is { } stretch && (!double.IsFinite(stretch) || stretch < 1))
        {
            throw guard.Reject("stated a stretch that is not a finite number of 1 or more");
        }

        return groups;
    }
}
