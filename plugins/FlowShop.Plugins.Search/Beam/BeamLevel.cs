using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>The nodes that the beam keeps at one depth. A node is an index into this level's arrays.</summary>
/// <remarks>Each objective's subclass of <see cref="BeamPass"/> says what a node's rows and sums mean.</remarks>
/// <param name="capacity">The most nodes.</param>
/// <param name="floatsPerNode">The length of all of a node's rows together.</param>
/// <param name="jobs">The number of jobs in the shop.</param>
internal sealed class BeamLevel(int capacity, int floatsPerNode, int jobs)
{
    private const int SumsPerNode = 3;

    private readonly int _words = BitSet.WordsFor(jobs);
    private readonly Aligned<float> _rows = new(capacity * floatsPerNode);
    private readonly double[] _sums = new double[capacity * SumsPerNode];
    private readonly ulong[] _openJobs = new ulong[capacity * BitSet.WordsFor(jobs)];

    /// <summary>The number of nodes.</summary>
    public int Count { get; set; }

    /// <summary>For each node, a hash of the set of jobs that it has placed, whatever their order.</summary>
    public ulong[] JobSetHashes { get; } = new ulong[capacity];

    public static long BytesPerNode(int floatsPerNode, int jobs)
    {
        var rows = (long)floatsPerNode * sizeof(float);
        var openJobs = (long)BitSet.WordsFor(jobs) * sizeof(ulong);
        const int sums = SumsPerNode * sizeof(double);
        const int hash = sizeof(ulong);
        return rows + openJobs + sums + hash;
    }

    /// <summary>A node's rows, one after another. A row has a float for each machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> Rows(int node) => _rows.Slice(node * floatsPerNode, floatsPerNode);

    /// <summary>A node's running totals over the jobs that it has placed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Sums(int node) => _sums.AsSpan(node * SumsPerNode, SumsPerNode);

    /// <summary>The set of the jobs that a node has not placed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ulong> OpenJobs(int node) => _openJobs.AsSpan(node * _words, _words);

    /// <summary>Makes this the first level, whose one node has placed no job.</summary>
    public void ResetToRoot()
    {
        const int root = 0;
        Count = 1;
        JobSetHashes[root] = 0;
        Rows(root).Clear();
        Sums(root).Clear();
        BitSet.Fill(OpenJobs(root), jobs);
    }

    /// <summary>Gives a node the open jobs and the hash of its parent with one more job placed.</summary>
    /// <param name="node">The node in this level.</param>
    /// <param name="above">The parent's level.</param>
    /// <param name="parent">The parent in that level.</param>
    /// <param name="job">The job that the node adds.</param>
    /// <param name="openInAnyNode">A set to which the node's open jobs are added.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetJobs(int node, BeamLevel above, int parent, int job, ulong[] openInAnyNode)
    {
        var parentOpen = above.OpenJobs(parent);
        var open = OpenJobs(node);
        for (var word = 0; word < open.Length; word++)
        {
            // The comparison is used as the number 0 or 1, since a branch on it would often be mispredicted.
            ulong isJobsWord = Unsafe.BitCast<bool, byte>(word == BitSet.WordOf(job));
            var openBits = parentOpen[word] & ~(isJobsWord << job);
            open[word] = openBits;
            openInAnyNode[word] |= openBits;
        }

        JobSetHashes[node] = above.JobSetHashes[parent] ^ HashOf(job);
    }

    /// <summary>Spreads a job's number over 64 bits, with the multipliers of the SplitMix64 generator.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong HashOf(int job)
    {
        var bits = ((ulong)job + 1) * 0xBF58476D1CE4E5B9;
        return (bits ^ (bits >> 29)) * 0x94D049BB133111EB;
    }
}
