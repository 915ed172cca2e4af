namespace Extra;

[ExportGrouping("singletons", "A group for each job, in the LP's order. It promises nothing.")]
public sealed class SingletonGrouping : IGrouping
{
    public JobGroups Group(GroupingContext context) =>
        new(
            Enumerable
                .Range(0, context.Instance.JobCount)
                .OrderBy(job => context.CompletionTimes[job])
                .Select(job => new[] { job })
        );
}
