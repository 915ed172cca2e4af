using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Keeps the best few of many ranked moves. It fills to twice the width, then selects, so a move costs constant time on average.</summary>
internal sealed class Shortlist(int mostWidth)
{
    // A rank's bits above a move's. Ranks are non-negative floats, whose bits sort as they do.
    private readonly ulong[] _keys = new ulong[2 * mostWidth];
    private int _count;
    private int _width;

    /// <summary>A move of this rank or more can no longer make the list.</summary>
    public float Threshold { get; private set; }

    public void Start(int width) => (_width, _count, Threshold) = (width, 0, float.PositiveInfinity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(float rank, uint move)
    {
        _keys[_count++] = ((ulong)BitConverter.SingleToUInt32Bits(rank) << 32) | move;
        if (_count == 2 * _width)
        {
            Cut();
        }
    }

    /// <summary>The best moves, in the order of their parents, so that building them reads the level above from front to back.</summary>
    public uint[] Finish()
    {
        if (_count > _width)
        {
            Cut();
        }

        var moves = new uint[_count];
        for (var index = 0; index < moves.Length; index++)
        {
            moves[index] = (uint)_keys[index];
        }

        Array.Sort(moves);
        return moves;
    }

    /// <summary>Hoare's selection, with Lomuto's partition because it needs no branch. Keys are all different.</summary>
    private void Cut()
    {
        var keys = _keys;
        var (low, high, wanted) = (0, _count - 1, _width - 1);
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
            (low, high) = below < wanted ? (below + 1, high) : below > wanted ? (low, below - 1) : (below, below);
        }

        _count = _width;
        Threshold = BitConverter.UInt32BitsToSingle((uint)(keys[wanted] >> 32));
    }
}
