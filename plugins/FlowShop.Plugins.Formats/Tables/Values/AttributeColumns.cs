using System.Globalization;

namespace FlowShop.Plugins.Formats;

/// <summary>Keeps the columns that a schedule does not need with the jobs, as their attributes.</summary>
internal static class AttributeColumns
{
    /// <summary>
    /// The columns that have a heading of their own and at most one value for each job. Those of families, products,
    /// quantities and statuses are among them, so that a plan can show them.
    /// </summary>
    public static List<int> Of(JudgedTable judged, JobList jobs)
    {
        var table = jobs.Table;
        var usable = table.Columns.Where(column =>
            IsKept(judged, column)
            && !string.IsNullOrWhiteSpace(table.HeadingOf(column))
            && !table.IsEmpty(column)
            && (!judged.HasRowForEachOperation || HasOneValueForEachJob(jobs, column))
        );
        return [.. usable.DistinctBy(table.HeadingOf, StringComparer.OrdinalIgnoreCase)];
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

    private static bool IsKept(JudgedTable judged, int column) =>
        judged.VerdictOf(column).Role switch
        {
            ColumnRole.Unused or ColumnRole.Family or ColumnRole.Quantity or ColumnRole.Status => true,
            ColumnRole.Product => judged.Context.Part == TablePart.Orders,
            ColumnRole.Job => judged.ColumnsOf(ColumnRole.Job).Count > 1,
            _ => column == judged.FamilyColumn,
        };

    private static bool HasOneValueForEachJob(JobList jobs, int column)
    {
        var values = new Cell[jobs.Names.Count];
        foreach (var (job, row) in jobs.Rows)
        {
            var cell = jobs.Table[row, column];
            if (!cell.IsEmpty && !values[job].IsEmpty && values[job] != cell)
            {
                return false;
            }

            values[job] = cell.IsEmpty ? values[job] : cell;
        }

        return true;
    }

    /// <summary>
    /// Writes 1.234,5 as 1234.5, since a plugin cannot know the table's decimal mark. Bare digits may be a code, such
    /// as 007, so they stay as they are.
    /// </summary>
    private static string WithDecimalPoint(string text, decimal? number) =>
        number is null || text.All(char.IsAsciiDigit) ? text : number.Value.ToString(CultureInfo.InvariantCulture);
}
