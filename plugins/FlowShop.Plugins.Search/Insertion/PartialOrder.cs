using System.Numerics;

namespace FlowShop.Plugins.Search;

/// <summary>An order of some of the jobs, which can take a job at its best position. It allocates nothing once built. Not thread-safe.</summary>
internal abstract class PartialOrder(Instance instance)
{
    private readonly int[] _jobs = new int[instance.JobCount];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Jobs => _jobs.AsSpan(0, Count);

    protected Instance Instance { get; } = instance;

    /// <summary>How many jobs at the start have not changed since a subclass last set this.</summary>
    protected int UnchangedAtStart { get; set; }

    /// <summary>The same at the end.</summary>
    protected int UnchangedAtEnd { get; set; }

    public static PartialOrder For(Instance instance, Objective objective, LaneChoice lanes) => lanes.Create(new Factory(instance, objective));

    /// <summary>No cost of any order of any of the jobs is larger, nor any position. A critical path takes a new job or a new machine at each step.</summary>
    public static long LargestValue(Instance instance, Objective objective)
    {
        var (byMachine, byJobs) = (new long[instance.MachineCount], 0L);
        for (var job = 0; job < instance.JobCount; job++)
        {
            var times = instance.TimesOf(job);
            long longest = 0;
            for (var machine = 0; machine < times.Length; machine++)
            {
                (longest, byMachine[machine]) = (Bits.Max(longest, times[machine]), Bits.Max(byMachine[machine], times[machine]));
            }

            byJobs += longest;
        }

        var latest = Math.Min(instance.TotalTime, byJobs + byMachine.Sum());
        return Math.Max(instance.JobCount + LaneChoice.MostLanes, objective == Objective.Makespan ? latest : Math.Max(1, latest) * Math.Max(1, instance.TotalWeight));
    }

    public void Reset(ReadOnlySpan<int> jobs)
    {
        var same = 0;
        while (same < Math.Min(UnchangedAtEnd, jobs.Length) && jobs[^(same + 1)] == Jobs[^(same + 1)])
        {
            same++;
        }

        (UnchangedAtStart, UnchangedAtEnd) = (Math.Min(UnchangedAtStart, jobs.CommonPrefixLength(Jobs)), same);
        jobs.CopyTo(_jobs);
        Count = jobs.Length;
    }

    public int RemoveAt(int position)
    {
        var job = _jobs[position];
        Array.Copy(_jobs, position + 1, _jobs, position, --Count - position);
        (UnchangedAtStart, UnchangedAtEnd) = (Math.Min(UnchangedAtStart, position), Math.Min(UnchangedAtEnd, Count - position));
        return job;
    }

    /// <summary>Puts a job at the first of the positions that cost least, and returns that cost. If cancelled, it takes the best so far.</summary>
    public long InsertAtBest(int job, CancellationToken cancellation)
    {
        var (position, cost) = BestPosition(job, cancellation);
        Insert(position, job);
        return cost;
    }

    /// <summary>Moves single jobs until no such move lowers the cost or the search must stop, and returns the cost then.</summary>
    public abstract long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation);

    protected abstract (int Position, long Cost) BestPosition(int job, CancellationToken cancellation);

    protected void Insert(int position, int job)
    {
        (UnchangedAtStart, UnchangedAtEnd) = (Math.Min(UnchangedAtStart, position), Math.Min(UnchangedAtEnd, Count - position));
        Array.Copy(_jobs, position, _jobs, position + 1, Count++ - position);
        _jobs[position] = job;
    }

    private sealed class Factory(Instance instance, Objective objective) : ILaneFactory<PartialOrder>
    {
        public PartialOrder Create<T, TLanes>()
            where T : unmanaged, IBinaryInteger<T>
            where TLanes : struct, ILanes<TLanes, T> => objective == Objective.Makespan ? new MakespanInsertion<T, TLanes>(instance) : new WeightedInsertion<T, TLanes>(instance);
    }
}
