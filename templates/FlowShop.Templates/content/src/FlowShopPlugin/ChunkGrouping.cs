using FlowShop;

namespace FlowShopPlugin;

/// <summary>
/// A grouping gets each job's completion time in the LP, and splits the jobs into groups that run one after another.
/// This one makes groups of equal size.
/// </summary>
[ExportGrouping("plugin-id", "Groups of one size, in the order of the LP times. It proves no guarantee.")]
[PluginOption("size", 5, "How many jobs a group has.", Minimum = 1)]
public sealed class ChunkGrouping : IGrouping
{
    public JobGroups Group(GroupingContext context)
    {
        var groupSize = context.Options.Get<int>("size");
        var jobs = Enumerable.Range(0, context.Instance.JobCount);
        var earliestFirst = jobs.OrderBy(job => context.CompletionTimes[job]);
        return new JobGroups(earliestFirst.Chunk(groupSize));
    }
}
