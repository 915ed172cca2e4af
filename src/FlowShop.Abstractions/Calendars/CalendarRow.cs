using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowShop;

/// <summary>Some hours of some days in which machines are open, as in a shift, or closed, as in a break.</summary>
/// <remarks>
/// A machine's own open rows replace those for all machines. With no open row at all it is always open. Closed rows
/// always win.
/// </remarks>
/// <param name="Days">The days on which the hours begin.</param>
/// <param name="From">When they begin.</param>
/// <param name="To">When they end. If that is not later, it is on the next day; so 0:00 to 0:00 is a whole day.</param>
public sealed partial record CalendarRow(CalendarDays Days, TimeOnly From = default, TimeOnly To = default)
{
    /// <summary>The machine's name; null for all machines.</summary>
    public string? Machine { get; init; }

    /// <summary>Whether the hours are closed, and not open.</summary>
    public bool IsClosed { get; init; }

    /// <summary>
    /// Reads open hours such as <c>Mon-Fri 06:00-14:00</c>. Either the days or the hours may be left out.
    /// </summary>
    /// <returns>Null for any other text.</returns>
    public static CalendarRow? Parse(string? text)
    {
        if (DaysAndHours().Match(text?.Trim() ?? "") is not { Success: true } match)
        {
            return CalendarDays.Parse(text) is { } wholeDays ? new CalendarRow(wholeDays) : null;
        }

        var days = match.Groups["days"].Success ? CalendarDays.Parse(match.Groups["days"].Value) : CalendarDays.Daily;
        var from = ParseTime(match.Groups["from"].Value);
        var to = ParseTime(match.Groups["to"].Value);
        return days is null || from is null || to is null ? null : new CalendarRow(days, from.Value, to.Value);
    }

    /// <summary>
    /// Reads a time of day such as <c>6:00</c>, <c>22:30:15</c> or <c>24:00</c>; null for any other text.
    /// </summary>
    public static TimeOnly? ParseTime(string? text)
    {
        var trimmed = text?.Trim();
        if (trimmed is "24:00" or "24:00:00")
        {
            return TimeOnly.MinValue;
        }

        string[] formats = ["H:mm", "H:mm:ss"];
        return TimeOnly.TryParseExact(trimmed, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time
            : null;
    }

    /// <summary>
    /// The rows that close a machine from one moment to another: one, or up to three for several days.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The end is not after the start.</exception>
    public static IReadOnlyList<CalendarRow> Downtime(string? machine, DateTime from, DateTime to)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(to, from);
        var firstDay = DateOnly.FromDateTime(from);
        var lastDay = DateOnly.FromDateTime(to);
        if (to - from <= TimeSpan.FromDays(1))
        {
            return [Closed(CalendarDays.Dates(firstDay), from, to)];
        }

        List<CalendarRow> rows = [Closed(CalendarDays.Dates(firstDay), from, from.Date)];
        if (lastDay > firstDay.AddDays(1))
        {
            rows.Add(Closed(CalendarDays.Dates(firstDay.AddDays(1), lastDay.AddDays(-1)), to.Date, to.Date));
        }

        if (to > to.Date)
        {
            rows.Add(Closed(CalendarDays.Dates(lastDay), to.Date, to));
        }

        return rows;

        CalendarRow Closed(CalendarDays days, DateTime start, DateTime end) =>
            new(days, TimeOnly.FromDateTime(start), TimeOnly.FromDateTime(end)) { Machine = machine, IsClosed = true };
    }

    /// <summary>Its days and hours, as <see cref="Parse"/> reads them.</summary>
    public override string ToString() =>
        From == default && To == default ? $"{Days}" : $"{Days} {Format(From)}-{Format(To)}";

    private static string Format(TimeOnly time) =>
        time.ToString(time.Second == 0 ? "HH:mm" : "HH:mm:ss", CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?:(?<days>.+?)\s+)?(?<from>[0-9]+:[0-9:]+)\s*[-–—]\s*(?<to>[0-9]+:[0-9:]+)$")]
    private static partial Regex DaysAndHours();
}
