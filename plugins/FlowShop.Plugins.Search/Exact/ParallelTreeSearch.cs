using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>
/// Searches one branch-and-bound tree with a <see cref="DepthFirstSearch"/> on each of several threads.
/// </summary>
/// <remarks>
/// <para>
/// The threads work in rounds of a few milliseconds, and share nothing within a round. Between two rounds they all
/// wait at a barrier. There they share the best order, and a thread with no work takes some from another.
/// </para>
/// <para>
/// Under a limit on iterations a round is a fixed number of nodes, so the result does not depend on the clock. Under a
/// time limit the first thread to finish its round ends it for all.
/// </para>
/// </remarks>
internal sealed class ParallelTreeSearch
{
    /// <summary>
    /// The processor cycles in a batch of nodes, which is about a tenth of a millisecond. After each batch a thread
    /// looks at the clock and at the other threads.
    /// </summary>
    private const long CyclesPerBatch = 400_000;

    private const int BatchesPerRound = 16;

    /// <summary>
    /// While a thread is idle the rounds are short, so that it soon gets another chance to take work.
    /// </summary>
    private const int MostNodesPerShortRound = 16;

    /// <summary>A limit that keeps the indexes of one thread's waiting children within 32 bits.</summary>
    private const int MostWaitingChildren = 1 << 30;

    private readonly SolverContext _context;
    private readonly DepthFirstSearch[] _searches;
    private readonly int _nodesPerBatch;

    private long _incumbent;

    /// <summary>The lower bound that was known when <see cref="Run"/> was called.</summary>
    private long _knownBound;

    /// <summary>The total of <see cref="Nodes"/> at which <see cref="Run"/> returns.</summary>
    private long _nodeLimit;

    /// <summary>The number of nodes that each thread may visit in this round.</summary>
    private long _nodesPerRound;

    private volatile bool _mustEndRound;
    private bool _mustStop;

    /// <param name="context">The solver's context, which must have a best order.</param>
    /// <param name="lanes">The vectors for the makespan's kernel.</param>
    /// <param name="memory">The most bytes for all threads together.</param>
    public ParallelTreeSearch(SolverContext context, LaneChoice lanes, long memory)
    {
        _context = context;
        _incumbent = context.Best!.Cost(context.Objective);

        // The branchers may take half of the memory. The rest is for the children that wait.
        var shop = context.Instance;
        var brancherBytes = Brancher.BytesFor(shop);
        var threads = (int)Math.Clamp(memory / 2 / brancherBytes, 1, WorkerThreads.MostFor(context.Budget));
        var mostChildren = ChildrenThatFit((memory / threads) - brancherBytes, shop.JobCount);

        // Each object is made on a thread of its own, so that it lies apart from the others in memory.
        var branchers = WorkerThreads.Run(threads, _ => Brancher.For(shop, context.Objective, lanes));
        _searches = WorkerThreads.Run(threads, CreateSearch);
        _nodesPerBatch = (int)Math.Max(1, CyclesPerBatch / branchers[0].CyclesPerNode);

        _searches[0].StartAtRoot();

        DepthFirstSearch CreateSearch(int thread) =>
            new(branchers[thread], shop.JobCount, mostChildren) { Incumbent = _incumbent };
    }

    /// <summary>The number of nodes that all threads have visited.</summary>
    public long Nodes
    {
        get
        {
            long nodes = 0;
            foreach (var search in _searches)
            {
                nodes += search.Nodes;
            }

            return nodes;
        }
    }

    public bool IsOutOfMemory => Array.Exists(_searches, search => search.IsOutOfMemory);

    /// <summary>Whether the best order is proven optimal.</summary>
    public bool HasProof => Array.TrueForAll(_searches, search => search.IsIdle) || _incumbent <= _knownBound;

    /// <summary>No order costs less than this.</summary>
    /// <remarks>
    /// An order that beats the incumbent lies below a node that waits to be visited, and costs at least that node's
    /// bound.
    /// </remarks>
    public long LowerBound => Math.Min(_incumbent, _searches.Min(search => search.Unexplored().Bound));

    /// <summary>A rough estimate of how much of the tree is done, from 0 to 1.</summary>
    public double ExploredShare
    {
        get
        {
            if (HasProof)
            {
                return 1;
            }

            var unexplored = _searches.Sum(search => search.Unexplored().Share);
            return Math.Max(0, 1 - unexplored);
        }
    }

