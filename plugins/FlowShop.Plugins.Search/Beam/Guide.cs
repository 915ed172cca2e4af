using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>The two ways to rank a node, from Libralesso, Focke, Secardin and Jost. <c>I</c> sums idle time over busy-until time, by machine and end.</summary>
internal enum GuideKind
{
    /// <summary><c>LB · (α + (1 − α) · I)</c>, where <c>α</c> is the share of jobs placed.</summary>
    Depth,

    /// <summary><c>LB / g + I · g</c>, where <c>g = (UB − LB) / UB</c>.</summary>
    Gap,
}

/// <summary>A guide at one depth of one pass. A lower rank is better.</summary>
internal readonly record struct Guide(GuideKind Kind, float Alpha, float Incumbent)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TReals Rank<TReals>(TReals bound, TReals idleShare)
        where TReals : struct, ILanes<TReals, float>
    {
        if (Kind == GuideKind.Depth)
        {
            return bound * (TReals.Broadcast(Alpha) + (TReals.Broadcast(1 - Alpha) * idleShare));
        }

        // A survivor is at least a tick below the incumbent, though floats may not show it.
        var gap = TReals.Max(TReals.Broadcast(Incumbent) - bound, TReals.Broadcast(1)) / TReals.Broadcast(Incumbent);
        return (bound / gap) + (idleShare * gap);
    }
}
