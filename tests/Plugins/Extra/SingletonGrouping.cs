namespace Extra;

/// <summary>The simplest valid grouping.</summary>
[ExportGrouping("singletons", "A group for each job, in the LP's order. It promises nothing.")]
public sealed class SingletonGrouping : IGrouping
{
    public JobGroups Group(GroupingContext context)
    {
        var jobs = Enumerable.Range(0, context.Instance.JobCount);
        var order = jobs.OrderBy(job => context.CompletionTimes[job]);
        return new JobGroups(order.Select(job => new[] { job }));
    }
}
