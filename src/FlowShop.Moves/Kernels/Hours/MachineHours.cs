using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The fast form of one machine's <see cref="OpenHours"/>, for work that comes in the order of time.</summary>
/// <remarks>Its caller keeps the place in the stretches, so that nothing is searched for.</remarks>
internal readonly struct MachineHours(OpenHours hours, bool isUnbroken)
{
    /// <summary>The latest start of work that cannot be done in time.</summary>
    public const long TooLate = -1;

    private readonly long[] _starts = hours.Starts.ToArray();
    private readonly long[] _ends = hours.Ends.ToArray();

    /// <summary>When an operation ends that may begin at a tick.</summary>
    /// <param name="earliest">The tick.</param>
    /// <param name="work">Its time.</param>
    /// <param name="stretch">No later than the stretch of the tick. It is moved on to that of the end.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EndOfOperation(long earliest, long work, ref int stretch) =>
        EndOf(earliest, work, ref stretch, isUnbroken);

    /// <summary>The like for a setup, which may always pause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EndOfSetup(long earliest, long work, ref int stretch) =>
        EndOf(earliest, work, ref stretch, mayNotPause: false);

    /// <summary>The last tick from which an operation ends by another, or <see cref="TooLate"/>.</summary>
    /// <param name="latest">The tick by which it must end.</param>
    /// <param name="work">Its time.</param>
    /// <param name="stretch">No earlier than the stretch of that tick. It is moved back to that of the start.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LatestStartOfOperation(long latest, long work, ref int stretch) =>
        LatestStartOf(latest, work, ref stretch, isUnbroken);

    /// <summary>The like for a setup.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LatestStartOfSetup(long latest, long work, ref int stretch) =>
        LatestStartOf(latest, work, ref stretch, mayNotPause: false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long EndOf(long earliest, long work, ref int stretch, bool mayNotPause)
    {
        if (work == 0)
        {
            return earliest;
        }

        var at = stretch;
        var end = Bits.Max(earliest, _starts[at]) + work;
        while (end > _ends[at])
        {
            // What was not done in this stretch is done in the next.
            var left = mayNotPause ? work : Math.Min(work, end - _ends[at]);
            at++;
            end = Bits.Max(earliest, _starts[at]) + left;
        }

        stretch = at;
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LatestStartOf(long latest, long work, ref int stretch, bool mayNotPause)
    {
        if (work == 0)
        {
            return latest;
        }

        var at = stretch;
        var start = -Bits.Max(-latest, -_ends[at]) - work;
        while (start < _starts[at] && at > 0)
        {
            var left = mayNotPause ? work : Math.Min(work, _starts[at] - start);
            at--;
            start = -Bits.Max(-latest, -_ends[at]) - left;
        }

        stretch = at;
        return start < _starts[at] ? TooLate : start;
    }
}
