namespace FlowShop.Hosting;

/// <summary>Words the remedy for a name that is not among the valid ones.</summary>
/// <remarks>The tool and the experiments library compile this file too, so it must use nothing of the host.</remarks>
internal static class Spelling
{
    private const int MostListed = 20;

    /// <summary>Only this many characters are compared, since the work grows with the product of two lengths.</summary>
    private const int LongestCompared = 100;

    /// <summary>A shorter text is a part of too many names to point at one of them.</summary>
    private const int ShortestPartOfName = 4;

    /// <summary>One or two sentences that name the nearest valid name and, if they are few, all of them.</summary>
    public static string Suggest(string name, IEnumerable<string> valid)
    {
        ArgumentNullException.ThrowIfNull(name);
        var names = valid.Distinct().Order(StringComparer.Ordinal).ToList();
        if (names.Count == 0)
        {
            return "There is none to choose from.";
        }

        if (names.Count == 1)
        {
            return $"The only one is '{names[0]}'.";
        }

        var typed = name[..Math.Min(name.Length, LongestCompared)].ToUpperInvariant();
        var nearest = names.MinBy(candidate => Distance(typed, candidate.ToUpperInvariant()))!;

        // A name is close if at most half of its characters have to change.
        var edits = Distance(typed, nearest.ToUpperInvariant());
        var isClose = 2 * edits <= Math.Max(typed.Length, nearest.Length);
        if (names.Count > MostListed)
        {
            return isClose ? $"Did you mean '{nearest}'?" : $"The nearest is '{nearest}'.";
        }

        var choices = $"The choices are: {string.Join(", ", names)}.";
        return isClose ? $"Did you mean '{nearest}'? {choices}" : choices;
    }

    /// <summary>The edit distance, except that a name which contains what was typed is at most one edit away.</summary>
    private static int Distance(string typed, string name)
    {
        var distance = EditDistance(typed, name);
        var isPartOfName = typed.Length >= ShortestPartOfName && name.Contains(typed, StringComparison.Ordinal);
        return isPartOfName ? Math.Min(distance, 1) : distance;
    }

    /// <summary>The fewest insertions, deletions, replacements and swaps of neighbours between two texts.</summary>
    private static int EditDistance(string first, string second)
    {
        // edits[i, j] is the distance between the first i characters of one text and the first j of the other.
        var edits = new int[first.Length + 1, second.Length + 1];
        for (var i = 0; i <= first.Length; i++)
        {
            for (var j = 0; j <= second.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var byInsertingOrDeleting = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                var byReplacing = edits[i - 1, j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(byInsertingOrDeleting, byReplacing);

                var bothHaveTwo = i > 1 && j > 1;
                var lastTwoAreSwapped = bothHaveTwo && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1];
                if (lastTwoAreSwapped)
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[first.Length, second.Length];
    }
}
