namespace FlowShop.Plugins.Formats;

/// <summary>The sheet of a starter workbook that says when the plan begins, and in which time zone.</summary>
internal static class SettingsSheet
{
    public const string Name = "Settings";
    public const string NameHeading = "Setting";
    public const string ValueHeading = "Value";
    public const string Start = "Start";
    public const string TimeZone = "Time zone";

    public static bool IsOne(SheetSurvey sheet) =>
        AreSame(sheet.Name, Name)
        && sheet.Grid is { RowCount: > 0 } grid
        && AreSame(grid.TextAt(0, 0), NameHeading)
        && AreSame(grid.TextAt(0, 1), ValueHeading)
        && RowsOf(grid).Any(row => IsKnown(grid.TextAt(row, 0)));

    /// <exception cref="InputException">The sheet has a setting that means nothing.</exception>
    public static void RequireKnownSettings(Grid grid)
    {
        foreach (var row in RowsOf(grid).Where(row => !grid[row, 1].IsEmpty && !IsKnown(grid.TextAt(row, 0))))
        {
            var message =
                $"There is no setting {Quoting.Quote(grid.TextAt(row, 0))}. "
                + $"Only '{Start}' and '{TimeZone}' can be set here.";
            throw new InputException(InputDiagnostics.UnknownLayout, message, grid.Locate(row, 0));
        }
    }

    /// <summary>The start; null if it is left blank.</summary>
    /// <exception cref="InputException">It is no date.</exception>
    public static DateTime? StartIn(Grid grid) =>
        ValueOf(grid, Start) is { } cell
            ? Clock.ParseStart(cell.Text) ?? throw cell.Fault("is no start. Write one such as 2027-01-04 06:00.")
            : null;

    /// <summary>The id of the time zone; null if it is left blank.</summary>
    /// <exception cref="InputException">There is no such zone.</exception>
    public static string? TimeZoneIn(Grid grid)
    {
        if (ValueOf(grid, TimeZone) is not { } cell)
        {
            return null;
        }

        try
        {
            return new Clock(DateTime.UnixEpoch, TimeUnits.Minute) { TimeZone = cell.Text }.TimeZone;
        }
        catch (InputException refusal)
        {
            throw Refusals.At(refusal, cell.Location);
        }
    }

    private static IEnumerable<int> RowsOf(Grid grid) => Enumerable.Range(1, grid.RowCount - 1);

    private static ListCell? ValueOf(Grid grid, string setting) =>
        RowsOf(grid)
            .Where(row => AreSame(grid.TextAt(row, 0), setting) && !grid[row, 1].IsEmpty)
            .Select(row => new ListCell(grid, row, Column: 1))
            .LastOrDefault();

    private static bool IsKnown(string setting) => AreSame(setting, Start) || AreSame(setting, TimeZone);

    /// <summary>"Timezone" is "Time zone".</summary>
    private static bool AreSame(string text, string other) =>
        WithoutSpaces(text).Equals(WithoutSpaces(other), StringComparison.OrdinalIgnoreCase);

    private static string WithoutSpaces(string text) => text.Replace(" ", "", StringComparison.Ordinal);
}
