namespace FlowShop.Plugins.Search;

/// <summary>One thread's part in a search whose threads work apart: its random numbers, its share of the iterations, and the best order that it knows.</summary>
/// <remarks>
/// Against the clock, threads see each other's best at once. Under iterations they do not, and only the first reports before the end,
/// so that the result does not depend on which thread was quicker.
/// </remarks>
internal sealed class SearchThread
{
    private readonly SolverContext _context;
    private readonly Shared _shared;
    private readonly bool _reportsAtOnce;
    private long? _iterationsLeft;

    private SearchThread(SolverContext context, int number, int count, int seed, Shared shared)
    {
        (_context, Number, _shared, Random) = (context, number, shared, new Random(seed));
        _iterationsLeft = (context.Budget.Iterations / count) + (number < context.Budget.Iterations % count ? 1 : 0);
        _reportsAtOnce = number == 0 || _iterationsLeft is null;
    }

    /// <summary>From 0.</summary>
    public int Number { get; }

    public Random Random { get; }

    public Order Best => _shared.Best;

    /// <summary>Null if only time is limited.</summary>
    public long? IterationsLeft => _iterationsLeft;

    /// <summary>Whether time is up, or the best order is known to be optimal.</summary>
    public bool MustStop => Best.Cost <= _shared.LowerBound || _context.Budget.IsTimeUp;

    /// <summary>Runs a search on several threads, starting from the context's best, and leaves the best of all there.</summary>
    public static T[] RunAll<T>(SolverContext context, int threads, Func<SearchThread, T> search)
    {
        var (start, count) = (
            new Order([.. context.Best!.Sequence], context.Best.Cost(context.Objective)),
            (int)Math.Min(threads, context.Budget.Iterations ?? threads)
        );
        var common = new Shared(start, context.LowerBound);
        var (seeds, searchers) = (
            Enumerable.Range(0, count).Select(_ => context.Random.Next()).ToList(),
            new SearchThread[count]
        );

        // Each is made on its own thread, so that its state shares no cache line with another's.
        var results = WorkerThreads.Run(count, number =>
            search(
                searchers[number] = new SearchThread(
                    context,
                    number,
                    count,
                    seeds[number],
                    context.Budget.Iterations is null ? common : new(start, context.LowerBound)
                )
            )
        );
        Array.ForEach(Array.FindAll(searchers, searcher => !searcher._reportsAtOnce), searcher =>
            context.Report(searcher.Best.Jobs)
        );
        return results;
    }

    public bool TrySpend(long iterations) => !MustStop && !((_iterationsLeft -= iterations) < 0);

    /// <summary>Keeps an order if it is the best so far.</summary>
    public void Offer(ReadOnlySpan<int> jobs, long cost)
    {
        lock (_shared)
        {
            if (cost >= Best.Cost)
            {
                return;
            }

            _shared.Best = new Order(jobs.ToArray(), cost);
        }

        if (_reportsAtOnce)
        {
            _context.Report(jobs);
        }
    }

    /// <summary>States that no order costs less than this.</summary>
    public void Prove(long bound)
    {
        _context.ReportLowerBound(bound);
        Volatile.Write(ref _shared.LowerBound, bound);
    }

    /// <summary>All the jobs, and their cost.</summary>
    internal sealed record Order(int[] Jobs, long Cost);

    private sealed class Shared(Order best, long lowerBound)
    {
        public volatile Order Best = best;
        public long LowerBound = lowerBound;
    }
}
