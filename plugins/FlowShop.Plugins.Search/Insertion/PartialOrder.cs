using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>
/// The working order of a heuristic: some or all of the jobs, with fast ways to insert and move them. It allocates
/// nothing once it has made its first moves. Not thread-safe.
/// </summary>
/// <remarks>
/// This class holds the jobs. A subclass is a kernel, which prices moves for certain rules and objectives; see
/// <see cref="KernelKind"/>. To price a move is to work out what the order would cost after it. Kernels keep tables
/// about the prefixes and suffixes of the order. So that they need recompute only a part of those, this class tracks
/// how many jobs at each end have not changed.
/// </remarks>
internal abstract class PartialOrder(Instance instance)
{
    private readonly Aligned<int> _jobs = new(instance.JobCount);

    /// <summary>How many jobs are in the order.</summary>
    public int Count { get; private set; }

    /// <summary>The jobs, first to last.</summary>
    public ReadOnlySpan<int> Jobs => _jobs.Slice(0, Count);

    protected Instance Instance { get; } = instance;

    /// <summary>
    /// How many jobs at the start are unchanged since the kernel updated its tables. After an update the kernel sets it
    /// to the length of the order.
    /// </summary>
    protected int UnchangedAtStart { get; set; }

    /// <summary>The same count for the jobs at the end of the order.</summary>
    protected int UnchangedAtEnd { get; set; }

    /// <summary>A slot for each job of the shop and no more, so that a copy past the end throws.</summary>
    private Span<int> Slots => _jobs.Slice(0, Instance.JobCount);

    /// <summary>An empty order with the fastest kernel that is right for the shop's rules and the objective.</summary>
    public static PartialOrder For(Instance instance, Objective objective, LaneChoice lanes)
    {
        var kernel = PartialOrderFactory.FastestKernel(instance, objective);
        return PartialOrderFactory.Create(kernel, instance, objective, lanes);
    }

    /// <summary>
    /// The largest number that a kernel may keep in a lane: a position, a tick, a weight, or the cost of any order of
    /// any of the jobs.
    /// </summary>
    public static long LargestValue(Instance instance, Objective objective)
    {
        var largestPosition = instance.JobCount + LaneChoice.MostLanes;
        var latestEnd = LatestEnd.Of(instance);
        var largest = Math.Max(largestPosition, latestEnd);
        if (objective == Objective.Makespan)
        {
            return largest;
        }

        // The shop's worst cost assumes that every job ends at the horizon. No job ends after the latest end, so the
        // cost of the ticks between the two is taken off.
        var excess = (instance.HorizonTick - latestEnd) * instance.TotalWeight;
        var largestCost = instance.WorstCostFor(objective) - excess;
        return Math.Max(largest, Math.Max(largestCost, instance.TotalWeight));
    }

    /// <summary>Replaces the order. What the two orders share at either end still counts as unchanged.</summary>
    public void Reset(ReadOnlySpan<int> jobs)
    {
        var mostAtEnd = Math.Min(UnchangedAtEnd, jobs.Length);
        var sameAtEnd = 0;
        while (sameAtEnd < mostAtEnd && jobs[^(sameAtEnd + 1)] == Jobs[^(sameAtEnd + 1)])
        {
            sameAtEnd++;
        }

        NoteChange(jobsBefore: jobs.CommonPrefixLength(Jobs), jobsAfter: sameAtEnd);
        jobs.CopyTo(Slots);
        Count = jobs.Length;
    }

    /// <summary>Takes out the job at a position, and returns it.</summary>
    public int RemoveAt(int position)
    {
        var job = _jobs[position];
        Jobs[(position + 1)..].CopyTo(Slots[position..]);
        Count--;
        NoteChange(jobsBefore: position, jobsAfter: Count - position);
        return job;
    }

    /// <summary>Inserts a job at the first of the positions that cost least, and returns the order's cost.</summary>
    /// <param name="job">A job that is not in the order.</param>
    /// <param name="cancellation">Makes it take the best position found so far.</param>
    public long InsertAtBest(int job, CancellationToken cancellation)
    {
        var best = FindBestPlacement(job, cancellation);
        Insert(best.Position, job);
        return best.Cost;
    }

    /// <summary>Takes out random jobs, inserts each at its best position, and returns the order's cost.</summary>
    /// <param name="removedJobs">Room for the jobs. Its length says how many to take out.</param>
    /// <param name="random">Picks the jobs.</param>
    /// <param name="cancellation">Makes each job take the best position found so far.</param>
    public virtual long Perturb(int[] removedJobs, Random random, CancellationToken cancellation)
    {
        for (var index = 0; index < removedJobs.Length; index++)
        {
            removedJobs[index] = RemoveAt(random.Next(Count));
        }

        long cost = 0;
        foreach (var job in removedJobs)
        {
            cost = InsertAtBest(job, cancellation);
        }

        return cost;
    }

    /// <summary>Moves jobs until no move lowers the cost, and returns the cost. The order must hold all jobs.</summary>
    /// <param name="cost">The order's present cost.</param>
    /// <param name="random">Decides which jobs are tried first.</param>
    /// <param name="mustStop">Ends the descent early.</param>
    /// <param name="cancellation">Also cuts short the pricing of one move.</param>
    public abstract long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation);

    /// <summary>
    /// The first of the positions at which a job would cost least, and the order's cost with it there.
    /// </summary>
    protected abstract Placement FindBestPlacement(int job, CancellationToken cancellation);

    protected void Insert(int position, int job)
    {
        NoteChange(jobsBefore: position, jobsAfter: Count - position);
        Jobs[position..].CopyTo(Slots[(position + 1)..]);
        Count++;
        _jobs[position] = job;
    }

    /// <summary>Swaps two neighbouring blocks, <c>start..middle</c> and <c>middle..end</c>.</summary>
    protected void SwapBlocks(int start, int middle, int end)
    {
        NoteChange(jobsBefore: start, jobsAfter: Count - end);

        // Reversing each block and then both together swaps them in place.
        Slots[start..middle].Reverse();
        Slots[middle..end].Reverse();
        Slots[start..end].Reverse();
    }

    /// <summary>Notes a change that leaves this many jobs before it, and this many after it, as they were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteChange(int jobsBefore, int jobsAfter)
    {
        UnchangedAtStart = Math.Min(UnchangedAtStart, jobsBefore);
        UnchangedAtEnd = Math.Min(UnchangedAtEnd, jobsAfter);
    }
}
