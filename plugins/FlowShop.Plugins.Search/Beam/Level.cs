using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>The nodes of one depth. What a node's reals and sums mean is the objective's affair.</summary>
internal sealed class Level(int capacity, int reals, int jobs)
{
    public const int SumsPerNode = 3;

    private readonly int _words = Bits.WordsFor(jobs);
    private readonly Aligned<float> _reals = new(capacity * reals);
    private readonly double[] _sums = new double[capacity * SumsPerNode];
    private readonly ulong[] _open = new ulong[capacity * Bits.WordsFor(jobs)];

    public int Count { get; set; }

    /// <summary>A hash of each node's set of placed jobs.</summary>
    public ulong[] Signatures { get; } = new ulong[capacity];

    public static long BytesPerNode(int reals, int jobs) =>
        ((long)reals * sizeof(float)) + ((SumsPerNode + 1L + Bits.WordsFor(jobs)) * sizeof(ulong));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> Reals(int node) => _reals.Slice(node * reals, reals);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Sums(int node) => _sums.AsSpan(node * SumsPerNode, SumsPerNode);

    /// <summary>A bit for each job that is not yet placed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ulong> Open(int node) => _open.AsSpan(node * _words, _words);
}
