namespace FlowShop.Plugins.Formats;

/// <summary>A cell of a calendar or of a report of progress, with its place.</summary>
internal sealed record ListCell(Grid Grid, int Row, int Column)
{
    public string Text => Grid.TextAt(Row, Column);

    public Cell Value => Grid[Row, Column];

    public CellKind Kind => Grid.KindAt(Row, Column);

    public Location Location => Grid.Locate(Row, Column);

    /// <summary>The cell that is shown at a place; null for a blank, a dash or no column.</summary>
    public static ListCell? At(Grid grid, int row, int? column)
    {
        if (column is not { } index)
        {
            return null;
        }

        var cell = new ListCell(grid, grid.RowOfText(row, index), index);
        return cell.Kind is CellKind.Empty or CellKind.Dash ? null : cell;
    }

    /// <summary>An error whose message begins with the cell's text.</summary>
    public InputException Fault(string finding, DiagnosticDescriptor? descriptor = null) =>
        new(descriptor ?? InputDiagnostics.UnclearDate, $"{Quoting.Quote(Text)} {finding}", Location);
}
