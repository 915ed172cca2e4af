namespace FlowShop.Moves;

// The steps that find a good move and also make it.
public sealed partial class WorkingOrder
{
    private static readonly Func<bool> NeverStop = () => false;

    /// <summary>Inserts a missing job at its <see cref="BestPosition"/>.</summary>
    public void InsertAtBest(int job)
    {
        var best = BestPosition(job);
        _sequence.Insert(best.Position, job);
        NoteChange(best.Cost);
    }

    /// <summary>Inserts each of the <see cref="Missing"/> jobs in turn at its best position.</summary>
    /// <remarks>
    /// If the solve is cancelled, the jobs that are left go to the end. So the order always has all jobs.
    /// </remarks>
    public void InsertMissing()
    {
        while (!Missing.IsEmpty)
        {
            if (_cancellation.IsCancellationRequested)
            {
                Insert(Count, Missing[0]);
            }
            else
            {
                InsertAtBest(Missing[0]);
            }
        }
    }

    /// <summary>Takes out the job at a position, and inserts it at its best. That never raises the cost.</summary>
    /// <returns>Whether the cost fell.</returns>
    public bool MoveToBest(int position)
    {
        RequirePosition(position, last: Count - 1);
        var kernel = Kernel;
        var oldCost = Cost;
        NoteChange(kernel.MoveToBest(position, oldCost, _cancellation));
        return Cost < oldCost;
    }

    /// <summary>
    /// Moves jobs until a whole round of moves gains nothing, or the solver's time is up. The order may be partial.
    /// </summary>
    /// <remarks>
    /// It moves single jobs. It may also make moves that neither gain nor lose, and now and then the last of those
    /// opens a gain that it leaves. On a <see cref="PricingMethod.Tour"/> it swaps neighbouring blocks instead.
    /// </remarks>
    /// <param name="random">Decides which jobs are tried first, and breaks ties.</param>
    public void Descend(Random random)
    {
        ArgumentNullException.ThrowIfNull(random);
        if (Count == 0)
        {
            return;
        }

        var kernel = Kernel;
        var mustStop = _choice.DescendsAtOnce ? NeverStop : _isTimeUp;
        NoteChange(kernel.Descend(Cost, random, mustStop, _cancellation));
        _isLocalOptimum = true;
        kernel.NoteLocalOptimum();
    }
}
