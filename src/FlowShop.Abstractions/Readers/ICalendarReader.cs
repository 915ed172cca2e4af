namespace FlowShop;

/// <summary>A reader that also takes tables of open hours, and reports of progress.</summary>
public interface ICalendarReader : IReader
{
    /// <summary>
    /// Adds the content's open hours, unbroken machines and transport times to
    /// <see cref="CalendarReaderContext.Builder"/>.
    /// </summary>
    /// <remarks>
    /// The content is the <see cref="ReadOptions.CalendarFile"/> if the context's request names one, and otherwise
    /// the shop's own input.
    /// </remarks>
    /// <returns>False if the content has none of these for this reader.</returns>
    /// <exception cref="InputException">The table is bad. Give the place, the value and the remedy.</exception>
    bool AddCalendar(CalendarReaderContext context);

    /// <summary>Returns the operations that have begun; null if the content is not for this reader.</summary>
    /// <remarks>The host checks the names, and whether the times are possible.</remarks>
    /// <exception cref="InputException">The table is bad. Give the place, the value and the remedy.</exception>
    IReadOnlyList<ProgressRow>? ReadProgress(CalendarReaderContext context);
}
