using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Counts different names by their hashes. Two names with one hash count as one, which errs low.</summary>
/// <remarks>
/// With millions of names the time goes to waiting for memory. This reads one place for a name, and a
/// <see cref="HashSet{T}"/> three.
/// </remarks>
internal sealed class NameCounter
{
    /// <summary>Each hash stands at the first free place from the one that its high bits name. Zero is free.</summary>
    private ulong[] _places = new ulong[1 << 10];

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> name)
    {
        if (TryPlace(HashOf(name), _places))
        {
            Count++;
            GrowIfCrowded();
        }
    }

    /// <summary>FNV-1a with letters in one case, stirred so that the last letter reaches the high bits.</summary>
    /// <remarks>Only ASCII's letters and digits count, so no spelling of spaces or accents makes a new name.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong HashOf(ReadOnlySpan<byte> name)
    {
        const int LowerCaseBit = 0x20;
        const ulong GoldenRatio = 0x9E37_79B9_7F4A_7C15;
        var hash = 14_695_981_039_346_656_037;
        foreach (var letter in name)
        {
            if (char.IsAsciiLetterOrDigit((char)letter))
            {
                hash = unchecked((hash ^ (uint)(letter | LowerCaseBit)) * 1_099_511_628_211);
            }
        }

        return unchecked(hash * GoldenRatio) | 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryPlace(ulong hash, ulong[] places)
    {
        var last = places.Length - 1;
        var place = (int)(hash >> 32) & last;
        while (places[place] != 0 && places[place] != hash)
        {
            place = (place + 1) & last;
        }

        var isNew = places[place] == 0;
        places[place] = hash;
        return isNew;
    }

    private void GrowIfCrowded()
    {
        if (4L * Count < 3L * _places.Length)
        {
            return;
        }

        var larger = new ulong[2 * _places.Length];
        foreach (var hash in _places)
        {
            if (hash != 0)
            {
                TryPlace(hash, larger);
            }
        }

        _places = larger;
    }
}
