namespace FlowShop.Moves;

// Starting a search's threads, and ending them.
public sealed partial class SearchThread
{
    /// <summary>Runs a search on each of the solver's threads, and waits for them all.</summary>
    /// <remarks>
    /// They start from <see cref="SolverContext.Best"/>, or from the listed order if there is none. The best order that
    /// any of them offers is there afterwards. Fewer threads run if <see cref="SearchOptions.MemoryBytes"/> does not
    /// hold a working order for each.
    /// </remarks>
    /// <param name="context">The solver's context.</param>
    /// <param name="search">One thread's work.</param>
    public static void RunAll(SolverContext context, Action<SearchThread> search)
    {
        var threadsThatFit = SearchOptions.MemoryBytes(context) / KernelChoice.For(context).EstimateBytes();

        // One thread always runs, even if its tables do not fit.
        RunAll(context, (int)Math.Clamp(threadsThatFit, 1, int.MaxValue), search);
    }

    /// <summary>The same for a search that works out by itself how many threads its memory allows.</summary>
    /// <param name="context">The solver's context.</param>
    /// <param name="mostThreads">There are fewer if the budget has fewer, or has not an iteration for each.</param>
    /// <param name="search">One thread's work.</param>
    public static void RunAll(SolverContext context, int mostThreads, Action<SearchThread> search)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(search);
        ArgumentOutOfRangeException.ThrowIfLessThan(mostThreads, 1);

        var start = StartOf(context);
        var iterations = context.Budget.Iterations;
        var allowedThreads = Math.Min(mostThreads, WorkerThreads.MostFor(context.Budget));
        var count = (int)Math.Clamp(iterations ?? allowedThreads, 0, allowedThreads);
        if (count == 0)
        {
            return;
        }

        var lowerBound = context.LowerBound;
        var sharedKnowledge = new Knowledge(start, lowerBound);
        var seeds = Enumerable.Range(0, count).Select(_ => context.Random.Next()).ToList();
        var threads = new SearchThread?[count];
        using var failure = new CancellationTokenSource();
        try
        {
            WorkerThreads.Run(count, RunOne);
        }
        finally
        {
            context.Budget.Counter?.Add(threads.Sum(thread => thread?._iterationsDone ?? 0));

            // What a thread found is kept even if a plugin has failed, or has thrown because it was cancelled.
            foreach (var thread in threads.OfType<SearchThread>().Where(thread => !thread._reportsAtOnce))
            {
                context.Report(thread.Best.Jobs);
            }
        }

        void RunOne(int number)
        {
            // Each is made on its own thread, so that its state shares no cache line with another's.
            var knowledge = iterations is null ? sharedKnowledge : new Knowledge(start, lowerBound);
            var ownIterations = ShareOf(iterations, number, count);
            var thread = new SearchThread(context, number, ownIterations, seeds[number], knowledge, failure.Token);
            threads[number] = thread;
            thread.Run(search, failure);
        }
    }

    private static BestOrder StartOf(SolverContext context)
    {
        if (context.Best is null && context.KeepsOwnRules)
        {
            throw new InvalidOperationException(
                "Report an order that keeps the solver's rules before the search starts"
            );
        }

        if (context.Best is null)
        {
            context.Report(Schedule.InListedOrder(context.Instance).Sequence.AsSpan());
        }

        var best = context.Best!;
        return new BestOrder(best.Sequence.AsSpan(), best.Cost(context.Objective));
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

    private void Run(Action<SearchThread> search, CancellationTokenSource failure)
    {
        try
        {
            search(this);
        }
        catch
        {
            // Otherwise the user would wait out the budget before hearing of it.
            failure.Cancel();
            throw;
        }
        finally
        {
            _pieces?.Release();
        }
    }
}
