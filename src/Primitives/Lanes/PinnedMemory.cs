using System.Runtime.InteropServices;

namespace FlowShop.Primitives;

/// <summary>
/// Gives out zeroed memory that starts on a cache line and never moves, for the calling thread's use.
/// </summary>
/// <remarks>
/// <para>
/// The pinned arrays of all threads lie side by side, and a core fetches ahead up to the end of a page. So each array
/// has a page of padding at each end, which keeps a core from fetching another thread's data.
/// </para>
/// <para>
/// Only a full garbage collection frees a pinned array. A solver that calls another in a loop would cause many, if each
/// small table had such an array. So a thread's small tables share one.
/// </para>
/// </remarks>
internal static class PinnedMemory
{
    // Sizes are in words of 8 bytes.
    private const int CacheLineWords = 8;
    private const int PageWords = 512;
    private const int SharedArrayWords = 8 * PageWords;
    private const int MostWordsToShare = 2 * PageWords;

#pragma warning disable FS5005 // Each thread has its own, and no solve can tell where its memory came from.

    /// <summary>What is still free of this thread's shared array, and how many words that is.</summary>
    [ThreadStatic]
    private static Place _free;

    [ThreadStatic]
    private static int _freeWords;
#pragma warning restore FS5005

    public static Place Take(long bytes)
    {
        var wholeWords = checked((int)((bytes + sizeof(long) - 1) / sizeof(long)));
        if (wholeWords > MostWordsToShare)
        {
            return Allocate(wholeWords);
        }

        var words = Bits.RoundUp(Math.Max(1, wholeWords), CacheLineWords);
        if (words > _freeWords)
        {
            _free = Allocate(SharedArrayWords);
            _freeWords = SharedArrayWords;
        }

        var taken = _free;
        _free = taken with { Start = taken.Start + words };
        _freeWords -= words;
        return taken;
    }

    private static Place Allocate(int words)
    {
        var storage = GC.AllocateArray<long>(checked(words + (2 * PageWords) + CacheLineWords), pinned: true);
        var firstWord = Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) / sizeof(long);
        var wordsToCacheLine = (int)(-firstWord & (CacheLineWords - 1));
        return new Place(storage, PageWords + wordsToCacheLine);
    }

    /// <summary>A pinned array, and the index at which some memory in it starts.</summary>
    internal readonly record struct Place(long[] Storage, int Start);
}
