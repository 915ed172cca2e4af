using FlowShop;

namespace FlowShopPlugin;

[ExportGrouping("plugin-id", "Groups of one size, in the order of the LP times. It proves no guarantee.")]
[PluginOption("size", 5, "How many jobs a group has.", Minimum = 1)]
public sealed class ChunkGrouping : IGrouping
{
    public JobGroups Group(GroupingContext context) =>
        new(
            Enumerable
                .Range(0, context.Instance.JobCount)
                .OrderBy(job => context.CompletionTimes[job])
                .Chunk(context.Options.Get<int>("size"))
        );
}
