namespace FlowShop.Plugins.Formats;

/// <summary>Tells the user which of the unused columns or keys of an input stay with the jobs.</summary>
internal static class AttributeNote
{
    private const int MostNamed = 30;

    /// <summary>
    /// A sentence with a space before it, to follow the list of what is unused; empty if nothing stays.
    /// </summary>
    /// <param name="kept">The names of those that stay.</param>
    /// <param name="unusedCount">How many are unused.</param>
    public static string For(List<string> kept, int unusedCount)
    {
        if (kept.Count == 0)
        {
            return "";
        }

        if (kept.Count < unusedCount)
        {
            return $" The jobs keep {Quoting.List(kept, MostNamed)} among their attributes.";
        }

        return kept.Count == 1 ? " The jobs keep it as an attribute." : " The jobs keep them as attributes.";
    }
}
