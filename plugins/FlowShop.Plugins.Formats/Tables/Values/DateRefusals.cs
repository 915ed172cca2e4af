namespace FlowShop.Plugins.Formats;

/// <summary>Words the refusals of <see cref="DateCells"/>. Each quotes a cell and says what to do.</summary>
internal sealed class DateRefusals(Table table, TableContext context)
{
    private string StartSetting => context.NameOf(RequestSetting.Start);

    public InputException NotADate(int row, int column, DateRole role) =>
        new(
            InputDiagnostics.InvalidValue,
            $"{table.QuotedTextAt(row, column)} is not a {Identifier.Of(role).Replace('-', ' ')}. "
                + $"Write a number, or with {StartSetting} a date such as 2027-01-31 14:00, "
                + "and leave it blank for none.",
            table.Locate(row, column)
        );

    public InputException DurationWithoutUnit(int row, int column) =>
        Unclear(
            row,
            column,
            "is a clock time, and the jobs' times have no unit. "
                + $"Say when the plan begins with {StartSetting}, or write a number."
        );

    public InputException DateWithoutStart(int row, int column, DateRole role)
    {
        var start = context.NameOf(RequestSetting.Start, "2027-01-04T06:00");
        var columnSetting = role switch
        {
            DateRole.Release => RequestSetting.ReleaseColumn,
            DateRole.DueDate => RequestSetting.DueColumn,
            _ => RequestSetting.DeadlineColumn,
        };
        var noColumn = context.NameOf(columnSetting, NoneKeyword.Text);
        return Unclear(
            row,
            column,
            $"is a date. Say when the plan begins, as with {start}, or leave these out with {noColumn}."
        );
    }

    public InputException DayNumberWithoutStart(int row, int column) =>
        Unclear(
            row,
            column,
            $"seems to be a spreadsheet's number for a day. Say when the plan begins with {StartSetting}, "
                + "or put its unit in the heading, as in (min)."
        );

    public InputException NoDayNumber(int row, int column) =>
        Unclear(row, column, "is no spreadsheet's number for a day of this century. Write a date.");

    public InputException NoTimeOfDay(int row, int column) =>
        Unclear(row, column, "is not a time of day. Write one such as 14:30, or leave it blank.");

    public InputException FarFromStart(int row, int column, WrittenDate date) =>
        Unclear(
            row,
            column,
            $"would be in {date.Year}, far from the start. Write the year first and in full, as in 2027-01-31."
        );

    public InputException Ambiguous(int row, int column, WrittenDate date)
    {
        var readings = FormattableString.Invariant(
            $"{date.ToDay(DateOrder.DayFirst):d MMMM} or {date.ToDay(DateOrder.MonthFirst):MMMM d}"
        );
        var dayFirst = context.NameOf(RequestSetting.DateOrder, DateOrder.DayFirst);
        var monthFirst = context.NameOf(RequestSetting.DateOrder, DateOrder.MonthFirst);
        return Unclear(row, column, $"may be {readings}. Which is meant? Add {dayFirst} or {monthFirst}.");
    }

    public InputException OtherDateOrder(int row, int column, DateOrder shown)
    {
        var firstPart = shown == DateOrder.DayFirst ? "day" : "month";
        var contradicted = context.Request.DateOrder is null
            ? "the dates before it"
            : context.NameOf(RequestSetting.DateOrder);
        return Unclear(
            row,
            column,
            $"has its {firstPart} first, against {contradicted}. Write all dates in one way, best as 2027-01-31."
        );
    }

    public InputException OtherZone(int row, int column) =>
        Unclear(row, column, "is in another time zone than the dates before it. Write all in the shop's local time.");

    public InputException OwnZone(int row, int column) =>
        Unclear(row, column, "has a time zone of its own. Write it in the shop's local time, with no zone.");

    private InputException Unclear(int row, int column, string finding) =>
        new(InputDiagnostics.UnclearDate, $"{table.QuotedTextAt(row, column)} {finding}", table.Locate(row, column));
}
