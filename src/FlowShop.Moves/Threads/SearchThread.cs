namespace FlowShop.Moves;

/// <summary>
/// What one thread of a search has for itself: its random numbers, its share of the iterations, its pieces, and the
/// best order that it knows.
/// </summary>
/// <remarks>
/// Under a time limit, the threads see each other's best order at once. Under a limit on iterations the result must
/// not depend on which thread was quicker. So they then share nothing, and only thread 0 reports before the end.
/// </remarks>
/// <example>
/// <code>
/// SearchThread.RunAll(context, thread =>
/// {
///     var order = new WorkingOrder(context);
///     order.Reset(thread.Best.Jobs);
///     while (thread.TrySpend())
///     {
///         order.RemoveAt(thread.Random.Next(order.Count));
///         order.InsertMissing();
///         thread.Offer(order);
///     }
/// });
/// return new Solution(context.Best!);
/// </code>
/// </example>
public sealed partial class SearchThread
{
    private readonly Knowledge _knowledge;
    private readonly CancellationToken _otherThreadFailed;
    private readonly long? _iterations;
    private readonly TimeSpan _start;
    private readonly bool _reportsAtOnce;
    private SearchPieces? _pieces;

    /// <summary>The solve is told only at the end, so that the threads share no counter while they search.</summary>
    private long _iterationsDone;

    private SearchThread(
        SolverContext context,
        int number,
        long? iterations,
        int seed,
        Knowledge knowledge,
        CancellationToken otherThreadFailed
    )
    {
        _knowledge = knowledge;
        _otherThreadFailed = otherThreadFailed;
        _iterations = iterations;
        _start = context.Budget.Elapsed;
        _reportsAtOnce = number == 0 || iterations is null;
        Context = context;
        Number = number;
        Random = new Random(seed);
        IterationsLeft = iterations;
    }

    /// <summary>This thread's number, from 0.</summary>
    public int Number { get; }

    /// <summary>This thread's own generator, seeded from the solver's.</summary>
    public Random Random { get; }

    /// <summary>The best order that this thread knows.</summary>
    public BestOrder Best => _knowledge.Best;

    /// <summary>What is left of this thread's share of the iterations; null if only time is limited.</summary>
    public long? IterationsLeft { get; private set; }

    /// <summary>Whether time is up, the best order is known to be optimal, or another thread has failed.</summary>
    public bool MustStop =>
        Best.Cost <= _knowledge.LowerBound || _otherThreadFailed.IsCancellationRequested || Context.Budget.IsTimeUp;

    /// <summary>The part of this thread's budget that is spent, from 0 to 1.</summary>
    /// <remarks>If iterations are limited it counts those, so that it does not depend on the clock.</remarks>
    public double Progress
    {
        get
        {
            if (_iterations is { } iterations)
            {
                return 1 - ((double)IterationsLeft!.Value / iterations);
            }

            var spent = Context.Budget.Elapsed - _start;
            var left = Context.Budget.Remaining!.Value;
            return left > TimeSpan.Zero ? spent / (spent + left) : 1;
        }
    }

    /// <summary>The destruction, local search and acceptance that the request chose, for this thread alone.</summary>
    public SearchPieces Pieces => _pieces ??= ((IPieceHost)Context.Parts).CreatePieces(this);

    internal SolverContext Context { get; }

    /// <summary>Takes iterations from this thread's share. Returns false if it has too few, or must stop.</summary>
    public bool TrySpend(long iterations = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(iterations);
        if (MustStop || IterationsLeft < iterations)
        {
            return false;
        }

        IterationsLeft -= iterations;
        _iterationsDone += iterations;
        return true;
    }

    /// <summary>Keeps an order of all the jobs if it is the best so far, and reports it to the host.</summary>
    /// <exception cref="ArgumentException">Some jobs are missing, or it is of another shop or objective.</exception>
    public void Offer(WorkingOrder order)
    {
        RequireSolversProblem(order);
        if (!order.Missing.IsEmpty)
        {
            var message = $"The order lacks {order.Missing.Length} of the shop's jobs. Insert them first.";
            throw new ArgumentException(message, nameof(order));
        }

        Keep(order.Jobs, order.Cost);
    }

    /// <summary>The same for a search that keeps its own orders and costs.</summary>
    /// <param name="jobs">An order of all the jobs.</param>
    /// <param name="cost">Its cost. If that would be the best so far, it is worked out again.</param>
    public void Offer(ReadOnlySpan<int> jobs, long cost)
    {
        if (cost < Best.Cost)
        {
            Keep(jobs, Context.Evaluate(jobs));
        }
    }

    /// <summary>Reports that no order costs less than a bound. The search must stop once it reaches that.</summary>
    public void ReportLowerBound(long cost)
    {
        Context.ReportLowerBound(cost);
        lock (_knowledge)
        {
            Volatile.Write(ref _knowledge.LowerBound, Math.Max(cost, _knowledge.LowerBound));
        }
    }

    /// <exception cref="ArgumentException">The order is of another shop or objective than the solver's.</exception>
    internal void RequireSolversProblem(WorkingOrder order)
    {
        ArgumentNullException.ThrowIfNull(order);
        if (order.Instance != Context.Instance || order.Objective != Context.Objective)
        {
            const string Message = "The order is not of the solver's shop and objective. Make it from the context.";
            throw new ArgumentException(Message, nameof(order));
        }
    }

    private void Keep(ReadOnlySpan<int> jobs, long cost)
    {
        // Most offers are no better, and these take no lock.
        if (cost >= Best.Cost)
        {
            return;
        }

        lock (_knowledge)
        {
            if (cost >= Best.Cost)
            {
                return;
            }

            _knowledge.Best = new BestOrder(jobs, cost);
        }

        if (_reportsAtOnce)
        {
            Context.Report(jobs);
        }
    }

    /// <summary>The best order and the best bound so far. Several threads may share one. It is its own lock.</summary>
    private sealed class Knowledge(BestOrder best, long lowerBound)
    {
        public volatile BestOrder Best = best;
        public long LowerBound = lowerBound;
    }
}
