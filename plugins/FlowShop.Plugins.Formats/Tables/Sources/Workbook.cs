using System.Runtime.CompilerServices;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace FlowShop.Plugins.Formats;

/// <summary>An open .xlsx or .xls workbook. Each sheet is parsed at most once, when it is first asked for.</summary>
/// <remarks>A formula gives the value that was saved with it.</remarks>
internal sealed class Workbook : IDisposable
{
    private readonly IExcelDataReader _reader;
    private readonly ReaderContext _context;
    private readonly Dictionary<SheetInfo, ParsedTable> _parsedSheets = [];

    private Workbook(MemoryStream content, ReaderContext context)
    {
        // ExcelDataReader looks up Windows-1252 by its number, whatever the file.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

        _reader = ExcelReaderFactory.CreateReader(content);
        _context = context;
        Sheets = ListSheets(_reader);
    }

    public List<SheetInfo> Sheets { get; }

    public List<string> SheetNames => Sheets.ConvertAll(sheet => sheet.Name);

    /// <summary>What the user should be told about the workbook as a whole; null if there is nothing.</summary>
    public Diagnostic? Note { get; private init; }

    public static bool IsWorkbook(ReadOnlySpan<byte> content) => IsXlsx(content) || IsXls(content);

    /// <summary>Opens the input, once it is known to be within the limits.</summary>
    /// <param name="context">The input.</param>
    /// <param name="isPreview">Whether to cut each large sheet short.</param>
    // Not inlined, so that ExcelDataReader is loaded only for a workbook.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Workbook Open(ReaderContext context, bool isPreview)
    {
        try
        {
            if (!IsXlsx(context.Content.Span))
            {
                return new Workbook(ContentStream.Open(context.Content), context);
            }

            var archive = XlsxArchive.Check(context, isPreview);
            var note = archive.HasUnsavedFormulas ? UnsavedFormulasNote(context) : null;
            return new Workbook(archive.Content, context) { Note = note };
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Unreadable(error);
        }
    }

    /// <summary>The names of the input's sheets, without holding it to the limits.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static List<string> PeekAtSheetNames(ReaderContext context)
    {
        try
        {
            var content = IsXlsx(context.Content.Span)
                ? XlsxArchive.WithSheetsCut(context)
                : ContentStream.Open(context.Content);
            using var workbook = new Workbook(content, context);
            return workbook.SheetNames;
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Unreadable(error);
        }
    }

    /// <summary>The sheet with a name in any letter case, or else with a number from 1.</summary>
    /// <exception cref="InputException">There is no such sheet.</exception>
    public SheetInfo Find(string nameOrNumber) => Sheets[NameOrNumber.Pick(nameOrNumber, SheetNames, "sheet")];

    public ParsedTable Read(SheetInfo sheet)
    {
        if (_parsedSheets.TryGetValue(sheet, out var known))
        {
            return known;
        }

        try
        {
            MoveTo(sheet);
            var parsed = ParseCurrentSheet();
            _parsedSheets.Add(sheet, parsed);
            return parsed;
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Unreadable(error);
        }
    }

    public void Dispose() => _reader.Dispose();

    /// <summary>An .xlsx begins like any zip archive.</summary>
    public static bool IsXlsx(ReadOnlySpan<byte> content) => content is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>An .xls begins like any compound file of the old Office.</summary>
    private static bool IsXls(ReadOnlySpan<byte> content) => content is [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static List<SheetInfo> ListSheets(IExcelDataReader reader)
    {
        var sheets = new List<SheetInfo>();
        do
        {
            var hasCells = reader.RowCount > 0 && reader.FieldCount > 0;
            var isVisible = reader.VisibleState == "visible";
            sheets.Add(new SheetInfo(sheets.Count, reader.Name ?? "", hasCells, isVisible, reader.RowCount));
        } while (reader.NextResult());

        return sheets;
    }

    /// <summary>ExcelDataReader moves only forwards, so it starts again from the first sheet.</summary>
    private void MoveTo(SheetInfo sheet)
    {
        _reader.Reset();
        for (var skipped = 0; skipped < sheet.Index; skipped++)
        {
            _reader.NextResult();
        }
    }

    private ParsedTable ParseCurrentSheet()
    {
        var grid = new Grid(new Location { File = _context.Source, Sheet = _reader.Name });
        var hiddenRows = new List<int>();
        var formatUnits = new FormatUnits();
        var rowNumber = 1;
        while (_reader.Read())
        {
            var rowCountBefore = grid.RowCount;
            AddCurrentRow(grid, rowNumber, formatUnits);

            var isFilled = grid.RowCount > rowCountBefore;
            if (isFilled && _reader.RowHeight == 0)
            {
                hiddenRows.Add(rowNumber);
            }

            _context.CancellationToken.ThrowIfCancellationRequested();
            CellLimit.Require(_context, grid.CellCount);
            rowNumber++;
        }

        foreach (var range in _reader.MergeCells ?? [])
        {
            grid.AddMerge(range.FromRow + 1, range.ToRow + 1, range.FromColumn, range.ToColumn);
        }

        return new ParsedTable(grid, Separator: null) { HiddenRows = hiddenRows, FormatUnits = formatUnits };
    }

    private void AddCurrentRow(Grid grid, int rowNumber, FormatUnits formatUnits)
    {
        for (var column = 0; column < _reader.FieldCount; column++)
        {
            var value = _reader.GetValue(column);
            grid.Add(WorkbookValues.ToText(value, _reader, column), isStoredNumber: value is double);
            if (value is double)
            {
                formatUnits.Add(_reader.GetNumberFormatString(column), grid.RowCount, column);
            }
        }

        grid.EndRow(rowNumber);
    }

    private static Diagnostic UnsavedFormulasNote(ReaderContext context) =>
        new(
            InputDiagnostics.LeftOut,
            "Some formulas were saved with no value, and count as blanks. "
                + "If they give times, open the workbook in a spreadsheet and save it again.",
            new Location { File = context.Source }
        );

    /// <summary>ExcelDataReader has no one exception for a damaged file, so any that is not ours counts.</summary>
    private static bool IsDamage(Exception error) => error is not (FlowShopException or OperationCanceledException);

    private static InputException Unreadable(Exception error)
    {
        var message =
            error is InvalidPasswordException
                ? "The workbook has a password. Save a copy without one."
                : $"This is not a workbook that can be read: {error.Message.TrimEnd('.')}. "
                    + "Save it again as .xlsx or CSV.";
        return new InputException(InputDiagnostics.UnknownLayout, message);
    }
}
