namespace FlowShop.Plugins.Search;

/// <summary>Measures the beam's speed, and limits its width so that a pass ends in the time left.</summary>
/// <remarks>
/// A pass finds nothing until it reaches its leaves, so it is better narrowed than cut off. Work is counted in children
/// ranked. With no time limit nothing is narrowed, and the result does not depend on the clock.
/// </remarks>
/// <param name="jobs">The number of jobs, which is the number of levels in a pass.</param>
/// <param name="mostCandidates">The most children of a node.</param>
/// <param name="timeLeft">Reads the clock. It gives null for no limit.</param>
/// <param name="mustStop">Tells whether to stop at once.</param>
internal sealed class WidthLimiter(int jobs, int mostCandidates, Func<TimeSpan?> timeLeft, Func<bool> mustStop)
{
    /// <summary>Preparing, selecting and building a node is about as much work as ranking this many children.</summary>
    private const double WorkPerNode = 128;

    /// <summary>The share of the time left that a pass aims to use. The rest is a margin for a noisy clock.</summary>
    private const double UsableShare = 0.96;

    /// <summary>
    /// A measurement's weight falls by a factor of e in this time. That is short enough to follow the speed as the
    /// width and the depth change, and long enough to smooth over a stall.
    /// </summary>
    private const double DecaySeconds = 0.1;

    // The level that is being timed.
    private TimeSpan? _timeLeftAtLevelStart;
    private double _levelWork;

    // Decaying sums over the earlier levels. Their ratio is the speed.
    private double _recentWork;
    private double _recentSeconds;

    public bool MustStop => mustStop();

    /// <summary>The width of a whole pass that would take all the time left; infinite if that is not known.</summary>
    public double AffordableWidth => AffordableWidthFrom(depth: 0);

    /// <summary>Starts timing a level, and returns how many nodes the next level may have.</summary>
    /// <param name="depth">The level's depth.</param>
    /// <param name="nodes">The number of its nodes, which are about to be expanded.</param>
    /// <param name="width">The width that the pass would like.</param>
    public int StartLevel(int depth, int nodes, int width)
    {
        var now = timeLeft();

        // The root's level is not measured. Its time is mostly allocation and, in the first pass, the JIT compiler.
        if (depth > 1 && _timeLeftAtLevelStart - now is { } elapsed)
        {
            RecordLevel(elapsed.TotalSeconds);
        }

        var childrenPerNode = Math.Min(jobs - depth, mostCandidates);
        _timeLeftAtLevelStart = now;
        _levelWork = nodes * (childrenPerNode + WorkPerNode);
        return (int)Math.Clamp(AffordableWidthFrom(depth), 1, width);
    }

    private void RecordLevel(double seconds)
    {
        var decay = Math.Exp(-seconds / DecaySeconds);
        _recentWork = (decay * _recentWork) + _levelWork;
        _recentSeconds = (decay * _recentSeconds) + seconds;
    }

    private double AffordableWidthFrom(int depth)
    {
        var isSpeedKnown = _recentSeconds > 0;
        if (!isSpeedKnown || timeLeft() is not { } left)
        {
            return double.PositiveInfinity;
        }

        var speed = _recentWork / _recentSeconds;
        return UsableShare * left.TotalSeconds * speed / WorkPerWidthFrom(depth);
    }

    /// <summary>The work on one node of each level, from a depth to the leaves.</summary>
    private double WorkPerWidthFrom(int depth)
    {
        // A node has the most children until the open jobs run short, and then one fewer at each level.
        double levels = jobs - depth;
        var mostChildren = Math.Min(levels, mostCandidates);
        var childrenOfFullLevels = (levels - mostChildren) * mostChildren;
        var childrenOfLastLevels = mostChildren * (mostChildren + 1) / 2;
        return childrenOfFullLevels + childrenOfLastLevels + (levels * WorkPerNode);
    }
}
