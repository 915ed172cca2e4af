namespace FlowShop.Plugins.Search;

/// <summary>An order that can move a block, which is some neighbouring jobs, as one.</summary>
/// <remarks>
/// Under blocking or setups, a good order is one in which each job suits the next. Moving a whole block keeps the good
/// pairs inside it.
/// </remarks>
internal abstract class BlockMoveOrder(Instance instance) : PartialOrder(instance)
{
    /// <summary>
    /// Makes the best move of a single job in each batch in turn. It also makes a move that neither gains nor loses,
    /// and so walks along a plateau of orders that cost the same.
    /// </summary>
    public sealed override long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation)
    {
        var batches = new Batches(Count, random);
        while (!batches.AreDone && !mustStop())
        {
            var newCost = MoveBestBlock(batches.FirstPosition, blockLength: 1, cost, temperature: 0, random);
            batches.Advance(hasGained: newCost < cost);
            cost = newCost;
        }

        return cost;
    }

    /// <summary>
    /// Finds the best move of each block in a batch, and makes the best of those that pass Metropolis's test. The order
    /// must hold all the jobs.
    /// </summary>
    /// <param name="firstStart">Where the first block starts. Each of the others starts one position later.</param>
    /// <param name="blockLength">The jobs in each block.</param>
    /// <param name="cost">The order's present cost.</param>
    /// <param name="temperature">How readily a loss is accepted. At 0 none is.</param>
    /// <param name="random">Breaks ties, and decides the test.</param>
    /// <returns>The order's cost afterwards.</returns>
    public abstract long MoveBestBlock(int firstStart, int blockLength, long cost, double temperature, Random random);
}
