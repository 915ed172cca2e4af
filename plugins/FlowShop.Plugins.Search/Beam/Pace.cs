namespace FlowShop.Plugins.Search;

/// <summary>Fits the beam to the time that is left, since a pass that does not reach its leaves finds nothing.</summary>
/// <remarks>Under a budget of iterations it narrows nothing, so that the result does not depend on the clock.</remarks>
/// <param name="jobs">The depth of the tree.</param>
/// <param name="mostSlots">The most children of a node.</param>
/// <param name="remaining">The time left; null for no limit.</param>
/// <param name="isTimeUp">Whether to stop at once.</param>
internal sealed class Pace(int jobs, int mostSlots, Func<TimeSpan?> remaining, Func<bool> isTimeUp)
{
    /// <summary>Preparing, selecting and building a node cost about as much as scoring this many jobs.</summary>
    private const double NodeOverhead = 128;

    /// <summary>The share of the time left that a pass plans to use, against a noisy clock.</summary>
    private const double Caution = 0.96;

    /// <summary>The speed is a mean that forgets over this time: it follows the width and the depth, and rides out a stall.</summary>
    private const double MemorySeconds = 0.1;

    private TimeSpan? _levelStart;
    private double _levelWork;
    private double _work;
    private double _seconds;

    public bool IsTimeUp => isTimeUp();

    /// <summary>The width of a whole pass that would take all the time left; infinite if that is not known.</summary>
    public double AffordableWidth => Affordable(0);

    /// <summary>Called once a level, with the number of nodes about to be expanded. Returns the room for their children.</summary>
    public int WidthAfter(int depth, int nodes, int width)
    {
        var now = remaining();

        // The root's time is left out: it is mostly allocation and, in the first pass, the compiler.
        if (depth > 1 && (_levelStart - now)?.TotalSeconds is { } seconds)
        {
            var kept = Math.Exp(-seconds / MemorySeconds);
            (_work, _seconds) = ((kept * _work) + _levelWork, (kept * _seconds) + seconds);
        }

        (_levelStart, _levelWork) = (now, nodes * (Math.Min(jobs - depth, mostSlots) + NodeOverhead));
        return (int)Math.Clamp(Affordable(depth), 1, width);
    }

    private double Affordable(int depth)
    {
        double levels = jobs - depth;
        var slots = Math.Min(levels, mostSlots);
        var workPerNode = (slots * (slots + 1) / 2) + ((levels - slots) * slots) + (levels * NodeOverhead);
        return _seconds > 0 && remaining() is { } left
            ? Caution * left.TotalSeconds * (_work / _seconds) / workPerNode
            : double.PositiveInfinity;
    }
}
