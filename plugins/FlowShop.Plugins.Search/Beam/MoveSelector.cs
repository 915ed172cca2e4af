using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Selects the moves of the lowest ranks from all those of one level of the beam.</summary>
/// <remarks>
/// <para>
/// A move adds one job to a partial order, its parent, and so makes a child. Its rank is a score, and lower is better.
/// The width is the number of moves to select.
/// </para>
/// <para>
/// It collects moves until it has twice as many as it keeps, and then discards the worse half. So a move costs constant
/// time on average, where a heap would take logarithmic time.
/// </para>
/// <para>
/// A move is held as a 64-bit key, with its rank in the high half and the move itself in the low half. Keys sort as
/// their ranks do, and no two are equal.
/// </para>
/// </remarks>
/// <param name="mostWidth">The most moves that it will be asked to select.</param>
internal sealed class MoveSelector(int mostWidth)
{
    /// <summary>The memory that one unit of width takes.</summary>
    public const int BytesPerWidth = (KeysPerWidth + MostHashEntriesPerWidth) * sizeof(ulong);

    /// <summary>
    /// The width is raised by half for spare moves, which replace dropped duplicates. Twice that many keys are
    /// collected, so a width of 100 needs 300.
    /// </summary>
    private const int KeysPerWidth = 3;

    /// <summary>The hash table is as long as the keys, rounded up to a power of two, which may double it.</summary>
    private const int MostHashEntriesPerWidth = 2 * KeysPerWidth;

    private const int BucketCount = 256;
    private const int SignBit = int.MinValue;

    /// <summary>Ranks that span no more than this share one bucket: dividing by so little could overflow.</summary>
    private const float LeastRankRange = 1e-20f;

    /// <summary>2^64 divided by the golden ratio, the usual multiplier for hashing.</summary>
    private const ulong HashMultiplier = 0x9E3779B97F4A7C15;

    /// <summary>A hash has its top bit set, so that it never matches an empty entry of the table.</summary>
    private const ulong OccupiedBit = 1UL << 63;

    /// <summary>The low bits of a product are poorly mixed, so a hash's place in the table skips this many.</summary>
    private const int SkippedHashBits = 20;

    private readonly ulong[] _keys = new ulong[2 * WithSpares(mostWidth)];

    /// <summary>
    /// An entry's high half is a child's fingerprint, the top 32 bits of its hash. Its low half is its key's index.
    /// </summary>
    private readonly ulong[] _hashTable = new ulong[HashTableLengthFor(WithSpares(mostWidth))];

    private readonly int[] _bucketStarts = new int[BucketCount + 1];
    private int _count;
    private int _width;
    private int _widthWithSpares;

    /// <summary>A move of this rank or more can no longer be selected, so the caller need not add it.</summary>
    public float Threshold { get; private set; }

    /// <summary>Whether every move that was added since <see cref="Start"/> will be selected.</summary>
    public bool KeepsAll => float.IsPositiveInfinity(Threshold) && _count <= _width;

