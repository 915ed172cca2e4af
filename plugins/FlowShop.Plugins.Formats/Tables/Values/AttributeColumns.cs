using System.Globalization;

namespace FlowShop.Plugins.Formats;

/// <summary>Keeps the columns that a schedule does not need with the jobs, as their attributes.</summary>
internal static class AttributeColumns
{
    /// <summary>Those of some columns that have a heading of their own, and a value.</summary>
    public static List<int> Among(Table table, IEnumerable<int> columns)
    {
        var usable = columns.Where(column =>
            !string.IsNullOrWhiteSpace(table.HeadingOf(column)) && !table.IsEmpty(column)
        );
        return [.. usable.Order().DistinctBy(table.HeadingOf, StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>Whether no job has two values in a column, in a table that has several rows for a job.</summary>
    public static bool HasOneValueForEachJob(Table table, int column, int jobColumn)
    {
        var filledRows = table.Rows.Where(row => !table[row, column].IsEmpty);
        var rowsByJob = filledRows.GroupBy(row => NameKey.Of(table.TextAt(row, jobColumn)));
        return rowsByJob.All(rows => rows.DistinctBy(row => table[row, column]).Count() == 1);
    }

    public static void Read(
        Table table,
        int column,
        NumberReader numbers,
        IEnumerable<JobRow> jobRows,
        InstanceBuilder builder
    )
    {
        var name = table.HeadingOf(column);
        var holdsNumbers = table
            .CellsOf(column)
            .All(cell => table.Grid.KindOf(cell) is CellKind.Number or CellKind.Empty or CellKind.Dash);
        foreach (var (job, row) in jobRows)
        {
            var cell = table[row, column];
            var isNone = cell.IsEmpty || (holdsNumbers && table.Grid.KindOf(cell) == CellKind.Dash);
            if (!isNone)
            {
                var text = table.Grid.TextOf(cell);
                builder.SetAttribute(job, name, holdsNumbers ? WithDecimalPoint(text, numbers.ValueOf(cell)) : text);
            }
        }
    }

    /// <summary>
    /// Writes 1.234,5 as 1234.5, since a plugin cannot know the table's decimal mark. Bare digits may be a code, such
    /// as 007, so they stay as they are.
    /// </summary>
    private static string WithDecimalPoint(string text, decimal? number) =>
        number is null || text.All(char.IsAsciiDigit) ? text : number.Value.ToString(CultureInfo.InvariantCulture);
}
