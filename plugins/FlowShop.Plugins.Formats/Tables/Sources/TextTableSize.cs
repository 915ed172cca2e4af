namespace FlowShop.Plugins.Formats;

/// <summary>Estimates a large text table's size from its separators and line ends, which takes no memory.</summary>
internal static class TextTableSize
{
    private const int SampledRows = 20;

    /// <summary>Lowers the estimate a little, so that no table within the limit is refused.</summary>
    private const double SafetyFactor = 0.98;

    /// <summary>A filled cell and its separator take at least this.</summary>
    private const int LeastBytesPerCell = 2;

    // Bounds on the room that is reserved ahead, since a text of mostly separators would ask for far too much.
    private const int MostReservedCellsPerOperation = 4;
    private const int MostReservedOperations = int.MaxValue / 8;

    /// <summary>Refuses a table that is clearly past the limit on operations.</summary>
    /// <param name="context">The reader's context.</param>
    /// <param name="start">The start of the text.</param>
    /// <param name="separator">What stands between the cells.</param>
    /// <returns>How many cells to reserve room for.</returns>
    public static int RequireWithinLimit(ReaderContext context, string start, string separator)
    {
        var bytes = context.Content.Span;
        long lines = Math.Max(bytes.Count((byte)'\n'), bytes.Count((byte)'\r')) + 1;
        var cells = bytes.Count((byte)separator[0]) + lines;

        var limit = context.Request.MaxOperations;
        if (cells > limit)
        {
            var share = ShareOfOperations(SampleRows(start, separator));
            InputLimits.CheckOperations(context, (long)(SafetyFactor * share * cells));
        }

        var mostFilledCells = Math.Min(cells, bytes.Length / LeastBytesPerCell);
        var mostReservedCells = MostReservedCellsPerOperation * Math.Min(limit, MostReservedOperations);
        return (int)Math.Min(mostFilledCells, mostReservedCells);
    }

    /// <summary>Samples the last whole rows in the text's start, since they are far from titles and headings.</summary>
    private static List<string[]> SampleRows(string start, string separator)
    {
        var lines = start.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var wholeLines = lines.SkipLast(1);
        return [.. wholeLines.TakeLast(SampledRows).Select(line => line.Split(separator))];
    }

    /// <summary>What part of the cells of some rows are the times of operations.</summary>
    private static double ShareOfOperations(List<string[]> rows)
    {
        if (rows.Count == 0)
        {
            return 1;
        }

        var operations = MayHaveOneOperationEach(rows) ? rows.Count : CountTimes(rows);
        return (double)operations / rows.Sum(row => row.Length);
    }

    /// <summary>Whether each row may be a single operation, such as "Gear,Cut,12".</summary>
    /// <remarks>Such rows are short, and repeat a job or a machine in one of their first two cells.</remarks>
    private static bool MayHaveOneOperationEach(List<string[]> rows)
    {
        if (rows.Max(row => row.Length) > CellLimit.MostCellsPerOperation)
        {
            return false;
        }

        var differentFirstCells = rows.DistinctBy(row => row[0]).Count();
        var differentSecondCells = rows.DistinctBy(row => row.ElementAtOrDefault(1)).Count();
        return differentFirstCells < rows.Count || differentSecondCells <= rows.Count / 2;
    }

    /// <summary>Counts the numbers, less those in the first column, which may be ids.</summary>
    private static int CountTimes(List<string[]> rows)
    {
        var numbers = rows.Sum(row => row.Count(cell => StartsWithDigit(cell.AsSpan().Trim(" \""))));
        var ids = rows.Count(row => StartsWithDigit(row[0]));
        return numbers - ids;
    }

    private static bool StartsWithDigit(ReadOnlySpan<char> text) => !text.IsEmpty && char.IsAsciiDigit(text[0]);
}
