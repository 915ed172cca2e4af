using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Plugins.Search;

/// <summary>An order of some of the jobs, which can take a job at its best position. Not thread-safe.</summary>
internal abstract class PartialOrder(Instance instance)
{
    // Row k is the front after the first k jobs.
    private readonly long[] _heads = new long[(instance.JobCount + 1) * instance.MachineCount];
    private readonly List<int> _jobs = [];
    private int _validHeads;

    public IReadOnlyList<int> Jobs => _jobs;

    protected Instance Instance { get; } = instance;

    /// <summary>How many jobs at the end have not changed since a subclass last set this.</summary>
    protected int UnchangedAtEnd { get; set; }

    public static PartialOrder For(Instance instance, Objective objective) => objective == Objective.Makespan ? new MakespanInsertion(instance) : new WeightedInsertion(instance);

    public void Reset(IEnumerable<int> jobs)
    {
        _jobs.Clear();
        _jobs.AddRange(jobs);
        (_validHeads, UnchangedAtEnd) = (0, 0);
    }

    public void Remove(int job)
    {
        var position = _jobs.IndexOf(job);
        _jobs.RemoveAt(position);
        (_validHeads, UnchangedAtEnd) = (Math.Min(_validHeads, position), Math.Min(UnchangedAtEnd, _jobs.Count - position));
    }

    /// <summary>Puts a job at the first of the positions that cost least, and returns that cost. If cancelled, it takes the best so far.</summary>
    public long InsertAtBest(int job, CancellationToken cancellation)
    {
        for (; _validHeads < _jobs.Count; _validHeads++)
        {
            Pass(Head(_validHeads), Instance.TimesOf(_jobs[_validHeads]), Row(_heads, _validHeads + 1));
        }

        var (position, cost) = BestPosition(job, CollectionsMarshal.AsSpan(_jobs), cancellation);
        (_validHeads, UnchangedAtEnd) = (position, Math.Min(UnchangedAtEnd, _jobs.Count - position));
        _jobs.Insert(position, job);
        return cost;
    }

    // Which side wins is too irregular for a branch to be predicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static long Max(long left, long right) => left - ((left - right) & ((left - right) >> 63));

    /// <summary>Sends a job through the machines, and returns when it ends. The two fronts may be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static long Pass(ReadOnlySpan<long> before, ReadOnlySpan<long> times, Span<long> after)
    {
        long end = 0;
        for (var machine = 0; machine < times.Length; machine++)
        {
            after[machine] = end = Max(end, before[machine]) + times[machine];
        }

        return end;
    }

    protected abstract (int Position, long Cost) BestPosition(int job, ReadOnlySpan<int> order, CancellationToken cancellation);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Span<long> Row(long[] table, int row) => table.AsSpan(row * Instance.MachineCount, Instance.MachineCount);

    /// <summary>The front after this many jobs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected ReadOnlySpan<long> Head(int jobs) => Row(_heads, jobs);
}
