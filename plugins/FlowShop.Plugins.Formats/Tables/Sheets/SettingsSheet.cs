namespace FlowShop.Plugins.Formats;

/// <summary>The sheet of a starter workbook that says when the plan begins.</summary>
internal static class SettingsSheet
{
    public const string Name = "Settings";
    public const string NameHeading = "Setting";
    public const string ValueHeading = "Value";
    public const string Start = "Start";

    public static bool IsOne(SheetSurvey sheet) =>
        AreSame(sheet.Name, Name)
        && sheet.Grid is { RowCount: > 0 } grid
        && AreSame(grid.TextAt(0, 0), NameHeading)
        && AreSame(grid.TextAt(0, 1), ValueHeading)
        && Enumerable.Range(1, grid.RowCount - 1).Any(row => AreSame(grid.TextAt(row, 0), Start));

    /// <summary>The start; null if it is left blank.</summary>
    /// <exception cref="InputException">It is no date, or the sheet has a setting that means nothing.</exception>
    public static DateTime? StartIn(Grid grid)
    {
        DateTime? start = null;
        foreach (var row in Enumerable.Range(1, grid.RowCount - 1).Where(row => !grid[row, 1].IsEmpty))
        {
            if (!AreSame(grid.TextAt(row, 0), Start))
            {
                var message =
                    $"There is no setting {Quoting.Quote(grid.TextAt(row, 0))}. Only '{Start}' can be set here.";
                throw new InputException(InputDiagnostics.UnknownLayout, message, grid.Locate(row, 0));
            }

            start = Clock.ParseStart(grid.TextAt(row, 1))
                ?? throw new InputException(
                    InputDiagnostics.UnclearDate,
                    $"{Quoting.Quote(grid.TextAt(row, 1))} is no start. Write one such as 2027-01-04 06:00.",
                    grid.Locate(row, 1)
                );
        }

        return start;
    }

    private static bool AreSame(string text, string other) => text.Equals(other, StringComparison.OrdinalIgnoreCase);
}
