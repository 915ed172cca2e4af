namespace FlowShop.Plugins.Approximation;

/// <summary>One side of the bipartite graph of a <see cref="MatchingPeeler"/>: the jobs, or the machines.</summary>
/// <remarks>
/// Every array is indexed by a vertex of this side. Each side has its own copy of the edges, so that a search from
/// either side reads memory in sequence.
/// </remarks>
internal sealed class GraphSide
{
    /// <summary>The mate of a vertex that the matching does not cover.</summary>
    public const int Unmatched = -1;

    private readonly long[] _edges;
    private readonly int _otherSideCount;

    /// <summary>Starts with no vertex matched. The caller fills in the edges.</summary>
    public GraphSide(ReadOnlySpan<long> loads, int otherSideCount)
    {
        Load = loads.ToArray();
        LoadCeiling = Load.Max();

        Mate = new int[Count];
        Array.Fill(Mate, Unmatched);

        ScanStart = new int[Count];
        ReachedInSearch = new long[Count];
        ReachedFrom = new int[Count];

        _edges = new long[Count * otherSideCount];
        _otherSideCount = otherSideCount;
    }

    public int Count => Load.Length;

    /// <summary>The sum of the ticks on each vertex's edges.</summary>
    public long[] Load { get; }

    /// <summary>No load is above this. It lets the peeler skip a whole side whose vertices all have slack.</summary>
    public long LoadCeiling { get; set; }

    /// <summary>Each vertex's partner in the current matching, or <see cref="Unmatched"/>.</summary>
    public int[] Mate { get; }

    /// <summary>
    /// The edge at which a scan of each vertex's edges starts. It is where the vertex last found a partner, because
    /// the edges just before that one are likely to be used up.
    /// </summary>
    public int[] ScanStart { get; }

    /// <summary>The number of the last search that reached each vertex, which saves clearing the marks.</summary>
    public long[] ReachedInSearch { get; }

    /// <summary>The vertex of the other side from which that search reached each vertex.</summary>
    public int[] ReachedFrom { get; }

    /// <summary>The ticks not yet peeled off between a vertex and each vertex of the other side.</summary>
    public Span<long> Edges(int vertex) => _edges.AsSpan(vertex * _otherSideCount, _otherSideCount);
}
