namespace FlowShop.Plugins.Formats;

/// <summary>Finds the columns of a saved reading in a table, whose columns may have moved since.</summary>
internal static class SavedColumns
{
    /// <summary>Each entry with its column; null if the table lacks it.</summary>
    /// <remarks>
    /// Entries with one heading, or with none, take the columns of that heading from left to right. One more entry
    /// gives the last of those a second role.
    /// </remarks>
    public static List<(ColumnReading Entry, int? Column)> Match(Table table, IReadOnlyList<ColumnReading> entries)
    {
        if (entries.Count == 0)
        {
            return [];
        }

        var columnsByKey = table
            .Columns.GroupBy(column => KeyOf(table.HeadingOf(column)))
            .ToDictionary(group => group.Key, group => new Queue<int>(group));
        var lastTaken = new Dictionary<string, (int Column, ColumnRole Role)>();
        return [.. entries.Select(entry => (entry, Take(entry)))];

        int? Take(ColumnReading entry)
        {
            var key = KeyOf(entry.Heading);
            if (columnsByKey.TryGetValue(key, out var columns) && columns.TryDequeue(out var column))
            {
                lastTaken[key] = (column, entry.Role);
                return column;
            }

            var givesSecondRole = key.Length > 0 && lastTaken.TryGetValue(key, out var last) && last.Role != entry.Role;
            return givesSecondRole && entry.Role != ColumnRole.Unused ? lastTaken[key].Column : null;
        }
    }

    /// <summary>The first column that the entries give a role; null if there is none.</summary>
    public static int? FirstOf(ColumnRole role, Table table, IReadOnlyList<ColumnReading> entries) =>
        Match(table, entries).Find(match => match.Entry.Role == role).Column;

    private static string KeyOf(string heading) => NameKey.Of(heading.Trim());
}
