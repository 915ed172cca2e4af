namespace FlowShop.Plugins.Search;

/// <summary>One beam search from the root, whatever its lane types.</summary>
internal interface IBeamPass
{
    /// <summary>The memory that one unit of width takes.</summary>
    long BytesPerWidth { get; }

    /// <summary>Looks for an order that costs less than the incumbent, which may not exceed the one that the lanes were chosen for.</summary>
    PassResult Run(int width, GuideKind guide, long incumbent, Pace pace);
}

/// <summary>What one pass found.</summary>
/// <param name="Sequence">Its best order; null if every node was pruned. After an early stop it may be no better than the incumbent.</param>
/// <param name="IsExhaustive">Whether no node was dropped for want of room, so that nothing beats the better of the sequence and the incumbent.</param>
/// <param name="Nodes">The nodes expanded.</param>
internal sealed record PassResult(int[]? Sequence, bool IsExhaustive, long Nodes);
