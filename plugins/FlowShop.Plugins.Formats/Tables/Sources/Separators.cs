namespace FlowShop.Plugins.Formats;

/// <summary>Tells what stands between a text table's cells: whatever leaves most of them numbers.</summary>
internal static class Separators
{
    public const string Spaces = " ";

    private const int MostLines = 60;
    private const int MostLetters = 500;

    /// <summary>Null if nothing gives a number.</summary>
    public static string? Find(string start)
    {
        if (Declared(start) is { } declared)
        {
            return declared;
        }

        var lines = start
            .Split(['\r', '\n'], MostLines + 1, StringSplitOptions.RemoveEmptyEntries)
            .Take(MostLines)
            .Select(line => line[..Math.Min(line.Length, MostLetters)])
            .ToList();
        var (best, most) = ((string?)null, 0);

        // Where decimals follow commas, a comma leaves as many numbers as the true separator only by chance, so it comes after the others.
        foreach (var separator in (string[])["\t", ";", "|", ",", Spaces])
        {
            var count = 0;
            foreach (var line in lines)
            {
                count +=
                    separator == Spaces || line.Contains(separator, StringComparison.Ordinal)
                        ? CountNumbers(line, separator)
                        : 0;
            }

            // Names have spaces and numbers too, as in "Order 7", so spaces must do far better.
            (best, most) = count > (separator == Spaces ? 3 * most : most) ? (separator, count) : (best, most);
        }

        return start.Contains("\0\0", StringComparison.Ordinal) && best == Spaces ? null : best;
    }

    /// <summary>The separator in Excel's first line <c>sep=;</c>.</summary>
    public static string? Declared(string start) =>
        start is ['s', 'e', 'p', '=', not ('"' or '\r' or '\n' or ' '), '\r' or '\n', ..] ? start[4..5] : null;

    private static int CountNumbers(string line, string separator)
    {
        var count = 0;
        foreach (var cell in line.Split(separator))
        {
            var text = cell.AsSpan().Trim().Trim('"').Trim();
            count +=
                Cell.TrySimple(text, false).IsSimple
                || (
                    !text.IsEmpty
                    && !char.IsLetter(text[0])
                    && Spelt.Of(text.ToString()).Kind is Kind.Number or Kind.Duration
                )
                    ? 1
                    : 0;
        }

        return count;
    }
}
