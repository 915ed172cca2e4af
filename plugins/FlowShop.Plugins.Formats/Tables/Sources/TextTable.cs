using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace FlowShop.Plugins.Formats;

/// <summary>Reads the cells of CSV, TSV and the like.</summary>
internal static class TextTable
{
    /// <summary>A table of a row for each operation has a few cells in each.</summary>
    public const int MostCellsOfAnOperation = 10;

    public static (Grid Grid, string? Separator) Read(ReaderContext context)
    {
        var start = Encodings.Decode(context.Content.Span, TextInput.QuickLook);
        var separator = Separators.Find(start)
            ?? throw new InputException(
                InputDiagnostics.Empty,
                "The table has no numbers. Give a time for each job and machine."
            );
        var (encoding, grid) = (EncodingOf(context), new Grid(new Location { File = context.Source }));
        if (context.Content.Length > TextInput.QuickLook && separator != Separators.Spaces)
        {
            grid.Reserve(RequireWithinLimit(context, start, separator));
        }

        using var text = new StreamReader(
            AsStream(context.Content),
            encoding,
            detectEncodingFromByteOrderMarks: true,
            1 << 16
        );
        if (separator == Separators.Spaces)
        {
            ReadWords(text, grid, context);
        }
        else
        {
            ReadRecords(text, grid, separator, Separators.Declared(start) is not null, context);
        }

        return (grid, separator);
    }

    public static MemoryStream AsStream(ReadOnlyMemory<byte> content) =>
        MemoryMarshal.TryGetArray(content, out var array)
            ? new(array.Array!, array.Offset, array.Count, writable: false)
            : new(content.ToArray());

    private static Encoding EncodingOf(ReaderContext context)
    {
        if (context.Options.Get<string>("encoding") is not "auto" and var name)
        {
            return Encodings.Named(name)
                ?? throw new InputException(
                    InputDiagnostics.UnknownLayout,
                    $"There is no encoding {Requests.Quote(name)}. Use a name such as utf-8, windows-1251, gbk or shift_jis."
                );
        }

        if (Encodings.Unicode(context.Content.Span) is { } unicode)
        {
            return unicode;
        }

        var guess = Encodings.GuessCodePage(context.Content.Span);
        context.ReportDiagnostic(
            InputDiagnostics.Assumed,
            $"The text is not Unicode, and was read as {guess.WebName}. If names look wrong, add --set table.encoding=NAME.",
            new Location { File = context.Source }
        );
        return guess;
    }

    /// <summary>Counts separators and lines, which takes no memory, and returns about how many cells there are. The first rows say how many cells of a row are operations.</summary>
    private static int RequireWithinLimit(ReaderContext context, string start, string separator)
    {
        var bytes = context.Content.Span;
        long lines = Math.Max(bytes.Count((byte)'\n'), bytes.Count((byte)'\r')) + 1,
            cells = bytes.Count((byte)separator[0]) + lines;
        if (cells > context.Request.MaxOperations)
        {
            var rows = start
                .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .SkipLast(1)
                .TakeLast(20)
                .Select(line => line.Split(separator))
                .ToList();
            var numbers = rows.Sum(row => row.Count(cell => cell.AsSpan().Trim(" \"") is [>= '0' and <= '9', ..]));

            // In a narrow table any number but one may be an id or a machine. The count is exact once the table is read.
            var share =
                rows.Count == 0
                    ? 1
                    : (double)(
                        rows.Max(row => row.Length) <= MostCellsOfAnOperation && IsRepeating(rows)
                            ? rows.Count
                            : numbers - rows.Count(row => row[0] is [>= '0' and <= '9', ..])
                    ) / rows.Sum(row => row.Length);
            Requests.RequireWithinLimit(context, (long)(0.98 * share * cells));
        }

        return (int)
            Math.Min(Math.Min(cells, bytes.Length / 2), 4 * Math.Min(context.Request.MaxOperations, int.MaxValue / 8));
    }

    private static bool IsRepeating(List<string[]> rows) =>
        rows.Select(row => row[0]).Distinct().Count() < rows.Count
        || rows.Select(row => row.ElementAtOrDefault(1)).Distinct().Count() <= rows.Count / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ReadRecords(
        TextReader text,
        Grid grid,
        string separator,
        bool skipsFirst,
        ReaderContext context
    )
    {
        var format = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
            BufferSize = 1 << 16,
        };
        using var parser = new CsvParser(text, format, leaveOpen: true);
        for (var (number, line) = (skipsFirst ? 0 : 1, 1); parser.Read(); number++, line = parser.RawRow + 1)
        {
            for (var index = 0; index < parser.Count && number > 0; index++)
            {
                var field = parser[index];
                if (field.Length > 3 && field.AsSpan().ContainsAny('\n', '\r') && SwallowsRows(field, separator))
                {
                    throw new InputException(
                        InputDiagnostics.InvalidValue,
                        $"The cell {Requests.Quote(field)} runs on over the next rows, because its double quote is not closed. Close it or remove it.",
                        new Location { File = context.Source, Line = line }
                    );
                }

                grid.Add(field);
            }

            EndRow(grid, number, line, context);
        }
    }

    private static bool SwallowsRows(string field, string separator) =>
        field.Split(separator).Skip(1).Count(part => part.AsSpan().Trim() is [>= '0' and <= '9', ..]) >= 2;

    private static void ReadWords(TextReader text, Grid grid, ReaderContext context)
    {
        for (var number = 1; text.ReadLine() is { } line; number++)
        {
            foreach (var word in line.AsSpan().SplitAny(" \t"))
            {
                if (line.AsSpan(word) is [_, ..] cell && !line.StartsWith('#'))
                {
                    grid.Add(cell);
                }
            }

            EndRow(grid, number, number, context);
        }
    }

    private static void EndRow(Grid grid, int number, int line, ReaderContext context)
    {
        grid.EndRow(number, line);
        context.CancellationToken.ThrowIfCancellationRequested();
        Requests.RequireWithinLimit(context, (grid.CellCount / MostCellsOfAnOperation) - 1000);
    }
}
