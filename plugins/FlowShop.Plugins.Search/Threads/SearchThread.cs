namespace FlowShop.Plugins.Search;

/// <summary>
/// What one thread of a search has for itself: its random numbers, its share of the iterations, and the best order
/// that it knows.
/// </summary>
/// <remarks>
/// Under a time limit, the threads see each other's best order at once. Under a limit on iterations the result must
/// not depend on which thread was quicker. So they then share nothing, and only thread 0 reports before the end.
/// </remarks>
internal sealed class SearchThread
{
    private readonly SolverContext _context;
    private readonly Progress _progress;
    private readonly bool _reportsAtOnce;

    private SearchThread(SolverContext context, int number, long? iterations, int seed, Progress progress)
    {
        _context = context;
        _progress = progress;
        _reportsAtOnce = number == 0 || iterations is null;
        Number = number;
        Random = new Random(seed);
        IterationsLeft = iterations;
    }

    /// <summary>This thread's number, from 0.</summary>
    public int Number { get; }

    public Random Random { get; }

    /// <summary>The best order that this thread knows.</summary>
    public Order Best => _progress.Best;

    /// <summary>What is left of this thread's share of the iterations; null if only time is limited.</summary>
    public long? IterationsLeft { get; private set; }

    /// <summary>Whether time is up, or the best order is known to be optimal.</summary>
    public bool MustStop => Best.Cost <= _progress.LowerBound || _context.Budget.IsTimeUp;

    /// <summary>
    /// Runs a search on several threads. It starts from the context's best, and reports its own there.
    /// </summary>
    /// <param name="context">The solver's context, which must have a best order.</param>
    /// <param name="threads">The number of threads. There are fewer if there is not an iteration for each.</param>
    /// <param name="search">One thread's work.</param>
    /// <returns>Each thread's result.</returns>
    public static T[] RunAll<T>(SolverContext context, int threads, Func<SearchThread, T> search)
    {
        var iterations = context.Budget.Iterations;
        var count = (int)Math.Min(threads, iterations ?? threads);
        var start = new Order([.. context.Best!.Sequence], context.Best.Cost(context.Objective));
        var sharedProgress = new Progress(start, context.LowerBound);
        var seeds = Enumerable.Range(0, count).Select(_ => context.Random.Next()).ToList();

        var searchers = new SearchThread[count];
        var results = WorkerThreads.Run(count, number =>
        {
            // Each is made on its own thread, so that its state shares no cache line with another's.
            var progress = iterations is null ? sharedProgress : new Progress(start, context.LowerBound);
            var ownIterations = ShareOf(iterations, number, count);
            searchers[number] = new SearchThread(context, number, ownIterations, seeds[number], progress);
            return search(searchers[number]);
        });

        foreach (var searcher in searchers)
        {
            if (!searcher._reportsAtOnce)
            {
                context.Report(searcher.Best.Jobs);
            }
        }

        return results;
    }

    /// <summary>Takes iterations from this thread's share. Returns false if it has too few, or must stop.</summary>
    public bool TrySpend(long iterations)
    {
        if (MustStop)
        {
            return false;
        }

        IterationsLeft -= iterations;
        return IterationsLeft is null or >= 0;
    }

    /// <summary>Keeps an order if it is the best so far.</summary>
    public void Offer(ReadOnlySpan<int> jobs, long cost)
    {
        lock (_progress)
        {
            if (cost >= Best.Cost)
            {
                return;
            }

            _progress.Best = new Order(jobs.ToArray(), cost);
        }

        if (_reportsAtOnce)
        {
            _context.Report(jobs);
        }
    }

    /// <summary>Reports that no order costs less than a bound.</summary>
    public void Prove(long bound)
    {
        _context.ReportLowerBound(bound);
        Volatile.Write(ref _progress.LowerBound, bound);
    }

    /// <summary>One thread's iterations. If they do not divide evenly, the first threads get one more.</summary>
    private static long? ShareOf(long? iterations, int number, int threads)
    {
        if (iterations is not { } total)
        {
            return null;
        }

        var extra = number < total % threads ? 1 : 0;
        return (total / threads) + extra;
    }

    /// <summary>An order of all the jobs, with its cost.</summary>
    internal sealed record Order(int[] Jobs, long Cost);

    /// <summary>The best order and the best bound so far. Several threads may share one.</summary>
    private sealed class Progress(Order best, long lowerBound)
    {
        public volatile Order Best = best;
        public long LowerBound = lowerBound;
    }
}
