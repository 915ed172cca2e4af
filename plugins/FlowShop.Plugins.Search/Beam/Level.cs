using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>The nodes of one depth. A node fixes a prefix (end 0) and a suffix (end 1), and the suffix is a prefix of the reversed shop.</summary>
internal sealed class Level<T>(int capacity, int machines, int words)
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly T[] _ends = new T[capacity * 4 * machines];
    private readonly float[] _shares = new float[capacity * 2];
    private readonly ulong[] _open = new ulong[capacity * words];

    public int Count { get; set; }

    public static long BytesPerNode(int machines, int words) => (4L * machines * Unsafe.SizeOf<T>()) + (2 * sizeof(float)) + (words * sizeof(ulong));

    /// <summary>For each machine in the order that the end meets them, the time for which that end holds it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Free(int node, int end) => _ends.AsSpan(((4 * node) + (2 * end)) * machines, machines);

    /// <summary>How much of that time is idle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Idle(int node, int end) => _ends.AsSpan(((4 * node) + (2 * end) + 1) * machines, machines);

    /// <summary>The sum over machines of idle over free. An unused machine counts 1, or nodes that leave one end empty would win.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float IdleShare(int node, int end) => ref _shares[(2 * node) + end];

    /// <summary>A bit for each job that is not yet placed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ulong> Open(int node) => _open.AsSpan(node * words, words);

    /// <summary>Makes a node: a parent from the level above, with one more job at one end.</summary>
    public void Build(int node, Level<T> above, int parent, int job, int end, ReadOnlySpan<long> times)
    {
        above._ends.AsSpan(parent * 4 * machines, 4 * machines).CopyTo(_ends.AsSpan(node * 4 * machines));
        above.Open(parent).CopyTo(Open(node));
        Open(node)[job >> 6] &= ~(1UL << job);
        var free = Free(node, end);
        var idle = Idle(node, end);
        long now = 0;
        float share = 0;
        for (int step = 0, machine = end * (machines - 1); step < free.Length; step++, machine += 1 - (2 * end))
        {
            // The wait is the positive part of now − free, taken without a branch that could not be predicted.
            var was = long.CreateTruncating(free[step]);
            var wait = (now - was) & ~((now - was) >> 63);
            var idled = long.CreateTruncating(idle[step]) + wait;
            now = was + wait + times[machine];
            free[step] = T.CreateTruncating(now);
            idle[step] = T.CreateTruncating(idled);
            share += now == 0 ? 1 : (float)idled / now;
        }

        IdleShare(node, end) = share;
        IdleShare(node, 1 - end) = above.IdleShare(parent, 1 - end);
    }
}
