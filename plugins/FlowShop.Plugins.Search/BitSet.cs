using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Sets of small numbers, such as jobs, with one bit for each number.</summary>
/// <remarks>
/// Member <c>i</c> is bit <c>i % 64</c> of word <c>i / 64</c>. C# takes the count of a 64-bit shift modulo 64, so
/// <c>1UL &lt;&lt; i</c> is that bit.
/// </remarks>
internal static class BitSet
{
    public const int BitsPerWord = 64;

    private const int Log2BitsPerWord = 6;

    /// <summary>How many words a set of the numbers below a count takes.</summary>
    public static int WordsFor(int count) => WordOf(count + BitsPerWord - 1);

    /// <summary>The index of the word that holds a member's bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WordOf(int member) => member >> Log2BitsPerWord;

    /// <summary>The member that the lowest set bit of a word stands for.</summary>
    /// <param name="word">The word's index in its set.</param>
    /// <param name="bits">Its bits, not all zero.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Lowest(int word, ulong bits) => (word << Log2BitsPerWord) + BitOperations.TrailingZeroCount(bits);

    /// <summary>Clears the lowest set bit. With <see cref="Lowest"/>, a loop can visit each member of a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong WithoutLowest(ulong bits) => bits & (bits - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Contains(ReadOnlySpan<ulong> set, int member) => BitOf(set, member) != 0;

    /// <summary>1 for a member and 0 for any other number, for a caller that must not branch on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BitOf(ReadOnlySpan<ulong> set, int member) => (int)((set[WordOf(member)] >> member) & 1);

    /// <summary>Adds a number that is not in the set, or removes one that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Toggle(Span<ulong> set, int member) => set[WordOf(member)] ^= 1UL << member;

    /// <summary>Replaces the bits from a member to the end of its word, and keeps those before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WriteFrom(ulong[] set, int firstMember, ulong bits)
    {
        var word = WordOf(firstMember);
        var earlierBits = set[word] & ((1UL << firstMember) - 1);
        set[word] = earlierBits | (bits << firstMember);
    }

    /// <summary>Makes the set hold exactly the numbers below a count.</summary>
    public static void Fill(Span<ulong> set, int count)
    {
        for (var word = 0; word < set.Length; word++)
        {
            var members = Math.Clamp(count - (word * BitsPerWord), 0, BitsPerWord);
            set[word] = members == BitsPerWord ? ulong.MaxValue : (1UL << members) - 1;
        }
    }
}
