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
    /// <summary>
    /// Past this many numbers, no more prefixes are stored. They take 32 MB, or about 64 MB with the room that the
    /// lists keep spare.
    /// </summary>
    private const int MostStoredNumbers = 4_000_000;

    private readonly bool _hasSetups = shop.Rules.HasFlag(ShopRules.Setups);

    /// <summary>
    /// With both setups and skipped zeros, no prefix is dropped. The next setups then depend on each machine's own last
    /// job, and the key holds only the prefix's last job.
    /// </summary>
    private readonly bool _cannotCompare = shop.Rules.HasFlag(ShopRules.Setups | ShopRules.SkipZeros);

    /// <summary>
    /// The prefixes by key, which is their set of jobs and, with setups, their last job. In a list each prefix is
    /// stored as its front, followed by its cost.
    /// </summary>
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
