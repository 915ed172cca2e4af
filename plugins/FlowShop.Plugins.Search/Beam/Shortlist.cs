using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Keeps the best few of many ranked moves. It fills to twice its size, then selects, so a move costs constant time on average.</summary>
internal sealed class Shortlist(int mostWidth)
{
    /// <summary>The keys, and a hash table of up to four times the moves kept.</summary>
    public const int BytesPerWidth = 72;

    private const int Buckets = 256;

    // A rank's bits above a move's, so that keys sort as ranks do and are all different.
    private readonly ulong[] _keys = new ulong[2 * WithSpares(mostWidth)];
    private readonly ulong[] _seen = new ulong[BitOperations.RoundUpToPowerOf2((uint)(2 * WithSpares(mostWidth)))];
    private readonly int[] _starts = new int[Buckets + 1];
    private int _count;
    private int _width;
    private int _kept;

    /// <summary>A move of this rank or more can no longer make the list.</summary>
    public float Threshold { get; private set; }

    /// <summary>Whether every move since the start is still there.</summary>
    public bool IsWhole => float.IsPositiveInfinity(Threshold) && _count <= _width;

    public void Start(int width) =>
        (_width, _kept, _count, Threshold) = (width, WithSpares(width), 0, float.PositiveInfinity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(float rank, uint move)
    {
        var bits = BitConverter.SingleToInt32Bits(rank);
        _keys[_count++] = ((ulong)(uint)(bits ^ ((bits >> 31) | int.MinValue)) << 32) | move;
        if (_count == 2 * _kept)
        {
            Cut(_kept);
        }
    }

    /// <summary>
    /// Writes the best moves, roughly best first, so that the next threshold falls early. If there is no room for all, then of
    /// moves that give the same set of jobs and the same last job only the best stays, or near copies would crowd out the rest.
    /// </summary>
    /// <returns>How many it wrote.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Finish(Span<uint> moves, Move packing, ulong[] signatures)
    {
        if (!IsWhole)
        {
            Cut(_kept);
            DropTwins(packing, signatures);
            Cut(_width);
        }

        var keys = _keys.AsSpan(0, _count);
        float least = float.MaxValue,
            most = float.MinValue;
        foreach (var key in keys)
        {
            (least, most) = (float.MinNative(least, RankOf(key)), float.MaxNative(most, RankOf(key)));
        }

        var (starts, scale) = (_starts, most - least > 1e-20f ? (Buckets - 1) / (most - least) : 0);
        Array.Clear(starts);
        foreach (var key in keys)
        {
            starts[(int)((RankOf(key) - least) * scale) + 1]++;
        }

        for (var bucket = 1; bucket < starts.Length; bucket++)
        {
            starts[bucket] += starts[bucket - 1];
        }

        foreach (var key in keys)
        {
            moves[starts[(int)((RankOf(key) - least) * scale)]++] = (uint)key;
        }

        return _count;
    }

    /// <summary>Half as many again, to take the places of twins.</summary>
    private static int WithSpares(int width) => width + (width / 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float RankOf(ulong key)
    {
        var bits = (int)(key >> 32);
        return BitConverter.Int32BitsToSingle(bits ^ ((~bits >> 31) | int.MinValue));
    }

    // A twin whose place in the table has been taken is missed, which costs only some room.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DropTwins(Move packing, ulong[] signatures)
    {
        var (keys, kept) = (_keys, 0);
        var seen = _seen.AsSpan(0, (int)BitOperations.RoundUpToPowerOf2((uint)(2 * _count)));
        seen.Clear();
        for (var index = 0; index < _count; index++)
        {
            var (parent, job) = packing.Unpack((uint)keys[index]);
            var signature = ((signatures[parent] + (ulong)job) * 0x9E3779B97F4A7C15) | (1UL << 63);
            ref var entry = ref seen[(int)(signature >> 20) & (seen.Length - 1)];
            if (entry >> 32 == signature >> 32)
            {
                keys[(uint)entry] = Math.Min(keys[(uint)entry], keys[index]);
            }
            else
            {
                (entry, keys[kept]) = ((signature >> 32 << 32) | (uint)kept, keys[index]);
                kept++;
            }
        }

        _count = kept;
    }

    /// <summary>Hoare's selection, with Lomuto's partition because it needs no branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cut(int size)
    {
        if (_count <= size)
        {
            return;
        }

        var keys = _keys;
        var (low, high, wanted) = (0, _count - 1, size - 1);
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            var pivot = keys[middle];
            keys[middle] = keys[high];
            var below = low;
            for (var index = low; index < high; index++)
            {
                var key = keys[index];
                keys[index] = keys[below];
                keys[below] = key;
                below += Unsafe.BitCast<bool, byte>(key < pivot);
            }

            keys[high] = keys[below];
            keys[below] = pivot;
            (low, high) =
                below < wanted ? (below + 1, high)
                : below > wanted ? (low, below - 1)
                : (below, below);
        }

        (_count, Threshold) = (size, RankOf(keys[wanted]));
    }
}
