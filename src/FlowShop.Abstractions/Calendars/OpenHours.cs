using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>When one machine is open, in ticks. Immutable.</summary>
/// <remarks>
/// Its open time is a list of <em>stretches</em>, which reaches past the end of any schedule of the shop. Its
/// <em>open clock</em> counts only the open ticks. No member takes longer for a longer closed time.
/// </remarks>
public sealed class OpenHours
{
    /// <summary>The end of the last stretch. It is so late that every piece of work finds room.</summary>
    internal const long Never = 4 * Instance.MaxCost;

    // Each has a number for each stretch.
    private readonly long[] _starts;
    private readonly long[] _ends;
    private readonly long[] _openBefore;

    /// <summary>Time is cut into about as many spans as there are stretches, each of two to this power ticks.</summary>
    private readonly int _spanBits;

    /// <summary>For each span, the stretch at its start. That leaves few stretches to search among.</summary>
    private readonly int[] _stretchAtSpan;

    /// <param name="stretches">In order and apart. The last ends at <see cref="Never"/>.</param>
    /// <param name="knownUntil">The value of <see cref="KnownUntil"/>.</param>
    internal OpenHours(IReadOnlyList<TickRange> stretches, long knownUntil)
    {
        KnownUntil = knownUntil;
        _starts = [.. stretches.Select(stretch => stretch.Start)];
        _ends = [.. stretches.Select(stretch => stretch.End)];
        _openBefore = new long[stretches.Count];
        for (var stretch = 1; stretch < stretches.Count; stretch++)
        {
            _openBefore[stretch] = _openBefore[stretch - 1] + stretches[stretch - 1].Length;
        }

        _spanBits = BitOperations.Log2((ulong)(_starts[^1] / _starts.Length));
        _stretchAtSpan = new int[(_starts[^1] >> _spanBits) + 2];
        for (var span = 0; span < _stretchAtSpan.Length; span++)
        {
            _stretchAtSpan[span] = CountUpTo(_ends, (long)span << _spanBits);
        }
    }

    internal static OpenHours Always { get; } = new([new TickRange(0, Never)], Never);

    /// <summary>Whether the machine is never closed.</summary>
    public bool IsAlwaysOpen => _starts is [0];

    /// <summary>Past this tick the stretches are made up, so no plan may have work there.</summary>
    internal long KnownUntil { get; }

    internal ReadOnlySpan<long> Starts => _starts;

    internal ReadOnlySpan<long> Ends => _ends;

    /// <summary>For each stretch, the open clock at its start.</summary>
    internal ReadOnlySpan<long> OpenBefore => _openBefore;

    /// <summary>The first tick from this one on at which the machine is open.</summary>
    public long NextOpenTick(long tick) => Math.Max(tick, _starts[StretchAt(tick)]);

    /// <summary>How many ticks the machine is open between two ticks.</summary>
    public long OpenTicksBetween(long start, long end) => OpenClockAt(end) - OpenClockAt(start);

    /// <summary>When work ends that may begin at a tick, and pauses while the machine is closed.</summary>
    public long EndOfWork(long start, long work)
    {
        if (work == 0)
        {
            return start;
        }

        var stretch = StretchAt(start);
        var end = Math.Max(start, _starts[stretch]) + work;
        if (end <= _ends[stretch] || stretch == _ends.Length - 1)
        {
            return end;
        }

        // Most work that pauses does so once.
        var endInNext = _starts[stretch + 1] + (end - _ends[stretch]);
        return endInNext <= _ends[stretch + 1] ? endInNext : FirstTickAt(_openBefore[stretch] + end - _starts[stretch]);
    }

    /// <summary>
    /// The last tick at which work can begin that must end by a tick, and pauses while the machine is closed.
    /// </summary>
    /// <remarks>It is negative if the machine is not open for so long before that.</remarks>
    public long LatestStartOfWork(long end, long work) => work == 0 ? end : LastTickAt(OpenClockAt(end) - work);

    /// <summary>The closed times between two ticks, in order and cut to lie between them.</summary>
    public IEnumerable<TickRange> ClosedBetween(long start, long end)
    {
        var closedFrom = Math.Max(0, start);
        for (var stretch = StretchAt(start); closedFrom < end && stretch < _starts.Length; stretch++)
        {
            if (closedFrom < _starts[stretch])
            {
                yield return new TickRange(closedFrom, Math.Min(end, _starts[stretch]));
            }

            closedFrom = _ends[stretch];
        }
    }

    /// <summary>The first tick from this one on at which work can begin that may not pause.</summary>
    internal long NextUnbrokenStart(long tick, long work)
    {
        var stretch = StretchAt(tick);
        while (Math.Max(tick, _starts[stretch]) + work > _ends[stretch])
        {
            stretch++;
        }

        return Math.Max(tick, _starts[stretch]);
    }

    /// <summary>The stretch that a tick is in, or else the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int StretchAt(long tick)
    {
        var span = Math.Clamp(tick >> _spanBits, 0, _stretchAtSpan.Length - 2);
        var first = _stretchAtSpan[span];
        var candidates = _ends.AsSpan(first, _stretchAtSpan[span + 1] + 1 - first);
        return Math.Min(first + CountUpTo(candidates, tick), _ends.Length - 1);
    }

    /// <summary>The open ticks before a tick.</summary>
    internal long OpenClockAt(long tick)
    {
        var stretch = StretchAt(tick);
        return _openBefore[stretch] + Math.Max(0, tick - _starts[stretch]);
    }

    /// <summary>The tick at which the open clock comes to show a number above zero. Work ends at such a tick.</summary>
    internal long FirstTickAt(long openClock) => LastTickAt(openClock - 1) + 1;

    /// <summary>The tick after which the open clock no longer shows a number. Work begins at such a tick.</summary>
    internal long LastTickAt(long openClock)
    {
        var stretch = CountUpTo(_openBefore, openClock) - 1;
        return stretch < 0 ? openClock : _starts[stretch] + (openClock - _openBefore[stretch]);
    }

    internal bool IsSameAs(OpenHours other) =>
        KnownUntil == other.KnownUntil && Starts.SequenceEqual(other._starts) && Ends.SequenceEqual(other._ends);

    /// <summary>
    /// How many of some rising numbers are at most a value: a binary search, with no branch to mispredict.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountUpTo(ReadOnlySpan<long> rising, long value)
    {
        var first = 0;
        for (var length = rising.Length; length > 1; length -= length / 2)
        {
            var allOnesIfAbove = (int)((value - rising[first + (length / 2)]) >> 63);
            first += (length / 2) & ~allOnesIfAbove;
        }

        return rising[first] <= value ? first + 1 : first;
    }
}
