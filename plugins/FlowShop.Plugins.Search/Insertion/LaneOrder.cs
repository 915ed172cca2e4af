using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>What the orders share once the lanes are chosen.</summary>
internal abstract class LaneOrder<T, TLanes> : PartialOrder
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly T[] _times;
    private readonly Aligned<T> _lanes = new(2 * LaneChoice.MostLanes);

    protected LaneOrder(Instance instance)
        : base(instance)
    {
        (_times, Heads, Front) = (
            new T[instance.JobCount * instance.MachineCount],
            new(instance, areTails: false),
            new(instance.MachineCount * TLanes.Count)
        );
        for (var lane = 0; lane < TLanes.Count; lane++)
        {
            _lanes[lane] = T.CreateTruncating(lane);
        }

        for (var job = 0; job < instance.JobCount; job++)
        {
            Narrowing.Copy(instance.TimesOf(job), _times.AsSpan(job * instance.MachineCount));
        }
    }

    protected Fronts<T> Heads { get; }

    /// <summary>Room for a vector for each machine.</summary>
    protected Aligned<T> Front { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static TLanes All(long value) => TLanes.Broadcast(T.CreateTruncating(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected ref T TimesOf(int job) => ref _times[job * Instance.MachineCount];

    /// <summary>A position in the first lane, and the following ones in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected TLanes PositionsFrom(int first) => TLanes.Load(in _lanes[0], 0) + All(first);

    /// <summary>The lanes as numbers, until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected ReadOnlySpan<T> Spill(TLanes lanes, int count)
    {
        TLanes.Store(lanes, ref _lanes[LaneChoice.MostLanes], 0);
        return _lanes.Slice(LaneChoice.MostLanes, Math.Min(count, TLanes.Count));
    }

    protected void UpdateHeads()
    {
        Heads.Update(Jobs, UnchangedAtStart);
        UnchangedAtStart = Count;
    }
}