    /// <summary>
    /// Searches until <see cref="Nodes"/> has about reached a limit, or the tree, the time or the memory ends. A later
    /// call goes on from there, with the context's best order and bound of that time.
    /// </summary>
    public void Run(long nodeLimit)
    {
        _nodeLimit = nodeLimit;
        _incumbent = _context.Best!.Cost(_context.Objective);
        _knownBound = _context.LowerBound;
        PrepareRound();

        using var barrier = new Barrier(_searches.Length, postPhaseAction: _ => PrepareRound());
        WorkerThreads.Run(_searches.Length, thread =>
        {
            SearchAllRounds(_searches[thread], barrier);
            return thread;
        });
    }

    /// <summary>How many waiting children one thread gets room for.</summary>
    /// <remarks>
    /// There is always room for the root's, one for each job. More than a whole path can have is never needed: with 4
    /// jobs that is 4 + 3 + 2 + 1.
    /// </remarks>
    private static int ChildrenThatFit(long bytes, int jobs)
    {
        var affordable = Math.Min(bytes / Unsafe.SizeOf<ChildNode>(), MostWaitingChildren);
        var ofWholePath = jobs * (jobs + 1L) / 2;
        return (int)Math.Clamp(affordable, jobs, ofWholePath);
    }

    private void SearchAllRounds(DepthFirstSearch search, Barrier barrier)
    {
        try
        {
            while (!_mustStop)
            {
                SearchOneRound(search);
                barrier.SignalAndWait();
            }
        }
        catch (Exception error) when (error is not BarrierPostPhaseException)
        {
            // The other threads would wait for this one for ever. It goes to the barrier once more, and stops them.
            _nodeLimit = 0;
            barrier.SignalAndWait();
            throw;
        }
    }

    private void SearchOneRound(DepthFirstSearch search)
    {
        var nodesLeft = _nodesPerRound;
        while (nodesLeft > 0 && CanContinueRound(search))
        {
            search.Visit((int)Math.Min(nodesLeft, _nodesPerBatch));
            nodesLeft -= _nodesPerBatch;
        }

        // A thread that had no work does not end the round, or the others would never get far enough to have some
        // to give away.
        var hadWork = nodesLeft < _nodesPerRound;
        if (hadWork && _context.Budget.Iterations is null)
        {
            _mustEndRound = true;
        }
    }

    private bool CanContinueRound(DepthFirstSearch search)
    {
        var canSearch = !search.IsIdle && !search.IsOutOfMemory;
        return canSearch && !_mustEndRound && !_context.Budget.IsTimeUp;
    }

    /// <summary>Runs on one thread while the others wait, so it may touch every search.</summary>
    private void PrepareRound()
    {
        ShareBestOrder();
        var areAllBusy = ShareWork();

        var nodesLeft = _nodeLimit - Nodes;
        var mostNodes = areAllBusy
            ? BatchesPerRound * _nodesPerBatch
            : Math.Min(_nodesPerBatch, MostNodesPerShortRound);
        _nodesPerRound = Math.Clamp(nodesLeft / _searches.Length, 1, mostNodes);

        var isBudgetSpent = nodesLeft <= 0 || _context.Budget.IsTimeUp;
        _mustStop = isBudgetSpent || HasProof || IsOutOfMemory;
        _mustEndRound = false;
    }

    private void ShareBestOrder()
    {
        foreach (var search in _searches)
        {
            if (search.Incumbent < _incumbent)
            {
                _incumbent = search.Incumbent;
                _context.Report(search.BestFound);
            }
        }

        foreach (var search in _searches)
        {
            search.Incumbent = _incumbent;
        }
    }

    /// <summary>Gives work to the idle searches, and returns whether there was some for each.</summary>
    private bool ShareWork()
    {
        var areAllBusy = true;
        foreach (var search in _searches)
        {
            if (search.IsIdle && !TryGiveWork(search))
            {
                areAllBusy = false;
            }
        }

        return areAllBusy;
    }

    /// <summary>Work is taken as near to the root as possible, where the subtrees are largest.</summary>
    private bool TryGiveWork(DepthFirstSearch idle)
    {
        DepthFirstSearch? giver = null;
        var leastDepth = int.MaxValue;
        foreach (var search in _searches)
        {
            if (search.ShallowestSpareDepth() is { } depth && depth < leastDepth)
            {
                giver = search;
                leastDepth = depth;
            }
        }

        if (giver is null)
        {
            return false;
        }

        idle.TakeFrom(giver, leastDepth);
        return true;
    }
}
