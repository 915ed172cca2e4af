namespace FlowShop.Plugins.Formats;

/// <summary>A date as it was written, which may leave open which number is the day and which the month.</summary>
/// <param name="Year">The year.</param>
/// <param name="First">
/// The day or the month, whichever was written first. If the month is a word, this is the day.
/// </param>
/// <param name="Second">The other of the two.</param>
/// <param name="ShownDateOrder">Which is which; null unless the spelling or a number above 12 shows it.</param>
internal sealed record WrittenDate(int Year, int First, int Second, DateOrder? ShownDateOrder)
{
    public const int LastYear = 9999;
    public const int MonthsInYear = 12;

    /// <summary>What a year of two digits is counted from.</summary>
    public const int Century = 2000;

    public TimeSpan? TimeOfDay { get; init; }

    /// <summary>The time zone as it was written, such as Z or +01:00; empty if there is none.</summary>
    public string Zone { get; init; } = "";

    /// <summary>
    /// Whether it is three numbers with the year last, as 16/03/2027 is. All such dates of a table are read in the same
    /// order of day and month.
    /// </summary>
    public bool HasYearLast { get; init; }

    /// <summary>Whether that last number has two digits, so that the first may be the year instead.</summary>
    public bool HasShortYear { get; init; }

    /// <summary>Whether it can be read as two different days.</summary>
    public bool IsAmbiguous => ShownDateOrder is null && First != Second;

    /// <summary>Whether its year has two digits, and it is near a start only if the first number is the year.</summary>
    /// <remarks>
    /// 27-03-16 is parsed as a day in 2016. With a start in 2027, it more likely means 16 March 2027.
    /// </remarks>
    public bool SeemsToHaveYearFirst(int startYear)
    {
        return HasShortYear && IsNearStart(Century + First) && !IsNearStart(Year);

        bool IsNearStart(int year) => Math.Abs(year - startYear) <= 1;
    }

    /// <summary>The day; null if the calendar has no such day.</summary>
    /// <param name="fallback">How to read the date if it does not show that itself.</param>
    public DateTime? ToDay(DateOrder fallback)
    {
        var isDayFirst = (ShownDateOrder ?? fallback) == DateOrder.DayFirst;
        var day = isDayFirst ? First : Second;
        var month = isDayFirst ? Second : First;

        var monthExists = Year is >= 1 and <= LastYear && month is >= 1 and <= MonthsInYear;
        var dayExists = monthExists && day >= 1 && day <= DateTime.DaysInMonth(Year, month);
        return dayExists ? new DateTime(Year, month, day) : null;
    }
}
