using System.Globalization;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;
using ExcelDataReader;

namespace FlowShop.Plugins.Formats;

/// <summary>Reads the cells of one sheet of an .xlsx or .xls workbook. A formula gives the value that was saved with it.</summary>
internal static class Workbook
{
    /// <summary>A cover sheet may have a number or two, such as a week.</summary>
    private const int LeastNumbersOfATable = 4;

    public static bool IsOne(ReadOnlySpan<byte> content) =>
        content is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The sheet of the shop, and whether another is named like a changeover table.</summary>
    public static (Grid Grid, bool HasChangeovers) ReadShop(ReaderContext context) =>
        Open(context, isChecked: true, book =>
        {
            var names = NamesOf(book);
            var grid = context.Request.Sheet is { } wanted
                ? ReadNamed(book, wanted, context)
                : ReadFirstTable(book, SheetOfChangeovers(names, context), context);
            return (grid, names.Exists(name => name != grid.Place().Sheet && Vocabulary.NamesChangeovers(name)));
        });

    /// <summary>For a workbook that has been read before.</summary>
    public static List<string> SheetNames(ReaderContext context) => Open(context, isChecked: false, NamesOf);

    /// <summary>The sheets that are picked from their names, by name or by number.</summary>
    public static List<Grid> ReadSheets(ReaderContext context, Func<List<string>, IEnumerable<string>> pick) =>
        Open(context, isChecked: true, book =>
            pick(NamesOf(book)).Select(name => ReadNamed(book, name, context)).ToList()
        );

    private static string? SheetOfChangeovers(List<string> names, ReaderContext context) =>
        names.Count == 1 ? null
        : context.Request is { SetupsFile: null, SetupsSheet: { } named }
        && !named.Equals("none", StringComparison.OrdinalIgnoreCase)
            ? names[Requests.Pick(named, names, "sheet")]
        : names.Find(Vocabulary.NamesChangeovers);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static TResult Open<TResult>(ReaderContext context, bool isChecked, Func<IExcelDataReader, TResult> read)
    {
        try
        {
            using var content =
                isChecked && context.Content.Span[0] == 'P'
                    ? CheckedArchive(context)
                    : TextTable.AsStream(context.Content);

            // The library looks up Windows-1252 by its number, whatever the file.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var book = ExcelReaderFactory.CreateReader(content);
            return read(book);
        }
        catch (Exception error) when (error is not (FlowShopException or OperationCanceledException))
        {
            // The library has no one exception for a damaged file.
            throw new InputException(
                InputDiagnostics.UnknownLayout,
                error is ExcelDataReader.Exceptions.InvalidPasswordException
                    ? "The workbook has a password. Save a copy without one."
                    : $"This is not a workbook that can be read: {error.Message.TrimEnd('.')}. Save it again as .xlsx or CSV."
            );
        }
    }

