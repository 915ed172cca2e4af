using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Plugins.Search;

/// <summary>The prefixes that an <see cref="Enumeration"/> has extended, so that it can drop dominated ones.</summary>
/// <remarks>
/// A prefix is dominated if an earlier one has the same jobs, costs no more, and frees every machine no later. Whatever
/// follows the prefix would do at least as well after the earlier one. With setups, the two must also end in the same
/// job.
/// </remarks>
internal sealed class VisitedPrefixes(Instance shop)
{
    /// <summary>This many numbers take about 64 MB. Past it, no more prefixes are stored.</summary>
    private const int MostStoredNumbers = 4_000_000;

    private readonly bool _hasSetups = shop.Rules.HasFlag(ShopRules.Setups);

    /// <summary>With skipped zeros each machine has a last job of its own, which the key does not hold.</summary>
    private readonly bool _cannotCompare = shop.Rules.HasFlag(ShopRules.Setups | ShopRules.SkipZeros);

    /// <summary>Comparable prefixes share a list. Each is stored there as its front, followed by its cost.</summary>
    private readonly Dictionary<int, List<long>> _prefixesByKey = [];

    private int _storedNumbers;

    /// <summary>Returns false if a prefix is dominated. Otherwise stores it, if there is room.</summary>
    /// <param name="prefix">The prefix's schedule.</param>
    /// <param name="jobs">A bit for each of its jobs.</param>
    /// <param name="lastJob">Its last job.</param>
    public bool TryAdd(Evaluator prefix, int jobs, int lastJob)
    {
        if (_cannotCompare)
        {
            return true;
        }

        var key = (jobs * Enumeration.MostJobs) + (_hasSetups ? lastJob : 0);
        var comparable = _prefixesByKey.GetValueOrDefault(key);
        if (AnyDominates(CollectionsMarshal.AsSpan(comparable), prefix))
        {
            return false;
        }

        if (_storedNumbers < MostStoredNumbers)
        {
            if (comparable is null)
            {
                comparable = [];
                _prefixesByKey[key] = comparable;
            }

            comparable.AddRange(prefix.Front);
            comparable.Add(prefix.Cost);
            _storedNumbers += prefix.Front.Length + 1;
        }

        return true;
    }

    private static bool AnyDominates(ReadOnlySpan<long> stored, Evaluator prefix)
    {
        var front = prefix.Front;
        var entryLength = front.Length + 1;

        // The latest entries are tried first, since they tend to be the best.
        for (var start = stored.Length - entryLength; start >= 0; start -= entryLength)
        {
            var storedCost = stored[start + front.Length];
            if (storedCost <= prefix.Cost && IsNowhereLater(stored.Slice(start, front.Length), front))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNowhereLater(ReadOnlySpan<long> front, ReadOnlySpan<long> other)
    {
        for (var machine = 0; machine < other.Length; machine++)
        {
            if (front[machine] > other[machine])
            {
                return false;
            }
        }

        return true;
    }
}
