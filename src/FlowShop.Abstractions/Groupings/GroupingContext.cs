using System.Collections.Immutable;

namespace FlowShop;

/// <summary>Everything that a grouping gets.</summary>
public sealed class GroupingContext : PluginContext
{
    private readonly Func<JobGroups, long> _evaluate;

    internal GroupingContext(
        PluginCall call,
        Instance instance,
        ImmutableArray<double> completionTimes,
        Budget budget,
        Func<JobGroups, long> evaluate
    )
        : base(call)
    {
        Instance = instance;
        CompletionTimes = completionTimes;
        Budget = budget;
        _evaluate = evaluate;
    }

    /// <summary>The shop.</summary>
    public Instance Instance { get; }

    /// <summary>
    /// Each job's completion time in the LP, in ticks. It is 0 for a job with no work, and may be off by rounding.
    /// </summary>
    public ImmutableArray<double> CompletionTimes { get; }

    /// <summary>How long it may try candidates.</summary>
    public Budget Budget { get; }

    /// <summary>
    /// The cost of the schedule that the solver would make of these groups. It orders each new group, which takes time.
    /// Not thread-safe.
    /// </summary>
    public long Evaluate(JobGroups groups) => _evaluate(groups);
}
