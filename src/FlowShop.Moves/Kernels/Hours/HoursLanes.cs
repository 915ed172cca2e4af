using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The vector form of one machine's <see cref="OpenHours"/>.</summary>
/// <remarks>
/// The lanes are near each other in time, and near to where they were in the last call. So it keeps its place in the
/// stretches, and applies only the few closed times that lie among the lanes.
/// </remarks>
internal sealed class HoursLanes<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    // Each has a number for each stretch. The last ends at the largest number that a lane holds.
    private readonly T[] _starts;
    private readonly T[] _ends;

    private int _stretch;

    /// <param name="hours">The hours.</param>
    /// <param name="latestEnd">No work ends after this tick, which a lane can hold.</param>
    public HoursLanes(OpenHours hours, long latestEnd)
    {
        var count = hours.StretchAt(latestEnd) + 1;
        _starts = Narrow(hours.Starts[..count].ToArray());
        _ends = Narrow([.. hours.Ends[..(count - 1)], long.MaxValue]);

        static T[] Narrow(long[] ticks) => Array.ConvertAll(ticks, T.CreateSaturating);
    }

    /// <summary>When work ends that pauses while the machine is closed. It must be above zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes EndOfWork(TLanes earliest, TLanes work)
    {
        var stretch = FindStretch(earliest);
        var end = TLanes.Max(earliest, TLanes.Broadcast(_starts[stretch])) + work;
        for (; TLanes.LessThanBits(TLanes.Broadcast(_ends[stretch]), end) != 0; stretch++)
        {
            // A lane that runs into the closed time ends later by what is left of that time, which may be nothing.
            var closes = TLanes.Broadcast(_ends[stretch]);
            var pauses = TLanes.Max(earliest, closes);
            var pause = TLanes.Max(pauses, TLanes.Broadcast(_starts[stretch + 1])) - pauses;
            end += pause & TLanes.LessThanMask(closes, end);
        }

        return end;
    }

    /// <summary>The first tick from which the machine stays open for some time, which is above zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes NextStart(TLanes earliest, TLanes openTime)
    {
        var stretch = FindStretch(earliest);
        var start = TLanes.Max(earliest, TLanes.Broadcast(_starts[stretch]));
        for (; TLanes.LessThanBits(TLanes.Broadcast(_ends[stretch]), start + openTime) != 0; stretch++)
        {
            var overruns = TLanes.LessThanMask(TLanes.Broadcast(_ends[stretch]), start + openTime);
            start = TLanes.Max(start, TLanes.Broadcast(_starts[stretch + 1]) & overruns);
        }

        return start;
    }

    /// <summary>The stretch that the earliest lane is in, or else the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindStretch(TLanes ticks)
    {
        var stretch = _stretch;
        while (stretch > 0 && TLanes.LessThanBits(ticks, TLanes.Broadcast(_ends[stretch - 1])) != 0)
        {
            stretch--;
        }

        while (stretch < _ends.Length - 1 && TLanes.LessThanBits(ticks, TLanes.Broadcast(_ends[stretch])) == 0)
        {
            stretch++;
        }

        return _stretch = stretch;
    }
}
