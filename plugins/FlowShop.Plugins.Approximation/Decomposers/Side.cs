namespace FlowShop.Plugins.Approximation;

/// <summary>The jobs, or the machines, of the bipartite graph whose edges are the times not yet peeled off.</summary>
internal sealed class Side
{
    public const int None = -1;

    private readonly long[] _entries;
    private readonly int _others;

    public Side(ReadOnlySpan<long> loads, int others)
    {
        Load = loads.ToArray();
        Heaviest = Load.Max();
        Mate = new int[Count];
        Cursor = new int[Count];
        ReachedFrom = new int[Count];
        ReachedIn = new long[Count];
        Array.Fill(Mate, None);
        _entries = new long[Count * others];
        _others = others;
    }

    public int Count => Load.Length;

    /// <summary>The sum of each vertex's entries.</summary>
    public long[] Load { get; }

    /// <summary>No load is above this. It lets a step skip a whole side that is far from tight.</summary>
    public long Heaviest { get; set; }

    /// <summary>Each vertex's partner in the current matching.</summary>
    public int[] Mate { get; }

    /// <summary>Where each vertex last found a partner. The entries just before it are likely used up.</summary>
    public int[] Cursor { get; }

    /// <summary>The vertex from which a search reached each vertex, valid if <see cref="ReachedIn"/> is that search's number.</summary>
    public int[] ReachedFrom { get; }

    public long[] ReachedIn { get; }

    /// <summary>What is left between a vertex and each vertex of the other side.</summary>
    public Span<long> Entries(int vertex) => _entries.AsSpan(vertex * _others, _others);
}
