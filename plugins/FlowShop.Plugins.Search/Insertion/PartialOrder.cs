namespace FlowShop.Plugins.Search;

/// <summary>An order of some of the jobs, which can take a job at its best position. It allocates nothing once built. Not thread-safe.</summary>
internal abstract class PartialOrder(Instance instance)
{
    private readonly Aligned<int> _jobs = new(instance.JobCount);

    public int Count { get; private set; }

    public ReadOnlySpan<int> Jobs => _jobs.Slice(0, Count);

    protected Instance Instance { get; } = instance;

    /// <summary>How many jobs at the start have not changed since a subclass last set this.</summary>
    protected int UnchangedAtStart { get; set; }

    /// <summary>The same at the end.</summary>
    protected int UnchangedAtEnd { get; set; }

    /// <summary>A place for each job, without the padding, so that a copy past the end throws.</summary>
    private Span<int> Places => _jobs.Slice(0, Instance.JobCount);

    /// <summary>The fastest form that holds under the shop's rules.</summary>
    public static PartialOrder For(Instance instance, Objective objective, LaneChoice lanes) =>
        Forms.Create(Forms.Fastest(instance, objective), instance, objective, lanes);

    /// <summary>No cost of any order of any of the jobs is larger, nor any position.</summary>
    public static long LargestValue(Instance instance, Objective objective)
    {
        var latest = LatestEnd(instance);
        var cost =
            objective == Objective.Makespan
                ? latest
                : Math.Max(
                    latest,
                    instance.WorstCostFor(objective) - ((instance.HorizonTick - latest) * instance.TotalWeight)
                );
        return Math.Max(
            instance.JobCount + LaneChoice.MostLanes,
            objective == Objective.Makespan ? cost : Math.Max(cost, instance.TotalWeight)
        );
    }

    /// <summary>No job of any order ends later. A critical path takes a new job or a new machine at each step, and with blocking still has no more steps than that.</summary>
    public static long LatestEnd(Instance instance)
    {
        var (byMachine, byJobs, rules) = (new long[instance.MachineCount], 0L, SupportedRules.InEffect(instance));
        for (var job = 0; job < instance.JobCount; job++)
        {
            var times = instance.TimesOf(job);
            long longest = 0;
            for (var machine = 0; machine < times.Length; machine++)
            {
                (longest, byMachine[machine]) = (
                    Bits.Max(longest, times[machine]),
                    Bits.Max(byMachine[machine], times[machine])
                );
            }

            byJobs += longest;
        }

        var steps = instance.JobCount + instance.MachineCount;
        var work =
            rules.HasFlag(ShopRules.NoWait) || rules.HasFlag(ShopRules.Blocking | ShopRules.SkipZeros)
                ? instance.TotalTime
            : rules.HasFlag(ShopRules.Blocking) ? Math.Min(byMachine.Max(), (Instance.MaxCost / steps) + 1) * steps
            : byJobs + byMachine.Sum();

        // The horizon is the sum of all times, and the most that releases, setups and frozen jobs can add.
        return Math.Min(instance.TotalTime, work) + instance.HorizonTick - instance.TotalTime;
    }

    public void Reset(ReadOnlySpan<int> jobs)
    {
        var same = 0;
        while (same < Math.Min(UnchangedAtEnd, jobs.Length) && jobs[^(same + 1)] == Jobs[^(same + 1)])
        {
            same++;
        }

        (UnchangedAtStart, UnchangedAtEnd) = (Math.Min(UnchangedAtStart, jobs.CommonPrefixLength(Jobs)), same);
        jobs.CopyTo(Places);
        Count = jobs.Length;
    }

    public int RemoveAt(int position)
    {
        var job = _jobs[position];
        Jobs[(position + 1)..].CopyTo(Places[position..]);
        Count--;
        (UnchangedAtStart, UnchangedAtEnd) = (
            Math.Min(UnchangedAtStart, position),
            Math.Min(UnchangedAtEnd, Count - position)
        );
        return job;
    }

    /// <summary>Puts a job at the first of the positions that cost least, and returns that cost. If cancelled, it takes the best so far.</summary>
    public long InsertAtBest(int job, CancellationToken cancellation)
    {
        var (position, cost) = BestPosition(job, cancellation);
        Insert(position, job);
        return cost;
    }

    /// <summary>Takes as many random jobs out as there is room for, puts each back at its best position, and returns the cost then.</summary>
    public virtual long Shake(int[] removed, Random random, CancellationToken cancellation)
    {
        for (var index = 0; index < removed.Length; index++)
        {
            removed[index] = RemoveAt(random.Next(Count));
        }

        long cost = 0;
        foreach (var job in removed)
        {
            cost = InsertAtBest(job, cancellation);
        }

        return cost;
    }

    /// <summary>Moves single jobs until no such move lowers the cost or the search must stop, and returns the cost then.</summary>
    public abstract long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation);

    protected abstract (int Position, long Cost) BestPosition(int job, CancellationToken cancellation);

    protected void Insert(int position, int job)
    {
        (UnchangedAtStart, UnchangedAtEnd) = (
            Math.Min(UnchangedAtStart, position),
            Math.Min(UnchangedAtEnd, Count - position)
        );
        Jobs[position..].CopyTo(Places[(position + 1)..]);
        Count++;
        _jobs[position] = job;
    }

    /// <summary>Swaps the jobs from one position to a second with those from there to a third.</summary>
    protected void SwapRuns(int first, int middle, int end)
    {
        (UnchangedAtStart, UnchangedAtEnd) = (Math.Min(UnchangedAtStart, first), Math.Min(UnchangedAtEnd, Count - end));
        Places[first..middle].Reverse();
        Places[middle..end].Reverse();
        Places[first..end].Reverse();
    }
}
