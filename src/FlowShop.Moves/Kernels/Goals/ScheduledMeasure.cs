using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The fast form of a goal's measure that needs the ends of the jobs behind a new one.</summary>
/// <remarks>
/// Each lane has the new job at another position, and schedules it and the jobs after it. A set of lanes is a number
/// with a bit for each. To <em>close</em> a lane is to say that this measure alone makes it too costly.
/// </remarks>
internal abstract class ScheduledMeasure<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly Aligned<T> _unpacked = new(TLanes.Count);

    protected ScheduledMeasure(int index, Instance shop, JobSequence sequence)
    {
        View = shop.GoalView!;
        Sequence = sequence;
        Index = index;
        Measure = View.Goal.Measures[index];
        PrefixCosts = new long[shop.JobCount + 1];
        PrefixCosts[0] = View.FrozenCosts[index];
    }

    /// <summary>Its index among the goal's measures.</summary>
    public int Index { get; }

    protected GoalView View { get; }

    protected JobSequence Sequence { get; }

    protected Measure Measure { get; }

    /// <summary>For each length, the cost of that many jobs of the order and of the frozen ones.</summary>
    protected long[] PrefixCosts { get; }

    /// <summary>The position of the new job in the first lane.</summary>
    protected int First { get; private set; }

    /// <summary>A lane whose cost passes this may be closed.</summary>
    protected long MostCost { get; private set; }

    /// <summary>
    /// Is told of the job at a position of the order without the new one. Those before it are up to date.
    /// </summary>
    public virtual void NotePrefix(int position, in PlacedJob job) =>
        PrefixCosts[position + 1] = Measure.CostWith(PrefixCosts[position], job);

    /// <summary>Begins a vector of positions, in which each lane has only its prefix.</summary>
    public virtual void Start(int first, int laneCount, long mostCost)
    {
        First = first;
        MostCost = mostCost;
    }

    /// <summary>Adds the cost of the new job, and returns the lanes that it closes.</summary>
    public abstract ulong AddNewJob(int job, TLanes ends, ulong lanes);

    /// <summary>Adds the cost of a job of the order, and returns the lanes that it closes.</summary>
    /// <param name="position">Its position in the order without the new job.</param>
    /// <param name="ends">Its end in each lane.</param>
    /// <param name="mask">The lanes that have scheduled it, which are those whose new job comes before it.</param>
    /// <param name="lanes">Those of them that are open.</param>
    public abstract ulong AddJobAt(int position, TLanes ends, TLanes mask, ulong lanes);

    /// <summary>A lane's cost so far, with the least that the jobs to come will add if that is known.</summary>
    public abstract long CostOf(int lane);

    /// <summary>The numbers in a vector's lanes. They are valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected ReadOnlySpan<T> Unpack(TLanes lanes)
    {
        TLanes.Store(lanes, ref _unpacked[0], 0);
        return _unpacked.Slice(0, TLanes.Count);
    }
}
