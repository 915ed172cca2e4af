namespace FlowShop.Plugins.Search;

/// <summary>The working order's own descent, which is the fastest that the shop's rules allow.</summary>
[ExportLocalSearch("insertion", "Moves jobs to their best positions until none gains.")]
internal sealed class InsertionLocalSearch : ILocalSearch
{
    public void Improve(LocalSearchContext context) => context.Order.Descend(context.Random);
}
