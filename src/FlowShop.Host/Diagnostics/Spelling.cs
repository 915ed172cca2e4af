namespace FlowShop.Hosting;

/// <summary>Words the remedy for a name that is not among the valid ones.</summary>
internal static class Spelling
{
    private const int MostListed = 20;
    private const int LongestCompared = 100;

    /// <summary>One or two sentences that name the nearest valid name and, if they are few, all of them.</summary>
    public static string Suggest(string name, IEnumerable<string> valid)
    {
        ArgumentNullException.ThrowIfNull(name);
        var names = valid.Distinct().Order(StringComparer.Ordinal).ToList();
        if (names.Count <= 1)
        {
            return names.Count == 0 ? "There is none to choose from." : $"The only one is '{names[0]}'.";
        }

        var typed = name[..Math.Min(name.Length, LongestCompared)].ToUpperInvariant();
        var nearest = names.MinBy(candidate => Distance(typed, candidate.ToUpperInvariant()))!;
        var isClose = 2 * Distance(typed, nearest.ToUpperInvariant()) <= Math.Max(typed.Length, nearest.Length);
        var all = $"The choices are: {string.Join(", ", names)}.";
        return isClose ? $"Did you mean '{nearest}'?{(names.Count <= MostListed ? $" {all}" : "")}"
            : names.Count <= MostListed ? all
            : $"The nearest is '{nearest}'.";
    }

    // Edit distance in which swapping two neighbours is one edit, and a name that holds what was typed is one edit away.
    private static int Distance(string typed, string name)
    {
        var edits = new int[typed.Length + 1, name.Length + 1];
        for (var i = 0; i <= typed.Length; i++)
        {
            for (var j = 0; j <= name.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                            edits[i - 1, j - 1] + (typed[i - 1] == name[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && typed[i - 1] == name[j - 2] && typed[i - 2] == name[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        var distance = edits[typed.Length, name.Length];
        return typed.Length >= 4 && name.Contains(typed, StringComparison.Ordinal) ? Math.Min(distance, 1) : distance;
    }
}
