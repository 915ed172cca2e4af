using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>Reads the dates of one list, which must agree on whether the day or the month comes first.</summary>
internal sealed partial class ListDates
{
    private readonly CalendarReaderContext _context;
    private readonly DateOrder? _order;

    /// <param name="context">The reader's context.</param>
    /// <param name="texts">All texts of the list that may be dates.</param>
    public ListDates(CalendarReaderContext context, IEnumerable<string> texts)
    {
        _context = context;
        var shown = texts.Distinct().SelectMany(DatesIn).Where(date => date.HasYearLast);
        _order = context.Request.DateOrder
            ?? shown.Select(date => date.ShownDateOrder).FirstOrDefault(order => order is not null);
    }

    /// <summary>The date in a text, or the first and the last of a range; none for any other text.</summary>
    public static List<WrittenDate> DatesIn(string text)
    {
        if (DateParser.Parse(text) is { } date)
        {
            return [date];
        }

        foreach (Match mark in RangeMark().Matches(text))
        {
            var first = DateParser.Parse(text[..mark.Index].Trim());
            if (first is not null && DateParser.Parse(text[(mark.Index + mark.Length)..].Trim()) is { } last)
            {
                return [first, last];
            }
        }

        return [];
    }

    /// <summary>The shop's clock, for a cell that means nothing without one.</summary>
    public Clock RequireClock(ListCell cell) =>
        _context.Instance.Clock
        ?? throw cell.Fault(
            "needs to know when the plan begins. "
                + $"Add {_context.SettingNames.Name(RequestSetting.Start, "2027-01-04T06:00")}, "
                + "with your own date and time."
        );

    /// <summary>The day of a date that stands in a cell.</summary>
    /// <exception cref="InputException">It cannot be told for sure.</exception>
    public DateTime DayOf(WrittenDate date, ListCell cell)
    {
        var names = _context.SettingNames;
        if (date.SeemsToHaveYearFirst(RequireClock(cell).Start.Year))
        {
            throw cell.Fault($"would be in {date.Year}. Write the year first and in full, as in 2027-01-31.");
        }

        if (date.Zone.Length > 0)
        {
            throw cell.Fault("has a time zone of its own. Write it in the shop's local time, with no zone.");
        }

        if (date.IsAmbiguous && _order is null)
        {
            var dayFirst = names.Name(RequestSetting.DateOrder, DateOrder.DayFirst);
            var monthFirst = names.Name(RequestSetting.DateOrder, DateOrder.MonthFirst);
            throw cell.Fault($"may have its day or its month first. Which is meant? Add {dayFirst} or {monthFirst}.");
        }

        if (date is { HasYearLast: true, ShownDateOrder: { } shown } && shown != _order)
        {
            throw cell.Fault(
                $"has its day and month in another order than the other dates, or than "
                    + $"{names.Name(RequestSetting.DateOrder)} says. Write all dates in one way, best as 2027-01-31."
            );
        }

        // Planning systems write the last day that there is for "no end". A row needs a day after its own.
        var day = date.ToDay(_order ?? DateOrder.DayFirst)!.Value;
        return day == DateTime.MaxValue.Date ? day.AddDays(-1) : day;
    }

    [GeneratedRegex(
        @"\.\.\.?|--|[-–—/]|\s(?:to|until|till|through|bis|au|al|a|até|t/m|tot)\s",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex RangeMark();
}