    /// <summary>Holds an .xlsx to the limits, and retypes cells such as #DIV/0! as texts, since the library would give them as blanks.</summary>
    private static MemoryStream CheckedArchive(ReaderContext context)
    {
        // An entry never unzips to more than it declares.
        using var archive = new ZipArchive(TextTable.AsStream(context.Content));
        if (archive.Entries.Sum(entry => (double)entry.Length) > context.Request.MaxBytes)
        {
            throw new InputException(
                InputDiagnostics.PastLimit,
                $"Unzipped, the workbook is larger than the limit of {context.Request.MaxBytes} bytes. Save the sheet as CSV, or raise --max-megabytes."
            );
        }

        var sheets = archive.Entries.Where(IsSheet).ToList();
        SheetSizes.RequireWithinLimit(context, sheets);
        var (hasErrors, hasUnsaved) = (false, false);
        foreach (ReadOnlySpan<byte> sheet in sheets.Select(Unzip))
        {
            hasErrors |= sheet.IndexOf(" t=\"e\""u8) >= 0;
            hasUnsaved |=
                sheet.IndexOf("</f></c>"u8) >= 0
                || sheet.IndexOf("</x:f></x:c>"u8) >= 0
                || sheet.IndexOf("</f><v></v>"u8) >= 0
                || sheet.IndexOf("</f><v/>"u8) >= 0
                || sheet.IndexOf("</f><v />"u8) >= 0;
        }

        if (hasUnsaved && (context is not SetupsReaderContext || context.Request.SetupsFile is not null))
        {
            context.ReportDiagnostic(
                InputDiagnostics.LeftOut,
                "Some formulas were saved with no value, and count as blanks. If they give times, open the workbook in a spreadsheet and save it again.",
                new Location { File = context.Source }
            );
        }

        if (!hasErrors)
        {
            return TextTable.AsStream(context.Content);
        }

        var retyped = new MemoryStream();
        using (var copy = new ZipArchive(retyped, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in archive.Entries)
            {
                using var stream = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                stream.Write(
                    IsSheet(entry)
                        ? Encoding.Latin1.GetBytes(
                            Encoding
                                .Latin1.GetString(Unzip(entry))
                                .Replace(" t=\"e\"", " t=\"str\"", StringComparison.Ordinal)
                        )
                        : Unzip(entry)
                );
            }
        }

        retyped.Position = 0;
        return retyped;
    }

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase);

    private static byte[] Unzip(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        var bytes = new byte[entry.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static List<string> NamesOf(IExcelDataReader book)
    {
        var names = new List<string>();
        book.Reset();
        do
        {
            names.Add(book.Name ?? "");
        } while (book.NextResult());
        book.Reset();
        return names;
    }

    private static Grid ReadNamed(IExcelDataReader book, string wanted, ReaderContext context)
    {
        for (var skipped = Requests.Pick(wanted, NamesOf(book), "sheet"); skipped > 0; skipped--)
        {
            book.NextResult();
        }

        return ReadSheet(book, context);
    }

    private static Grid ReadFirstTable(IExcelDataReader book, string? passedOver, ReaderContext context)
    {
        var (best, filled) = (default(Grid), new List<string>());
        do
        {
            if (book.RowCount > 0 && book.FieldCount > 0 && book.Name != passedOver)
            {
                filled.Add(book.Name);
                if (
                    book.VisibleState == "visible"
                    && !(best?.NumberCount >= LeastNumbersOfATable)
                    && ReadSheet(book, context) is var grid
                    && grid.NumberCount > (best?.NumberCount ?? 0)
                )
                {
                    best = grid;
                }
            }
        } while (book.NextResult());
        if (best is null && passedOver is not null)
        {
            return ReadNamed(book, passedOver, context);
        }

        var sheet = best?.Place().Sheet
            ?? throw new InputException(
                InputDiagnostics.Empty,
                "The workbook is empty of numbers on every visible sheet. Give a time for each job and machine, or name a hidden sheet with --sheet."
            );
        if (filled.Count > 1)
        {
            context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                $"The sheet {Requests.Quote(sheet)} was read. For {Requests.List(filled.Where(name => name != sheet))}, add --sheet NAME.",
                new Location { File = context.Source }
            );
        }

        return best;
    }

    private static Grid ReadSheet(IExcelDataReader book, ReaderContext context)
    {
        var grid = new Grid(new Location { File = context.Source, Sheet = book.Name });
        var hidden = new List<string>();
        for (var number = 1; book.Read(); number++)
        {
            var filled = grid.RowCount;
            for (var column = 0; column < book.FieldCount; column++)
            {
                var value = book.GetValue(column);
                grid.Add(Spell(value, book, column), isStoredNumber: value is double);
            }

            grid.EndRow(number);
            if (grid.RowCount > filled && book.RowHeight == 0)
            {
                hidden.Add($"{number}");
            }

            context.CancellationToken.ThrowIfCancellationRequested();
            Requests.RequireWithinLimit(context, (grid.CellCount / TextTable.MostCellsOfAnOperation) - 1000);
        }

        if (hidden.Count > 0)
        {
            context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                $"Rows that are hidden or filtered out were read like the others: {Requests.List(hidden)}. To leave them out, delete them.",
                grid.Place()
            );
        }

        return grid;
    }

    private static string? Spell(object? value, IExcelDataReader book, int column) =>
        value switch
        {
            null => null,

            // The 15 digits that a spreadsheet shows, and no more places than the model keeps: a third is 0.333333 there too.
            double number => (
                Math.Abs(number) is > 1e-6 and < 1e9
                && Math.Abs(number - Math.Round(number, 9)) > 1e-13 * Math.Abs(number)
                    ? Math.Round(number, 6)
                    : number
            ).ToString("G15", CultureInfo.InvariantCulture),
            TimeSpan span => Clock(span),

            // A time of day with no date is a duration, counted from the day before the calendar's first.
            DateTime date
                when book.GetNumberFormatString(column)?.AsSpan().ContainsAny("dyDY") != true && date.Year <= 1904 =>
                Clock(
                    date
                        - (
                            date.Year == 1904 ? new DateTime(1904, 1, 1)
                            : date < new DateTime(1899, 12, 31) ? new DateTime(1899, 12, 30)
                            : new DateTime(1899, 12, 31)
                        )
                ),
            DateTime date => date.AddMilliseconds(500)
                .ToString(
                    date.TimeOfDay == default && book.GetNumberFormatString(column)?.AsSpan().ContainsAny("hH") != true
                        ? "yyyy-MM-dd"
                        : "yyyy-MM-dd HH:mm:ss",
                    CultureInfo.InvariantCulture
                ),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private static string Clock(TimeSpan span)
    {
        var exact = TimeSpan.FromMilliseconds(Math.Round(Math.Abs(span.TotalMilliseconds)));
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{(span < TimeSpan.Zero ? "-" : "")}{(long)exact.TotalHours}:{exact.Minutes:00}:{exact.Seconds + (exact.Milliseconds / 1000m):00.###}"
        );
    }
}
