using System.Globalization;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace FlowShop.Plugins.Formats;

/// <summary>Writes a workbook's values as texts, so that sheets and text tables are read alike from there on.</summary>
internal static partial class WorkbookValues
{
    /// <summary>The first year of the calendar that Excel for the Mac used. The usual one begins in 1900.</summary>
    private const int MacEpochYear = 1904;

    /// <summary>The text of a value in the reader's current row; null for an empty cell.</summary>
    public static string? ToText(object? value, IExcelDataReader reader, int column) =>
        value switch
        {
            null => null,

            // A spreadsheet shows 15 digits. Those after them are the noise of binary arithmetic.
            double number => number.ToString("G15", CultureInfo.InvariantCulture),
            TimeSpan duration => FormatDuration(duration),
            DateTime date => FormatDate(date, CodesOf(reader.GetNumberFormatString(column))),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    /// <summary>
    /// A number format without its literal texts and its brackets, such as [$-x-systime] and [Yellow].
    /// </summary>
    private static string CodesOf(string? cellFormat) => TextOrBrackets().Replace(cellFormat ?? "", "");

    private static string FormatDate(DateTime date, ReadOnlySpan<char> cellFormat)
    {
        // A cell that shows only a time, such as 1:15, is a duration. It arrives as a date early in the calendar.
        var showsDate = cellFormat.ContainsAny("dyDY");
        if (!showsDate && date.Year <= MacEpochYear)
        {
            return FormatDuration(date - EpochOf(date));
        }

        var hasTime = date.TimeOfDay != TimeSpan.Zero || cellFormat.ContainsAny("hH");
        var format = hasTime ? "yyyy-MM-dd HH:mm:ss" : "yyyy-MM-dd";

        // The format cuts off parts of a second, so adding half a second rounds to the nearest.
        return date.AddMilliseconds(500).ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>The date that a duration is counted from, when ExcelDataReader gives the duration as a date.</summary>
    /// <remarks>It depends on whether the calendar begins in 1900 or in 1904, which the given date shows.</remarks>
    private static DateTime EpochOf(DateTime date)
    {
        if (date.Year == MacEpochYear)
        {
            return new DateTime(MacEpochYear, 1, 1);
        }

        // Day 0 is the day before the calendar's first. An earlier date was counted from one day sooner.
        var dayZero = new DateTime(1899, 12, 31);
        return date < dayZero ? dayZero.AddDays(-1) : dayZero;
    }

    private static string FormatDuration(TimeSpan duration)
    {
        var sign = duration < TimeSpan.Zero ? "-" : "";
        var length = TimeSpan.FromMilliseconds(Math.Round(Math.Abs(duration.TotalMilliseconds)));
        var hours = (long)length.TotalHours;
        var seconds = length.Seconds + (length.Milliseconds / 1000m);
        return string.Create(CultureInfo.InvariantCulture, $"{sign}{hours}:{length.Minutes:00}:{seconds:00.###}");
    }

    [GeneratedRegex(@"\\.|""[^""]*""|\[[^\]]*\]")]
    private static partial Regex TextOrBrackets();
}
