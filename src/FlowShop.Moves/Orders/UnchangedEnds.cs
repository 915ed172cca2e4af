namespace FlowShop.Moves;

/// <summary>How many jobs at each end of an order are as they were when a kernel last updated its tables.</summary>
/// <remarks>
/// A <see cref="JobSequence"/> lowers the counts as it changes. The kernel raises them after an update.
/// </remarks>
internal sealed class UnchangedEnds
{
    public int AtStart { get; set; }

    public int AtEnd { get; set; }
}
