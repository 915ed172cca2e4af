using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>Reads days of the week, such as "Mon-Fri" or "lundi à vendredi".</summary>
/// <remarks>
/// "Di" is Tuesday in German and Sunday in French. So a name is read in the languages that fit the whole table, and
/// only if those agree.
/// </remarks>
internal sealed partial class Weekdays
{
    private const int ShortestName = 2;

    /// <summary>For each language, the spellings of the days from Monday on.</summary>
    private static readonly string[][] AllLanguages =
    [
        "mondays tuesdays wednesdays/weds thursdays fridays saturdays sundays".Split(' '),
        "montags dienstags mittwochs donnerstags freitags samstags/sonnabend sonntags".Split(' '),
        "lundi mardi mercredi jeudi vendredi samedi dimanche".Split(' '),
        "lunes martes miércoles/miercoles jueves viernes sábados/sabados domingos".Split(' '),
        "lunedì/lunedi martedì/martedi mercoledì/mercoledi giovedì/giovedi venerdì/venerdi sabato domenica".Split(' '),
        "segunda terça/terca quarta quinta sexta sábado/sabado domingo".Split(' '),
        "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag".Split(' '),
    ];

    private readonly string[][] _languages;

    /// <param name="texts">All texts of the table that may be days.</param>
    public Weekdays(IEnumerable<string> texts)
    {
        var names = texts.Distinct().Where(AreWeekdays).SelectMany(NamesIn).Distinct().ToList();
        var fitting = Array.FindAll(AllLanguages, language => names.TrueForAll(name => DayIn(language, name) != null));
        _languages = fitting.Length > 0 ? fitting : AllLanguages;
    }

    /// <summary>Whether a text is days of the week in any language.</summary>
    public static bool AreWeekdays(string text) =>
        Array.Exists(AllLanguages, language => ParseIn(language, text) is not null);

    /// <summary>The days; null if the text is none, or can be read in two ways.</summary>
    public CalendarDays? Parse(string text)
    {
        var readings = _languages.Select(language => ParseIn(language, text)).OfType<CalendarDays>().Distinct();
        return readings.ToList() is [var only] ? only : null;
    }

    private static CalendarDays? ParseIn(string[] language, string text)
    {
        if (OfPhrase(text.ToLowerInvariant()) is { } days)
        {
            return days;
        }

        // A name that the language lacks becomes a mark that nothing reads.
        var english = Name().Replace(WithPlainMarks(text), name => DayIn(language, name.Value)?.ToString() ?? "?");
        return CalendarDays.Parse(english) is { First: null } weekly ? weekly : null;
    }

    private static CalendarDays? OfPhrase(string text) =>
        text switch
        {
            "daily" or "all" or "every day" or "everyday" or "all days" or "täglich" or "alle" => CalendarDays.Daily,
            "tous les jours" or "todos los días" or "tutti i giorni" or "dagelijks" => CalendarDays.Daily,
            "weekdays" or "weekday" or "m-f" or "wochentags" or "werkdagen" => CalendarDays.Parse("Mon-Fri"),
            "weekend" or "weekends" or "week-end" or "wochenende" or "fin de semana" => CalendarDays.Parse("Sat-Sun"),
            _ => null,
        };

    private static IEnumerable<string> NamesIn(string text) =>
        OfPhrase(text.ToLowerInvariant()) is null
            ? Name().Matches(WithPlainMarks(text)).Select(name => name.Value)
            : [];

    private static string WithPlainMarks(string text)
    {
        var names = text.ToLowerInvariant().Replace("-feira", "", StringComparison.Ordinal);
        var withRanges = RangeWord().Replace(names, "-");
        return ListMark().Replace(withRanges, ",").Replace(".", "", StringComparison.Ordinal);
    }

    /// <summary>The one day whose name begins so.</summary>
    private static DayOfWeek? DayIn(string[] language, string name)
    {
        var days = language.Index().Where(day => day.Item.Split('/').Any(BeginsSo)).ToList();
        return days is [var only] ? (DayOfWeek)((only.Index + 1) % language.Length) : null;

        // "So" is Sunday, although "Sonnabend" begins so too.
        bool BeginsSo(string spelling) =>
            name.Length >= ShortestName
            && spelling.StartsWith(name, StringComparison.Ordinal)
            && (spelling != "sonnabend" || name == spelling);
    }

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Name();

    [GeneratedRegex(@"\s+(?:to|through|thru|until|bis|à|au|a|al|até|t/m|tot)\s+|\.\.+")]
    private static partial Regex RangeWord();

    [GeneratedRegex(@"\s+(?:and|und|et|y|e|en)\s+|[/&|\r\n]")]
    private static partial Regex ListMark();
}
