namespace FlowShop.Plugins.Formats;

/// <summary>Recognises the numbers by which a spreadsheet counts days, such as 46398.25 for 2027-01-11 06:00.</summary>
/// <remarks>A CSV file has them wherever a column lost its format. Read as minutes, they make no job late.</remarks>
internal static class DayNumbers
{
    // The days from the year 2000 to 2100.
    private const int Earliest = 36_526;
    private const int Latest = 73_051;

    /// <summary>The dates of one plan lie within this many days of each other, and of its start.</summary>
    private const int MostDaysApart = 1100;

    private static readonly DateTime Epoch = new(1899, 12, 30);

    /// <summary>The columns of dates that hold such numbers.</summary>
    public static List<int> ColumnsIn(JudgedTable judged)
    {
        ColumnRole[] roles = [ColumnRole.Release, ColumnRole.Due, ColumnRole.Deadline];
        var columns = roles.SelectMany(judged.ColumnsOf).Distinct();
        return [.. columns.Where(column => judged.SavedEntryOf(column)?.HasDayNumbers ?? SeemsToHold(judged, column))];
    }

    /// <summary>
    /// The date of a number, to the second; null if it is far out of range. A whole number has no time.
    /// </summary>
    public static WrittenDate? DateOf(decimal number)
    {
        if (number is < Earliest or > Latest)
        {
            return null;
        }

        var moment = Epoch.AddSeconds((double)decimal.Round(number * TimeSpan.SecondsPerDay));
        return new WrittenDate(moment.Year, moment.Month, moment.Day, DateOrder.MonthFirst)
        {
            TimeOfDay = decimal.IsInteger(number) ? null : moment.TimeOfDay,
        };
    }

    private static bool SeemsToHold(JudgedTable judged, int column)
    {
        var table = judged.Table;
        var numbers = judged.Context.Numbers;
        var cells = table.CellsOf(column).Where(cell => table.Grid.KindOf(cell) == CellKind.Number);
        var days = cells.Select(numbers.Approximate).Where(day => day > 0).ToList();
        if (days.Count == 0 || judged.UnitOf(column) is not null)
        {
            return false;
        }

        var first = days.Min();
        var last = days.Max();
        var startDay = (judged.Context.Request.Start - Epoch)?.TotalDays ?? first;
        var areNear = Math.Max(last, startDay) - Math.Min(first, startDay) <= MostDaysApart;
        if (first < Earliest || last > Latest || !areNear)
        {
            return false;
        }

        // In a shop with that much work on a machine, they may as well be times.
        var loads = judged.ColumnsOf(ColumnRole.Time).Select(times => table.CellsOf(times).Sum(numbers.Approximate));
        return judged.Context.Request.Start is not null || !loads.Any(load => load > first / 2);
    }
}
