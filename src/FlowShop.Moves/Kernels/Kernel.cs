using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>Prices the moves of one <see cref="WorkingOrder"/>, for certain rules and objectives.</summary>
/// <remarks>
/// To price a move is to work out what the order would cost after it. <see cref="KernelKind"/> lists the kernels. They
/// keep tables about the prefixes and suffixes of the order, and recompute only what has changed. The virtual members
/// here are right for every shop, and a kernel overrides those that it can do faster.
/// </remarks>
internal abstract class Kernel
{
    /// <summary>Stands for the cost of a position that has not been priced.</summary>
    public const long UnknownCost = long.MaxValue;

    private TrialPricer? _trials;

    /// <summary>The jobs, shuffled into the order in which a descent tries them.</summary>
    private int[]? _jobsToTry;

    /// <summary>The cost of one block at each position.</summary>
    private long[]? _blockCosts;

    protected Kernel(KernelChoice choice, JobSequence sequence)
    {
        Choice = choice;
        Instance = choice.Instance;
        Sequence = sequence;
        Unchanged = sequence.Track();
    }

    protected KernelChoice Choice { get; }

    protected Instance Instance { get; }

    protected JobSequence Sequence { get; }

    /// <summary>After updating its tables, the kernel sets these to the length of the order.</summary>
    protected UnchangedEnds Unchanged { get; }

    protected int Count => Sequence.Count;

    protected ReadOnlySpan<int> Jobs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Sequence.Jobs;
    }

    protected TrialPricer Trials => _trials ??= Choice.CreateTrialPricer();

    /// <summary>The cost of the order, which has at least one job.</summary>
    public abstract long ComputeCost(CancellationToken cancellation);

    /// <summary>Writes the order's cost with a missing job at each position.</summary>
    public abstract void PriceInsertions(int job, Span<long> costs, CancellationToken cancellation);

    /// <summary>
    /// The first of the positions at which a job would cost least, and the order's cost with it there.
    /// </summary>
    /// <param name="job">A job that is not in the order.</param>
    /// <param name="fallback">A position to beat. Its cost may be <see cref="UnknownCost"/>.</param>
    /// <param name="cancellation">Ends the search with the best position so far.</param>
    public abstract Placement FindBestPlacement(int job, Placement fallback, CancellationToken cancellation);

    /// <summary>Writes the order's cost with the job at a position swapped with the job at each position.</summary>
    public virtual void PriceSwaps(int position, Span<long> costs, CancellationToken cancellation) =>
        Trials.PriceSwaps(Jobs, position, costs, cancellation);

    /// <summary>Writes the best move of each block; see <see cref="WorkingOrder.BestBlockMoves"/>.</summary>
    public virtual void FindBestBlockMoves(
        int firstStart,
        int length,
        long costLimit,
        Span<Placement> moves,
        CancellationToken cancellation
    )
    {
        _blockCosts ??= new long[Instance.JobCount];
        var costs = _blockCosts.AsSpan(0, Count - length + 1);
        for (var block = 0; block < moves.Length; block++)
        {
            var start = firstStart + block;
            PriceBlockMoves(start, length, costs, cancellation);

            // Staying where it is does not count as a move.
            costs[start] = UnknownCost;
            var best = FirstCheapest(costs);
            var hasMove = best.Cost != UnknownCost && best.Cost <= costLimit;
            moves[block] = hasMove ? best : new Placement(start, UnknownCost);
        }
    }

    /// <summary>Takes out the job at a position, inserts it at its best, and returns the order's cost.</summary>
    public long MoveToBest(int position, long cost, CancellationToken cancellation)
    {
        var job = Sequence.RemoveAt(position);
        var best = FindBestPlacement(job, fallback: new Placement(position, cost), cancellation);
        Sequence.Insert(best.Position, job);
        return best.Cost;
    }

    /// <summary>Moves jobs until no move lowers the cost, and returns the cost.</summary>
    /// <remarks>Here each job in turn goes to its best position, until no job has a better one.</remarks>
    /// <param name="cost">The order's present cost.</param>
    /// <param name="random">Decides which jobs are tried first.</param>
    /// <param name="mustStop">Ends the descent early.</param>
    /// <param name="cancellation">Also cuts short the pricing of one move.</param>
    public virtual long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation)
    {
        _jobsToTry ??= new int[Instance.JobCount];
        var jobsToTry = _jobsToTry.AsSpan(0, Count);
        Jobs.CopyTo(jobsToTry);
        random.Shuffle(jobsToTry);

        var turn = 0;
        var settledJobs = 0;
        while (settledJobs < jobsToTry.Length && !mustStop())
        {
            var newCost = MoveToBest(Jobs.IndexOf(jobsToTry[turn]), cost, cancellation);

            // After a gain, only the job that has just moved is known to be at its best position.
            settledJobs = newCost < cost ? 1 : settledJobs + 1;
            cost = newCost;
            turn = (turn + 1) % jobsToTry.Length;
        }

        return cost;
    }

    /// <summary>
    /// Says that a descent has left the order as it now is. The next one may look only at what changes.
    /// </summary>
    public virtual void NoteLocalOptimum() { }

    protected static Placement FirstCheapest(ReadOnlySpan<long> costs)
    {
        var best = new Placement(0, costs[0]);
        for (var position = 1; position < costs.Length; position++)
        {
            if (costs[position] < best.Cost)
            {
                best = new Placement(position, costs[position]);
            }
        }

        return best;
    }

    /// <summary>
    /// A cancelled search goes on until it knows the cost of some position, since it must return one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static bool MayGiveUp(Placement best, CancellationToken cancellation) =>
        best.Cost != UnknownCost && cancellation.IsCancellationRequested;

    /// <summary>Writes the order's cost with one of its blocks moved to start at each position.</summary>
    protected virtual void PriceBlockMoves(int start, int length, Span<long> costs, CancellationToken cancellation) =>
        Trials.PriceBlockMoves(Jobs, start, length, costs, cancellation);
}
