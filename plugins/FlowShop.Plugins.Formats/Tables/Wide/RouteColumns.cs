namespace FlowShop.Plugins.Formats;

/// <summary>Handles a table whose rows alternate between a machine and its time, as in "A, Cut, 4, Weld, 6".</summary>
internal static class RouteColumns
{
    // The smallest table that is read this way. A smaller table of times may seem to alternate by chance.
    private const int LeastRows = 2;
    private const int LeastMachines = 2;
    private const int LeastOperations = 6;

    /// <summary>The table without the columns that name machines, if it has such.</summary>
    /// <exception cref="InputException">The rows name the machines in different sequences.</exception>
    public static Table RemoveFrom(Table table, TableContext context)
    {
        if (context.Request.MachineColumns.Count > 0)
        {
            return table;
        }

        // With an odd number of columns, the first holds the jobs' names.
        var pairs = table.Columns.Skip(table.Columns.Count % 2);
        var routeColumns = pairs.Where((_, position) => position % 2 == 0).ToList();
        var firstRoute = RouteOf(table.Rows[0]).ToList();
        var isLargeEnough =
            table.Rows.Count >= LeastRows
            && routeColumns.Count >= LeastMachines
            && routeColumns.Count * table.Rows.Count >= LeastOperations;
        if (!isLargeEnough || !AreMachines(firstRoute, table.Grid) || !table.Rows.TrueForAll(HasSameMachines))
        {
            return table;
        }

        if (table.Rows.FirstOrNull(row => !RouteOf(row).SequenceEqual(firstRoute)) is { } oddRow)
        {
            throw Refusals.JobShop(
                "This row visits the machines in another order than the first",
                table.Locate(oddRow, routeColumns[0])
            );
        }

        var finding =
            "These columns name a machine for the time beside them, "
            + $"and are not used: {Quoting.List(routeColumns.Select(table.NameOf))}.";
        if (table.Grid.IsNumeric(firstRoute[0]))
        {
            var remedy = $"If they are times, name the machines with {context.NameOf(RequestSetting.MachineColumns)}.";
            context.Findings.Ask(GuessKind.OtherTables, finding, remedy);
        }
        else
        {
            context.Findings.Note(finding);
        }

        return table with
        {
            Columns = [.. table.Columns.Except(routeColumns)],
        };

        IEnumerable<Cell> RouteOf(int row) => routeColumns.Select(column => table[row, column]);

        bool HasSameMachines(int row) => RouteOf(row).ToHashSet().SetEquals(firstRoute);
    }

    /// <summary>Refuses columns such as "Op 1" and "Op 2" that name other machines from row to row.</summary>
    /// <remarks>The times beside them would otherwise be taken for those of two machines.</remarks>
    public static void RefuseOwnRoutes(Table table, TableContext context)
    {
        var headedSo = table.Columns.FindAll(column => Vocabulary.IsNumberedMachine(table.HeadingOf(column)));
        var naming = headedSo.FindAll(column => table.CellsOf(column).All(cell => !table.Grid.IsNumeric(cell)));
        var varying = naming.FirstOrNull(column =>
            table.CellsOf(column).Where(cell => table.Grid.KindOf(cell) == CellKind.Text).Distinct().Skip(1).Any()
        );
        if (naming.Count >= LeastMachines && varying is { } first && context.Request.MachineColumns.Count == 0)
        {
            throw new InputException(
                InputDiagnostics.UnknownLayout,
                $"{table.QuotedNameOf(first)} names other machines from row to row. Give each machine a column, or "
                    + "each operation a row. If the machines of one column are interchangeable, name the columns of "
                    + $"times with {context.NameOf(RequestSetting.MachineColumns)}.",
                table.Locate(table.TopRow, first)
            );
        }
    }

    /// <summary>
    /// Whether cells can stand for machines. They must all differ, and be either texts or the numbers from 0 or 1
    /// upwards in any order.
    /// </summary>
    private static bool AreMachines(List<Cell> route, Grid grid)
    {
        var areDifferent = route.Distinct().Count() == route.Count;
        var areNames = route.TrueForAll(cell => grid.KindOf(cell) == CellKind.Text);
        return areDifferent && (areNames || Numbering.IsShuffledCount(route));
    }
}
