namespace FlowShop.Plugins.Formats;

/// <summary>The start of a large input, which is parsed first to learn whether the whole is past a limit.</summary>
internal static class Preview
{
    /// <summary>This holds the names across a matrix of the most jobs whose setups fit the default limit.</summary>
    public const int TextBytes = 128 * 1024;

    /// <summary>About this many lines show what a table's rows are.</summary>
    public const int MostLinesOfJobs = 500;

    /// <summary>
    /// A cell of a workbook takes some thirty bytes, and the names of the jobs are rows of their own.
    /// </summary>
    public const int SheetBytes = 1024 * 1024;

    /// <summary>A smaller input is parsed whole about as soon.</summary>
    public static bool IsWorthIt(ReaderContext context)
    {
        var content = context.Content.Span;
        return Workbook.IsWorkbook(content) ? XlsxArchive.HasLargeSheet(context) : content.Length > 2 * TextBytes;
    }

    /// <summary>How many lines of a text have a digit. Others are blank, or notes.</summary>
    public static long CountLinesWithDigits(ReadOnlySpan<byte> text)
    {
        long count = 0;
        var rest = text;
        while (rest.IndexOfAnyInRange((byte)'0', (byte)'9') is >= 0 and var digit)
        {
            count++;
            var lineEnd = rest[digit..].IndexOfAny((byte)'\n', (byte)'\r');
            rest = lineEnd < 0 ? [] : rest[(digit + lineEnd)..];
        }

        return count;
    }
}
