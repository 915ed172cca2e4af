using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace FlowShop.Plugins.Formats;

/// <summary>Parses the cells of CSV, TSV and the like.</summary>
internal static class TextTable
{
    private const int BufferSize = 1 << 16;

    /// <summary>
    /// A cell that has swallowed rows holds at least two separators and two digits. Testing for this length first
    /// spares most cells a closer look.
    /// </summary>
    private const int LeastSwallowingLength = 4;

    /// <summary>The input's cells, which are parsed only in the first call on that input.</summary>
    public static ParsedTable Read(ReaderContext context) => context.ParseOnce(() => Parse(context, context.Content));

    /// <summary>The cells of the whole lines at the start of a large input, or of a part of its first line.</summary>
    public static ParsedTable ReadStart(ReaderContext context, int mostLines = int.MaxValue)
    {
        var start = context.Content[..Preview.TextBytes];
        var lineCount = start.Span.Count((byte)'\n');
        start = lineCount > mostLines ? start[..(int)((long)start.Length * mostLines / lineCount)] : start;

        var lastLineEnd = start.Span.LastIndexOfAny((byte)'\n', (byte)'\r');
        return Parse(context, lastLineEnd > 0 ? start[..lastLineEnd] : start);
    }

    /// <summary>The cells of a list that may have no numbers and only one column, such as a calendar.</summary>
    public static ParsedTable ReadList(ReaderContext context)
    {
        var start = Encodings.Decode(context.Content.Span, TextInput.QuickLook);
        return Parse(context, context.Content, start, Separators.FindInList(start));
    }

    private static ParsedTable Parse(ReaderContext context, ReadOnlyMemory<byte> bytes)
    {
        var start = Encodings.Decode(context.Content.Span, TextInput.QuickLook);
        var separator = Separators.Find(start) ?? Separators.FindAmongTexts(start);
        if (separator is null)
        {
            throw new InputException(
                InputDiagnostics.Empty,
                "The table has no numbers. Give a time for each job and machine."
            );
        }

        return Parse(context, bytes, start, separator);
    }

    private static ParsedTable Parse(ReaderContext context, ReadOnlyMemory<byte> bytes, string start, string separator)
    {
        var known = KnownEncoding(context);
        var encoding = known ?? Encodings.GuessCodePage(context.Content.Span);

        var grid = new Grid(new Location { File = context.Source });
        if (separator != Separators.Spaces)
        {
            grid.Reserve(ExpectedCells(bytes.Span, separator, context.Request));
        }

        var content = ContentStream.Open(bytes);
        using var text = new StreamReader(content, encoding, detectEncodingFromByteOrderMarks: true, BufferSize);
        if (separator == Separators.Spaces)
        {
            ReadWords(text, grid, context);
        }
        else
        {
            var declaresSeparator = Separators.Declared(start) is not null;
            ReadRecords(text, grid, separator, declaresSeparator, context);
        }

        return new ParsedTable(grid, separator) { GuessedEncoding = known is null ? encoding.WebName : null };
    }

    /// <summary>How many cells to make room for. A text of mostly separators must not ask for too many.</summary>
    private static int ExpectedCells(ReadOnlySpan<byte> bytes, string separator, ReadOptions request)
    {
        const int LeastBytesPerCell = 2;
        const int MostCellsPerOperation = 4;
        long cells = bytes.Count((byte)separator[0]) + Math.Max(bytes.Count((byte)'\n'), bytes.Count((byte)'\r')) + 1;
        var mostFilledCells = Math.Min(cells, bytes.Length / LeastBytesPerCell);
        return (int)Math.Min(mostFilledCells, MostCellsPerOperation * Math.Min(request.MaxOperations, int.MaxValue));
    }

    /// <summary>The encoding that the user names or the text shows; null if it must be guessed.</summary>
    private static Encoding? KnownEncoding(ReaderContext context)
    {
        var name = context.Options.Get<string>("encoding");
        return name == "auto"
            ? Encodings.Unicode(context.Content.Span)
            : Encodings.Named(name) ?? throw UnknownEncoding(name);
    }

    // Not inlined, so that CsvHelper is loaded only for a table that needs it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ReadRecords(
        TextReader text,
        Grid grid,
        string separator,
        bool declaresSeparator,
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
            BufferSize = BufferSize,
        };
        using var parser = new CsvParser(text, format, leaveOpen: true);

        // A quoted cell may span lines, so rows and lines are counted apart.
        var line = 1;
        if (declaresSeparator)
        {
            // A spreadsheet does not show the declaration as a row.
            parser.Read();
            line = parser.RawRow + 1;
        }

        var rowNumber = 1;
        while (parser.Read())
        {
            for (var column = 0; column < parser.Count; column++)
            {
                var field = parser[column];
                if (field.Length >= LeastSwallowingLength && SwallowsRows(field, separator))
                {
                    throw UnclosedQuote(field, line, context);
                }

                grid.Add(field);
            }

            EndRow(grid, rowNumber, line, context);
            rowNumber++;
            line = parser.RawRow + 1;
        }
    }

    /// <summary>Whether a cell has swallowed the rows after it, because its double quote was not closed.</summary>
    /// <remarks>
    /// Such a cell spans lines, and at least two of its separators are followed by a digit. No name looks like that.
    /// </remarks>
    private static bool SwallowsRows(string field, string separator)
    {
        if (!field.AsSpan().ContainsAny('\n', '\r'))
        {
            return false;
        }

        var laterParts = field.Split(separator).Skip(1);
        return laterParts.Count(part => part.AsSpan().Trim() is [>= '0' and <= '9', ..]) >= 2;
    }

    private static void ReadWords(TextReader text, Grid grid, ReaderContext context)
    {
        var lineNumber = 1;
        while (text.ReadLine() is { } line)
        {
            var isComment = line.StartsWith('#');
            if (!isComment)
            {
                AddWords(line, grid);
            }

            EndRow(grid, lineNumber, lineNumber, context);
            lineNumber++;
        }
    }

    private static void AddWords(ReadOnlySpan<char> line, Grid grid)
    {
        // A label such as "Machine 2:" is one cell.
        const int MostLabelLength = 30;
        var labelLength = line.IndexOf(':') + 1;
        if (labelLength is > 0 and <= MostLabelLength && Vocabulary.IsNumberedMachine($"{line[..labelLength].Trim()}"))
        {
            grid.Add(line[..labelLength]);
            line = line[labelLength..];
        }

        foreach (var range in line.SplitAny(" \t"))
        {
            var word = line[range];
            if (!word.IsEmpty)
            {
                grid.Add(word);
            }
        }
    }

    private static void EndRow(Grid grid, int rowNumber, int line, ReaderContext context)
    {
        grid.EndRow(rowNumber, line);
        context.CancellationToken.ThrowIfCancellationRequested();
        CellLimit.Require(context, grid.CellCount);
    }

    private static InputException UnknownEncoding(string name) =>
        new(
            InputDiagnostics.UnknownLayout,
            $"There is no encoding {Quoting.Quote(name)}. Use a name such as utf-8, windows-1251, gbk or shift_jis."
        );

    private static InputException UnclosedQuote(string field, int line, ReaderContext context) =>
        new(
            InputDiagnostics.InvalidValue,
            $"The cell {Quoting.Quote(field)} runs on over the next rows, because its double quote is not closed. "
                + "Close it or remove it.",
            new Location { File = context.Source, Line = line }
        );
}
