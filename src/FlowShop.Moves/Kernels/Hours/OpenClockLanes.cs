using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>Converts the ends of work from the open clock of some <see cref="OpenHours"/> to elapsed time.</summary>
/// <remarks>Each call is near the last in time, so it keeps its place in the stretches.</remarks>
internal sealed class OpenClockLanes<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>For each stretch, the open ticks before it; and then the largest number that a lane holds.</summary>
    private readonly T[] _openBefore;

    /// <summary>For each stretch, the closed ticks before it.</summary>
    private readonly T[] _closedBefore;

    private int _stretch;

    /// <param name="shop">A shop whose machines all have the same hours, and whose ends a lane can hold.</param>
    public OpenClockLanes(Instance shop)
    {
        var hours = shop.OpenHoursOf(0);
        var count = hours.StretchAt(LatestEnd.Of(shop)) + 1;
        _openBefore = new T[count + 1];
        _closedBefore = new T[count];
        for (var stretch = 0; stretch < count; stretch++)
        {
            _openBefore[stretch] = T.CreateSaturating(hours.OpenBefore[stretch]);
            _closedBefore[stretch] = T.CreateSaturating(hours.Starts[stretch] - hours.OpenBefore[stretch]);
        }

        _openBefore[count] = T.CreateSaturating(long.MaxValue);
    }

    /// <summary>The ticks at which the open clock comes to show some numbers above zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes FirstTickAt(TLanes openClock)
    {
        var everyLane = ulong.MaxValue >> (64 - TLanes.Count);
        var stretch = _stretch;
        while (stretch > 0 && TLanes.LessThanBits(TLanes.Broadcast(_openBefore[stretch]), openClock) != everyLane)
        {
            stretch--;
        }

        while (TLanes.LessThanBits(TLanes.Broadcast(_openBefore[stretch + 1]), openClock) == everyLane)
        {
            stretch++;
        }

        _stretch = stretch;
        var ticks = openClock + TLanes.Broadcast(_closedBefore[stretch]);
        for (; TLanes.LessThanBits(TLanes.Broadcast(_openBefore[stretch + 1]), openClock) != 0; stretch++)
        {
            var isLater = TLanes.LessThanMask(TLanes.Broadcast(_openBefore[stretch + 1]), openClock);
            ticks += TLanes.Broadcast(_closedBefore[stretch + 1] - _closedBefore[stretch]) & isLater;
        }

        return ticks;
    }

    /// <summary>The like for one number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T FirstTickAt(T openClock)
    {
        var stretch = _stretch;
        while (stretch > 0 && openClock <= _openBefore[stretch])
        {
            stretch--;
        }

        while (openClock > _openBefore[stretch + 1])
        {
            stretch++;
        }

        _stretch = stretch;
        return openClock + _closedBefore[stretch];
    }
}
