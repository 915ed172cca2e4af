namespace FlowShop.Plugins.Formats;

/// <summary>A cell that holds a real date, and shows as much of it as its reader needs.</summary>
/// <param name="Moment">What it holds.</param>
/// <param name="Format">What it shows, in a spreadsheet's notation.</param>
internal sealed record DateCell(DateTime Moment, string Format)
{
    /// <summary>Within so many days, the name of a weekday leaves no doubt.</summary>
    private const int DaysKnownByName = 6;

    /// <summary>The cell for a value of a plan's table; null if that is no date.</summary>
    public static DateCell? From(object? value) =>
        value switch
        {
            DateCell cell => cell,
            DueDate { WholeDay: { } day } => new(day, "yyyy-mm-dd"),
            DueDate due => From(due.Moment),
            DateTime moment => new(moment, $"yyyy-mm-dd {TimeFormat(moment)}"),
            _ => null,
        };

    public static DateCell OfDay(DateTime day) => new(day, "ddd d mmm");

    /// <summary>A moment in a row that names a day. Its own day is shown only if it is another.</summary>
    public static DateCell Within(DateTime day, DateTime moment) =>
        (moment.Date - day).Days switch
        {
            0 => new(moment, TimeFormat(moment)),
            <= DaysKnownByName => new(moment, $"ddd {TimeFormat(moment)}"),
            _ => new(moment, $"d mmm {TimeFormat(moment)}"),
        };

    private static string TimeFormat(DateTime moment) => moment.Second == 0 ? "hh:mm" : "hh:mm:ss";
}
