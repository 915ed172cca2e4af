using System.Collections.Immutable;

namespace FlowShop.Hosting;

/// <summary>Holds a grouping to keeping every job, in its answer and in each candidate that it tries.</summary>
internal static class GroupingCheck
{
    public static JobGroups Group(
        PluginGuard guard,
        SolverCall caller,
        ImmutableArray<double> completionTimes,
        Func<JobGroups, long> evaluate
    )
    {
        var (instance, cancellation) = (caller.Instance.WithoutRules(ShopRules.All), caller.Deadline.Token);
        return Checked(
            guard.Call(
                (IGrouping grouping, PluginCall call) =>
                    grouping.Group(
                        new GroupingContext(call, instance, completionTimes, caller.BudgetForPart(null), Evaluate)
                    ),
                cancellation
            )
        );

        // The solver's code, so a fault in it is the solver's.
        long Evaluate(JobGroups groups) => caller.Guard.Invoke(Checked(groups), evaluate, cancellation);

        JobGroups Checked(JobGroups? groups) =>
            groups is null ? throw guard.Reject("returned no groups")
            : Schedule.FindFault(instance, [.. groups.Groups.SelectMany(group => group)]) is { } fault
                ? throw guard.Reject($"gave a list of groups that {fault}")
            : groups.Stretch is not (null or (>= 1 and < double.PositiveInfinity))
                ? throw guard.Reject("stated a stretch that is not a finite number of 1 or more")
            : groups;
    }
}
