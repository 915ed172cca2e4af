namespace FlowShop.Plugins.Search;

/// <summary>The referenced insertion scheme of Pan, Tasgetiren and Liang.</summary>
/// <remarks>
/// The reference is the best order so far. It says in which order the jobs are tried, round and round.
/// </remarks>
[ExportLocalSearch(
    "referenced-insertion",
    "Moves jobs to their best positions, taking them as the best order has them."
)]
internal sealed class ReferencedInsertionLocalSearch : ILocalSearch
{
    public void Improve(LocalSearchContext context)
    {
        var order = context.Order;
        var reference = context.Best.Jobs;
        var turn = 0;
        var turnsWithoutGain = 0;
        while (turnsWithoutGain < reference.Length && !context.MustStop)
        {
            // A partial order may lack the job.
            var position = order.Jobs.IndexOf(reference[turn]);
            var hasGained = position >= 0 && order.MoveToBest(position);

            turnsWithoutGain = hasGained ? 0 : turnsWithoutGain + 1;
            turn = (turn + 1) % reference.Length;
        }
    }
}
