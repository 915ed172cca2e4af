namespace FlowShop.Plugins.Formats;

/// <summary>The words of dates, in English, German, French, Spanish, Italian, Portuguese and Dutch.</summary>
/// <remarks>All are in lower case, and so must be the words that are asked about.</remarks>
internal static class CalendarWords
{
    /// <summary>How the names of each month begin, from January on.</summary>
    private static readonly string[][] MonthPrefixes =
    [
        ["jan", "jän", "ene", "gen"],
        ["feb", "fév", "fev"],
        ["mar", "mär", "mrz", "maa", "mrt"],
        ["apr", "avr", "abr"],
        ["may", "mai", "mag", "mei"],
        ["jun", "juin", "giu"],
        ["jul", "juil", "lug"],
        ["aug", "aoû", "aou", "ago"],
        ["sep", "set"],
        ["oct", "okt", "ott", "out"],
        ["nov"],
        ["dec", "dez", "déc", "dic"],
    ];

    private static readonly string[] WeekdayPrefixes =
    [
        .. "mon tue wed thu fri sat sun die mit don fre sam son lun mer jeu ven dim".Split(' '),
        .. "mié mie jue vie sáb sab dom gio seg ter qua qui sex din woe vri zat zon".Split(' '),
    ];

    /// <summary>Whole words that change nothing about a date, such as the "th" of "16th".</summary>
    private static readonly string[] Fillers =
    [
        .. "t h st nd rd th er of at the uhr um den le à a de del las il alle às om uur".Split(' '),
        .. "mo di mi do fr sa so 年 月 日 년 월 일".Split(' '),
    ];

    /// <summary>The month that a word names, from 1; null if it names none.</summary>
    public static int? MonthOf(string word)
    {
        var index = Array.FindIndex(MonthPrefixes, prefixes => StartsWithAny(word, prefixes));
        return index >= 0 ? index + 1 : null;
    }

    /// <summary>Whether a word is a month, a weekday or a filler.</summary>
    public static bool IsKnown(string word) =>
        MonthOf(word) is not null || Fillers.Contains(word) || StartsWithAny(word, WeekdayPrefixes);

    private static bool StartsWithAny(string word, string[] prefixes) =>
        prefixes.Any(prefix => word.StartsWith(prefix, StringComparison.Ordinal));
}
