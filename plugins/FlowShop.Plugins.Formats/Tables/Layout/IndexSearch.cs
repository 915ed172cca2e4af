namespace FlowShop.Plugins.Formats;

/// <summary>Searches the indices of rows or columns. LINQ's default for no match would be 0, a valid index.</summary>
internal static class IndexSearch
{
    public static int? FirstOrNull(this IEnumerable<int> indices) => indices.FirstOrNull(_ => true);

    public static int? FirstOrNull(this IEnumerable<int> indices, Func<int, bool> isMatch)
    {
        foreach (var index in indices)
        {
            if (isMatch(index))
            {
                return index;
            }
        }

        return null;
    }
}
