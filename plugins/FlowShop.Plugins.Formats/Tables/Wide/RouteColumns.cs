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
