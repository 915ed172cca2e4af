namespace FlowShop;

/// <summary>
/// Groups jobs by their completion times in the LP (Section 4). Mark the class with
/// <see cref="ExportGroupingAttribute"/>.
/// </summary>
public interface IGrouping : IPlugin
{
    /// <summary>Gives groups that hold every job once, first to last. The host checks that.</summary>
    JobGroups Group(GroupingContext context);
}