    /// <summary>Forgets all moves, and sets how many to select.</summary>
    public void Start(int width)
    {
        _width = width;
        _widthWithSpares = WithSpares(width);
        _count = 0;
        Threshold = float.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(float rank, uint move)
    {
        _keys[_count] = KeyOf(rank, move);
        _count++;
        if (_count == 2 * _widthWithSpares)
        {
            KeepBest(_widthWithSpares);
        }
    }

    /// <summary>Writes the selected moves, roughly best first, and returns their number.</summary>
    /// <remarks>Inlined, it would be compiled with its caller, which at first is not fully optimised.</remarks>
    /// <param name="moves">Gets the moves.</param>
    /// <param name="packing">How the moves are packed.</param>
    /// <param name="parentHashes">For each parent, the hash of the set of jobs that it has placed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int Finish(Span<uint> moves, MovePacking packing, ulong[] parentHashes)
    {
        if (!KeepsAll)
        {
            KeepBest(_widthWithSpares);
            DropDuplicates(packing, parentHashes);
            KeepBest(_width);
        }

        WriteByBucket(moves);
        return _count;
    }

    /// <summary>The width plus 50%. The spare moves replace the duplicates that are dropped at the end.</summary>
    private static int WithSpares(int width) => width + (width / 2);

    /// <summary>A power of two that leaves the table at most half full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HashTableLengthFor(int moves) => (int)BitOperations.RoundUpToPowerOf2((uint)(2 * moves));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong KeyOf(float rank, uint move)
    {
        // Floats sort like unsigned integers once a positive one has its sign bit flipped, and a negative one all bits.
        var bits = BitConverter.SingleToInt32Bits(rank);
        var onesIfNegative = bits >> 31;
        var bitsToFlip = onesIfNegative | SignBit;
        var sortableRank = (uint)(bits ^ bitsToFlip);
        return ((ulong)sortableRank << 32) | move;
    }

    /// <summary>Undoes the flips of <see cref="KeyOf"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float RankOf(ulong key)
    {
        var sortableRank = (int)(key >> 32);
        var onesIfNegative = ~sortableRank >> 31;
        var bitsToFlip = onesIfNegative | SignBit;
        return BitConverter.Int32BitsToSingle(sortableRank ^ bitsToFlip);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint MoveOf(ulong key) => (uint)key;

    /// <summary>
    /// Lomuto's partition of the keys from low to high, both included. The middle key is the pivot. The smaller keys go
    /// before it and the larger after it. Returns the pivot's new index.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Partition(ulong[] keys, int low, int high)
    {
        var middle = low + ((high - low) / 2);
        var pivot = keys[middle];
        keys[middle] = keys[high];

        var endOfSmaller = low;
        for (var index = low; index < high; index++)
        {
            // A branch here would often be mispredicted. So every key is swapped, and the comparison adds 1 or 0.
            var key = keys[index];
            keys[index] = keys[endOfSmaller];
            keys[endOfSmaller] = key;
            endOfSmaller += Unsafe.BitCast<bool, byte>(key < pivot);
        }

        keys[high] = keys[endOfSmaller];
        keys[endOfSmaller] = pivot;
        return endOfSmaller;
    }

    /// <summary>Discards all but the best keys, by Hoare's quickselect, and lowers the threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepBest(int count)
    {
        if (_count <= count)
        {
            return;
        }

        var keys = _keys;
        var lastKept = count - 1;
        var low = 0;
        var high = _count - 1;
        while (low < high)
        {
            var pivotIndex = Partition(keys, low, high);
            if (pivotIndex < lastKept)
            {
                low = pivotIndex + 1;
            }
            else if (pivotIndex > lastKept)
            {
                high = pivotIndex - 1;
            }
            else
            {
                break;
            }
        }

        _count = count;
        Threshold = RankOf(keys[lastKept]);
    }

    /// <summary>Of the moves that give the same set of jobs and the same last job, keeps only the best.</summary>
    /// <remarks>
    /// Such near copies would otherwise crowd out the other nodes. When two different children collide in the table,
    /// the later takes the entry. A duplicate of the earlier is then missed, which only wastes some of the width.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DropDuplicates(MovePacking packing, ulong[] parentHashes)
    {
        var keys = _keys;
        var table = _hashTable.AsSpan(0, HashTableLengthFor(_count));
        table.Clear();

        var kept = 0;
        for (var index = 0; index < _count; index++)
        {
            var key = keys[index];
            var parent = packing.ParentOf(MoveOf(key));
            var job = packing.JobOf(MoveOf(key));

            // The parent's set of jobs and the added job together fix the child's set of jobs and its last job.
            var hash = ((parentHashes[parent] + (ulong)job) * HashMultiplier) | OccupiedBit;
            var fingerprint = hash >> 32;
            var slot = (int)(hash >> SkippedHashBits) & (table.Length - 1);

            ref var entry = ref table[slot];
            var isDuplicate = (entry >> 32) == fingerprint;
            if (isDuplicate)
            {
                var earlierIndex = (uint)entry;
                keys[earlierIndex] = Math.Min(keys[earlierIndex], key);
            }
            else
            {
                entry = (fingerprint << 32) | (uint)kept;
                keys[kept] = key;
                kept++;
            }
        }

        _count = kept;
    }

    /// <summary>Writes the moves by a counting sort into buckets of rank.</summary>
    /// <remarks>
    /// The next level is then expanded roughly best first. So its threshold falls early, and fewer moves are added.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteByBucket(Span<uint> moves)
    {
        var keys = _keys.AsSpan(0, _count);
        var lowestRank = float.MaxValue;
        var highestRank = float.MinValue;
        foreach (var key in keys)
        {
            lowestRank = float.MinNative(lowestRank, RankOf(key));
            highestRank = float.MaxNative(highestRank, RankOf(key));
        }

        var range = highestRank - lowestRank;
        var bucketsPerRank = range > LeastRankRange ? (BucketCount - 1) / range : 0;

        // Each bucket's size is counted in the entry after it, so that the running totals give each bucket's start.
        var starts = _bucketStarts;
        Array.Clear(starts);
        foreach (var key in keys)
        {
            var bucket = (int)((RankOf(key) - lowestRank) * bucketsPerRank);
            starts[bucket + 1]++;
        }

        for (var bucket = 1; bucket < starts.Length; bucket++)
        {
            starts[bucket] += starts[bucket - 1];
        }

        foreach (var key in keys)
        {
            var bucket = (int)((RankOf(key) - lowestRank) * bucketsPerRank);
            var place = starts[bucket];
            starts[bucket] = place + 1;
            moves[place] = MoveOf(key);
        }
    }
}
