using System.Globalization;

namespace FlowShop.Cli;

/// <summary>Puts counts, lists, values and durations into words.</summary>
internal static class Phrases
{
    /// <summary>For example "1 job" or "3 jobs".</summary>
    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>Lists items with commas. A long list shows its first items, an ellipsis and its last.</summary>
    /// <param name="items">What to list.</param>
    /// <param name="mostEntries">The most entries to show. The ellipsis counts as one.</param>
    public static string ShortList(IReadOnlyList<string> items, int mostEntries = 8)
    {
        if (items.Count <= mostEntries)
        {
            return string.Join(", ", items);
        }

        var firstItems = string.Join(", ", items.Take(mostEntries - 2));
        return $"{firstItems}, …, {items[^1]}";
    }

    /// <summary>For example "no job" or "2 jobs: A, B".</summary>
    public static string Jobs(IReadOnlyList<string> jobs) =>
        jobs.Count == 0 ? "no job" : $"{Count(jobs.Count, "job")}: {ShortList(jobs)}";

    /// <summary>The value of an option, or of a detail of a result. A list shows only its length.</summary>
    public static string? Value(object? value) =>
        value switch
        {
            true => "true",
            false => "false",
            IReadOnlyList<object?> list => $"{list.Count}",
            double number => number.ToString("G10", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    /// <summary>The name of a unit of time, such as "minutes".</summary>
    public static string Unit(TimeSpan unit) =>
        unit.Ticks switch
        {
            TimeSpan.TicksPerSecond => "seconds",
            TimeSpan.TicksPerMinute => "minutes",
            TimeSpan.TicksPerHour => "hours",
            TimeSpan.TicksPerDay => "days",
            _ => $"units of {unit.TotalSeconds} s",
        };

    /// <summary>A time or a value. One with more than six decimal places is shown to four.</summary>
    /// <remarks>
    /// Forty seconds do not end in minutes, so they are held as 0.66666666, and three times that is shown as 2.
    /// </remarks>
    public static string Amount(decimal amount)
    {
        var shown = decimal.Round(amount, 4);
        var isLeftWhole = decimal.Round(amount, 6) == amount || shown == 0;
        return isLeftWhole ? $"{amount}" : $"{shown:0.####}";
    }

    /// <summary>A rough duration, in a unit that keeps its number small.</summary>
    public static string Duration(TimeSpan time) =>
        time switch
        {
            // From 9.95 on, seconds round to 10 and need no decimal.
            { TotalSeconds: < 9.95 } => $"{time.TotalSeconds:0.#} s",
            { TotalSeconds: < 100 } => $"{time.TotalSeconds:0} s",
            { TotalMinutes: < 100 } => $"{time.TotalMinutes:0.#} min",
            { TotalHours: < 48 } => $"{time.TotalHours:0.#} h",
            _ => $"{time.TotalDays:0.#} days",
        };
}
