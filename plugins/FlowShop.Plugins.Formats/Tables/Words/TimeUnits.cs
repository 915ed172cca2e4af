namespace FlowShop.Plugins.Formats;

/// <summary>Finds units of time in a table's texts, and converts between them. A unit is the length of a 1.</summary>
internal static class TimeUnits
{
    /// <summary>The unit of every duration such as 1:30, and of a shop on the calendar that gives no other.</summary>
    public static TimeSpan Minute => TimeSpan.FromMinutes(1);

    /// <summary>The unit that a text is, such as "min" or "[h]"; null if it is none.</summary>
    public static TimeSpan? Parse(string text)
    {
        var word = text.Trim('(', ')', '[', ']', ' ', '.').ToLowerInvariant();
        var symbol = word switch
        {
            "sec" or "secs" or "sek" or "sekunden" or "secondes" or "segundos" or "secondi" or "сек" or "秒" => "s",
            "mins" or "minuten" or "minutos" or "minuti" or "minuty" or "мин" or "分" or "分钟" => "min",
            "hr" or "hrs" or "std" or "stunden" or "heures" or "horas" or "uren" or "ore" or "godz" => "h",
            "stunde" or "heure" or "hora" or "uur" or "ч" or "час" or "小时" => "h",
            "tage" or "jours" or "días" or "dias" or "giorni" or "dagen" or "天" => "d",
            _ => word,
        };
        return Clock.ParseUnit(symbol);
    }

    /// <summary>What a message calls a unit that a heading can give.</summary>
    public static string NameOf(TimeSpan unit) =>
        unit.Ticks switch
        {
            TimeSpan.TicksPerSecond => "seconds",
            TimeSpan.TicksPerMinute => "minutes",
            TimeSpan.TicksPerHour => "hours",
            TimeSpan.TicksPerDay => "days",
            _ => $"units of {unit}",
        };

    /// <summary>The unit in the brackets of a heading such as "Dry (h)"; null if there is none.</summary>
    public static TimeSpan? InBrackets(string heading) => Parse(WordSplitter.FirstBracketed(heading));

    /// <summary>The unit that a heading or a title gives, as "Setups in minutes" does.</summary>
    public static TimeSpan? MentionedIn(string title) => MeasureParser.MeasureOf(title).Unit;

    /// <summary>Whether a text fits into a row of units: a unit, or one word such as "unit" or "time".</summary>
    public static bool IsUnitLabel(string text)
    {
        var (measure, subject) = MeasureParser.Parse($"({text.Trim('(', ')', '[', ']')})");
        if (Parse(text) is not null || (subject.Length == 0 && measure != Measure.None))
        {
            return true;
        }

        var words = WordSplitter.WordsOfHeading(text.Trim('(', ')', '[', ']'));
        return words is [var word] && (word is "unit" or "units" || HeadingWords.MeaningOf(word) == Meaning.Time);
    }

    /// <summary>A value in another unit, unrounded. It stays as it is unless both units are known.</summary>
    public static decimal Convert(decimal value, TimeSpan? from, TimeSpan? to)
    {
        if (from is null || to is null || from == to)
        {
            return value;
        }

        // Dividing last keeps a result that does end exact.
        return value * (decimal)from.Value.TotalSeconds / (decimal)to.Value.TotalSeconds;
    }
}
