namespace FlowShop.Plugins.Formats;

/// <summary>Finds units of time in a table's texts, and converts between them. A unit is the length of a 1.</summary>
internal static class TimeUnits
{
    /// <summary>A converted value may not end, as a minute in hours does not. It is rounded to these places.</summary>
    private const int ConvertedPlaces = 6;

    /// <summary>The unit of every duration such as 1:30, and of a shop on the calendar that gives no other.</summary>
    public static TimeSpan Minute => TimeSpan.FromMinutes(1);

    public static TimeSpan Second => TimeSpan.FromSeconds(1);

    /// <summary>The unit that a text is, such as "min" or "[h]"; null if it is none.</summary>
    public static TimeSpan? Parse(string text)
    {
        var word = text.Trim('(', ')', '[', ']', ' ', '.').ToLowerInvariant();
        var symbol = word switch
        {
            "sec" or "secs" or "sek" or "sekunden" or "secondes" or "segundos" or "secondi" => "s",
            "mins" or "minuten" or "minutos" or "minuti" => "min",
            "hr" or "hrs" or "std" or "stunden" or "heures" or "horas" or "uren" => "h",
            "tage" or "jours" or "días" or "dias" or "giorni" or "dagen" => "d",
            _ => word,
        };
        return Clock.ParseUnit(symbol);
    }

    /// <summary>The unit in the brackets of a heading such as "Dry (h)"; null if there is none.</summary>
    public static TimeSpan? InBrackets(string heading) => Parse(WordSplitter.FirstBracketed(heading));

    /// <summary>The unit in brackets, or else among the words of a title such as "Setups in minutes".</summary>
    public static TimeSpan? MentionedIn(string title)
    {
        if (InBrackets(title) is { } bracketed)
        {
            return bracketed;
        }

        var previousWord = "";
        foreach (var word in WordSplitter.AllWords(title))
        {
            // A single letter is often a name, as in "Line D", so it counts only after "in".
            var mayBeUnit = word.Length > 1 || previousWord == "in";
            if (mayBeUnit && Parse(word) is { } unit)
            {
                return unit;
            }

            previousWord = word;
        }

        return null;
    }

    /// <summary>Whether a text fits into a row of units: a unit, or one word such as "unit" or "time".</summary>
    public static bool IsUnitLabel(string text)
    {
        if (Parse(text) is not null)
        {
            return true;
        }

        var words = WordSplitter.WordsOfHeading(text.Trim('(', ')', '[', ']'));
        return words is [var word] && (word is "unit" or "units" || HeadingWords.MeaningOf(word) == Meaning.Time);
    }

    /// <summary>A value in another unit. It stays as it is unless both units are known.</summary>
    public static decimal Convert(decimal value, TimeSpan? from, TimeSpan? to)
    {
        if (from is null || to is null || from == to)
        {
            return value;
        }

        var factor = (decimal)from.Value.Ticks / to.Value.Ticks;
        return decimal.Round(value * factor, ConvertedPlaces);
    }

    /// <summary>The one unit that some cells of a row give; null if they give none.</summary>
    /// <param name="table">The table.</param>
    /// <param name="row">The row of headings or of units.</param>
    /// <param name="columns">The columns of times.</param>
    /// <param name="unitOf">Finds the unit in a cell's text.</param>
    /// <exception cref="InputException">Two cells give different units.</exception>
    public static TimeSpan? RequireOne(Table table, int row, IEnumerable<int> columns, Func<string, TimeSpan?> unitOf)
    {
        TimeSpan? firstUnit = null;
        var firstText = "";
        foreach (var column in columns)
        {
            var text = table.TextAt(row, column);
            var unit = unitOf(text);
            if (unit is null || unit == firstUnit)
            {
                continue;
            }

            if (firstUnit is not null)
            {
                throw new InputException(
                    InputDiagnostics.InvalidValue,
                    $"{Quoting.Quote(firstText)} and {Quoting.Quote(text)} are in different units. "
                        + "Convert the times to one.",
                    table.Locate(row, column)
                );
            }

            firstUnit = unit;
            firstText = text;
        }

        return firstUnit;
    }
}
