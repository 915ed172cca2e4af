namespace FlowShop.Plugins.Formats;

/// <summary>Tells what stands between a text table's cells.</summary>
/// <remarks>
/// The first lines are split at each candidate, and the one that leaves the most numbers wins. Split at semicolons,
/// "Gear;12;7" leaves two numbers. Split at commas, it leaves none.
/// </remarks>
internal static class Separators
{
    /// <summary>Stands for any stretch of spaces and tabs.</summary>
    public const string Spaces = " ";

    private const int MostSampledLines = 60;
    private const int MostSampledLineLength = 500;

    /// <summary>
    /// Splitting at spaces also finds numbers inside names, as in "Order 7". So spaces win only if they leave more than
    /// this many times as many numbers as the best other separator.
    /// </summary>
    private const int LeadNeededBySpaces = 3;

    /// <summary>The separators other than spaces.</summary>
    public static IReadOnlyList<string> Marks { get; } = ["\t", ";", "|", ","];

    /// <summary>The separator of a table, judged from the start of its text.</summary>
    /// <returns>Null if no separator leaves a number, or if the text seems to be a binary file.</returns>
    public static string? Find(string start)
    {
        if (Declared(start) is { } declared)
        {
            return declared;
        }

        // The earlier one wins a tie. The comma comes late, because decimal commas can give it as many numbers as the
        // true separator has.
        string[] candidates = [.. Marks, Spaces];
        var lines = SampleLines(start);
        string? best = null;
        var bestCount = 0;
        foreach (var separator in candidates)
        {
            var count = CountNumbers(lines, separator);
            var countToBeat = separator == Spaces ? LeadNeededBySpaces * bestCount : bestCount;
            if (count > countToBeat)
            {
                best = separator;
                bestCount = count;
            }
        }

        // A binary file may have digits between spaces by chance.
        var isBinary = best == Spaces && start.Contains("\0\0", StringComparison.Ordinal);
        if (isBinary)
        {
            return null;
        }

        // Above very long headings, the only number in sight may be that of a title such as "Week 4 plan".
        return best == Spaces ? MarkOfLongHeadings(lines[^1]) ?? best : best;
    }

    /// <summary>
    /// The separator of a table with no numbers, such as a list of orders: one that its rows all have.
    /// </summary>
    public static string? FindAmongTexts(string start)
    {
        var lines = SampleLines(start).TakeLast(2).ToList();
        if (lines.Count == 0 || start.Contains('\0', StringComparison.Ordinal))
        {
            return null;
        }

        // Very long headings fill the start, so that no row of numbers is in sight.
        var ofAllRows = lines.Count < 2 ? null : Marks.FirstOrDefault(IsInEveryLine);
        return ofAllRows ?? MarkOfLongHeadings(lines[^1]);

        bool IsInEveryLine(string mark) => lines.TrueForAll(line => line.Contains(mark, StringComparison.Ordinal));
    }

    /// <summary>The commonest mark in a list of dates and times, whose spaces separate nothing.</summary>
    public static string FindInList(string start)
    {
        // Every second part between quotation marks is the inside of a cell.
        var outsideQuotes = string.Concat(start.Split('"').Where((_, index) => index % 2 == 0));
        return Declared(start) ?? Marks.MaxBy(mark => outsideQuotes.AsSpan().Count(mark))!;
    }

    /// <summary>The separator in a first line such as <c>sep=;</c>, which Excel knows; null if there is none.</summary>
    public static string? Declared(string start)
    {
        if (start is not ['s', 'e', 'p', '=', var separator, '\r' or '\n', ..])
        {
            return null;
        }

        return separator is '"' or '\r' or '\n' or ' ' ? null : separator.ToString();
    }

    /// <summary>The separator of a line that has many names and no numbers; null for any other line.</summary>
    private static string? MarkOfLongHeadings(string line)
    {
        const int LeastNames = 15;
        var isLongText = line.Length == MostSampledLineLength && CountNumbers([line], Spaces) <= 1;
        return isLongText ? Marks.FirstOrDefault(mark => line.AsSpan().Count(mark) >= LeastNames) : null;
    }

    private static List<string> SampleLines(string start)
    {
        // Split puts the rest of the text into its last part, so one extra part is asked for and then dropped.
        var parts = start.Split(['\r', '\n'], MostSampledLines + 1, StringSplitOptions.RemoveEmptyEntries);
        return [.. parts.Take(MostSampledLines).Select(line => line[..Math.Min(line.Length, MostSampledLineLength)])];
    }

    private static int CountNumbers(List<string> lines, string separator)
    {
        var count = 0;
        foreach (var line in lines)
        {
            if (separator == Spaces || line.Contains(separator, StringComparison.Ordinal))
            {
                count += line.Split(separator).Count(IsNumber);
            }
        }

        return count;
    }

    private static bool IsNumber(string cell)
    {
        var text = cell.AsSpan().Trim().Trim('"').Trim();
        if (text.IsEmpty || char.IsLetter(text[0]))
        {
            return false;
        }

        return Cell.SimpleOrEmpty(text, isStoredNumber: false).IsSimple
            || ParsedText.Of(text.ToString()).Kind is CellKind.Number or CellKind.Duration;
    }
}
