namespace FlowShop.Plugins.Search;

/// <summary>An order that can move a run of neighbouring jobs as one. That keeps the links inside it, which under blocking or setups are what a good order is made of.</summary>
internal abstract class RunOrder(Instance instance) : PartialOrder(instance)
{
    /// <summary>How many runs one sweep prices: the same at every vector width, so that the width does not change the result.</summary>
    public const int Batch = LaneChoice.MostLanes;

    /// <summary>Single jobs, batch by batch. Where the best move is no gain but no loss either, it walks on along the plateau.</summary>
    public sealed override long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation)
    {
        var batches = (Count + Batch - 1) / Batch;
        for (int batch = random.Next(batches), idle = 0; idle < batches && !mustStop(); batch = (batch + 1) % batches)
        {
            var moved = Sweep(batches == 1 ? 0 : batch * (Count - Batch) / (batches - 1), 1, cost, 0, random);
            (cost, idle) = (moved, moved < cost ? 0 : idle + 1);
        }

        return cost;
    }

    /// <summary>Finds the best move of each run of a length from a batch of positions, makes the best of those that pass Metropolis's test, and returns the cost then.</summary>
    public abstract long Sweep(int first, int length, long cost, double temperature, Random random);
}
