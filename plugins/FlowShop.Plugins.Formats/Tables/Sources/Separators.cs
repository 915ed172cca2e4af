namespace FlowShop.Plugins.Formats;

/// <summary>Tells what stands between a text table's cells: the separator that leaves the most numbers.</summary>
internal static class Separators
{
    /// <summary>Stands for any stretch of spaces and tabs.</summary>
    public const string Spaces = " ";

    private const int MostSampledLines = 60;
    private const int MostSampledLineLength = 500;

    /// <summary>
    /// Names have spaces and numbers too, as in "Order 7". So spaces win only with more than this many times the
    /// numbers of any other separator.
    /// </summary>
    private const int LeadNeededBySpaces = 3;

    /// <summary>The separator of the table that begins with a text; null if none leaves a number.</summary>
    public static string? Find(string start)
    {
        if (Declared(start) is { } declared)
        {
            return declared;
        }

        // The earlier one wins a tie. The comma comes late, because decimal commas can give it as many numbers as the
        // true separator has.
        string[] candidates = ["\t", ";", "|", ",", Spaces];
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
        return isBinary ? null : best;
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

    private static List<string> SampleLines(string start)
    {
        // The one part more takes the rest of the text.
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
