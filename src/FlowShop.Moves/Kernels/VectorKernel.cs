using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The base of the kernels that price neighbouring positions at once, each in a lane of a vector.</summary>
/// <typeparam name="T">The integer in a lane. It must hold <see cref="KernelChoice.LargestValue"/>.</typeparam>
/// <typeparam name="TLanes">A vector of that integer.</typeparam>
internal abstract class VectorKernel<T, TLanes> : Kernel
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>Where <see cref="Unpack"/> writes in <see cref="_laneBuffer"/>.</summary>
    private const int UnpackStart = LaneChoice.MostLanes;

    /// <summary>Two vectors: the lanes' numbers 0, 1, 2 and so on, and then room for <see cref="Unpack"/>.</summary>
    private readonly Aligned<T> _laneBuffer = new(2 * LaneChoice.MostLanes);

    protected VectorKernel(KernelChoice choice, JobSequence sequence)
        : base(choice, sequence)
    {
        Times = Narrowing.TimesOf<T>(Instance);
        for (var lane = 0; lane < TLanes.Count; lane++)
        {
            _laneBuffer[lane] = T.CreateTruncating(lane);
        }

        Heads = new HeadTailTable<T>(Instance, holdsTails: false);
        LaneFronts = new Aligned<T>(Instance.MachineCount * TLanes.Count);
    }

    /// <summary>The processing times, job by job.</summary>
    protected T[] Times { get; }

    protected HeadTailTable<T> Heads { get; }

    /// <summary>Working room for the front of each lane's schedule: one vector for each machine.</summary>
    protected Aligned<T> LaneFronts { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static TLanes Broadcast(long value) => TLanes.Broadcast(T.CreateTruncating(value));

    /// <summary>A job's time on the first machine. Its times on the other machines follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected ref T TimesOf(int job) => ref Times[job * Instance.MachineCount];

    /// <summary>A position in the first lane, and the following positions in the other lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected TLanes PositionsFrom(int first) => TLanes.Load(in _laneBuffer[0], 0) + Broadcast(first);

    /// <summary>The numbers in a vector's first lanes. They are valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected ReadOnlySpan<T> Unpack(TLanes lanes, int mostLanes)
    {
        TLanes.Store(lanes, ref _laneBuffer[UnpackStart], 0);
        return _laneBuffer.Slice(UnpackStart, Math.Min(mostLanes, TLanes.Count));
    }

    /// <summary>
    /// Writes the costs in a vector's first lanes, as many as there is room for, and adds a number to each.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void CopyCosts(TLanes lanes, long addend, Span<long> costs)
    {
        var laneCosts = Unpack(lanes, costs.Length);
        for (var lane = 0; lane < laneCosts.Length; lane++)
        {
            costs[lane] = long.CreateTruncating(laneCosts[lane]) + addend;
        }
    }

    /// <summary>Starts the lanes' fronts from a table's values for neighbouring positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void LoadLaneFronts(HeadTailTable<T> table, int firstPosition)
    {
        ref var values = ref table.At(firstPosition, Count);
        ref var fronts = ref LaneFronts[0];
        nint machines = Instance.MachineCount;
        nint stride = table.Stride;
        for (nint machine = 0; machine < machines; machine++)
        {
            TLanes.Store(TLanes.Load(in values, machine * stride), ref fronts, machine * TLanes.Count);
        }
    }

    /// <summary>Brings the heads up to date, for a shop with no rules.</summary>
    protected void UpdateHeads()
    {
        Heads.Update(Jobs, Unchanged.AtStart);
        Unchanged.AtStart = Count;
    }
}
