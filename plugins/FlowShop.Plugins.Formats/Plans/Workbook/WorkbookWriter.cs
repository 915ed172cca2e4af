using System.Drawing;
using System.Globalization;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace FlowShop.Plugins.Formats;

/// <summary>Writes an .xlsx file sheet by sheet, and keeps names, texts and dates within what Excel opens.</summary>
/// <remarks>A text is always stored as a text, which a spreadsheet never runs as a formula.</remarks>
internal sealed class WorkbookWriter : IDisposable
{
    /// <summary>Excel's limit on the rows of a sheet, less the row of headings.</summary>
    public const int MaxRows = 1_048_575;

    /// <summary>Excel's limit on the characters in a cell.</summary>
    private const int MaxTextLength = 32_767;

    private const int MaxSheetNameLength = 31;

    /// <summary>Room for the number that tells two sheets apart, up to " (9999)".</summary>
    private const int MaxSuffixLength = 7;

    /// <summary>A workbook has no dates before this year.</summary>
    private const int FirstYear = 1900;

    // Heights are in points. The greatest is Excel's limit.
    private const int LineHeight = 15;
    private const int MaxRowHeight = 409;

    private static readonly Color RuleGrey = Color.FromArgb(0xd5, 0xda, 0xe0);
    private static readonly Color HeadingGrey = Color.FromArgb(0xe9, 0xec, 0xf0);

    private readonly Stream _output;
    private readonly CancellationToken _cancellation;

    /// <summary>Holds the workbook, compressed, until <see cref="PrintSetup"/> copies it to the output.</summary>
    private readonly MemoryStream _draft = new();

    private readonly Spreadsheet _book;
    private readonly Dictionary<Look, StyleId> _styles = [];
    private readonly List<int> _sheetWidths = [];

    // Excel ignores letter case in sheets' names, and keeps the name "History" for itself.
    private readonly HashSet<string> _takenNames = new(StringComparer.OrdinalIgnoreCase) { "History" };

    /// <summary>Those of the latest sheet.</summary>
    private IReadOnlyList<SheetColumn> _columns = [];

    public WorkbookWriter(Stream output, CancellationToken cancellation)
    {
        _output = output;
        _cancellation = cancellation;
        _book = Spreadsheet.CreateNewAsync(_draft, options: null, cancellation).AsTask().GetAwaiter().GetResult();
    }

    private enum RowKind
    {
        Headings,
        FirstOfGroup,
        Plain,
    }

    /// <summary>Starts a sheet with a bold row of headings that stays in view.</summary>
    /// <param name="name">The name that it should have. It is changed if Excel would refuse it.</param>
    /// <param name="columns">Its columns.</param>
    public void StartSheet(string name, IReadOnlyList<SheetColumn> columns)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (index, column) in columns.Index())
        {
            // The library counts columns from 1.
            options.Column(index + 1).Width = column.Width;
        }

        _columns = columns;
        _sheetWidths.Add(columns.Sum(column => column.Width));
        Wait(_book.StartWorksheetAsync(ReserveSheetName(name), options, _cancellation));
        Add([.. columns.Select(column => column.Heading)], RowKind.Headings);
    }

    /// <summary>Adds a row to the latest sheet. Each cell is a decimal, a date, a text, or null.</summary>
    public void AddRow(params object?[] cells) => Add(cells, RowKind.Plain);

    /// <summary>Adds a whole sheet, whose columns are as wide as their cells need.</summary>
    /// <param name="name">The name that it should have.</param>
    /// <param name="rows">What its rows are about.</param>
    /// <param name="columns">Its columns.</param>
    /// <param name="groupOf">Where this changes, a line is drawn and the row's first cell is bold.</param>
    public void AddSheet<TRow>(
        string name,
        List<TRow> rows,
        List<TableColumn<TRow>> columns,
        Func<TRow, object>? groupOf = null
    )
    {
        StartSheet(name, columns.ConvertAll(column => SheetColumn.Fitting(column.Heading, rows.Select(column.CellOf))));

        object? lastGroup = null;
        foreach (var row in rows)
        {
            var group = groupOf?.Invoke(row);
            var kind = Equals(group, lastGroup) ? RowKind.Plain : RowKind.FirstOfGroup;
            Add([.. columns.Select(column => column.CellOf(row))], kind);
            lastGroup = group;
        }
    }

    /// <summary>Writes the file. Until then the output gets nothing.</summary>
    public void Finish()
    {
        Wait(_book.FinishAsync(_cancellation));
        PrintSetup.Copy(_draft, _sheetWidths, _output);
    }

    public void Dispose()
    {
        _book.Dispose();
        _draft.Dispose();
    }

    // The library has only asynchronous calls, and an exporter is called synchronously.
    private static void Wait(ValueTask work) => work.AsTask().GetAwaiter().GetResult();

    private static DataCell ToCell(object? value) =>
        value switch
        {
            decimal number => new DataCell(number),
            DateCell { Moment.Year: >= FirstYear } date => new DataCell(date.Moment),
            DateCell tooEarly => new DataCell(tooEarly.Moment.ToString("s", CultureInfo.InvariantCulture)),
            string text => new DataCell(XmlText.CleanAndShorten(text, MaxTextLength)),
            _ => default,
        };

    private static char ReplaceIfForbiddenInSheetName(char character)
    {
        var isForbiddenMark = character is '/' or '\\' or '?' or '*' or '[' or ']' or ':' or '\'';
        return isForbiddenMark || char.IsControl(character) ? '_' : character;
    }

    private static Style StyleOf(Look look)
    {
        var style = new Style { Format = look.Format is null ? null : NumberFormat.Custom(look.Format) };
        style.Font.Bold = look.IsBold;
        style.Fill.Color = look.Row == RowKind.Headings ? HeadingGrey : null;
        style.Alignment.Horizontal = look.IsText ? HorizontalAlignment.Left : HorizontalAlignment.Right;
        style.Alignment.Vertical = VerticalAlignment.Top;
        style.Alignment.WrapText = look.IsText || look.Row == RowKind.Headings;

        // The indent keeps a text apart from the number on its left.
        style.Alignment.Indent = look.IsText ? 1 : 0;
        style.Border.Top.BorderStyle = BorderStyle.Thin;
        style.Border.Top.Color = look.Row == RowKind.FirstOfGroup ? Color.Black : RuleGrey;
        return style;
    }

    private void Add(object?[] values, RowKind kind)
    {
        _cancellation.ThrowIfCancellationRequested();
        var cells = new StyledCell[values.Length];
        var lines = 1;
        foreach (var (column, value) in values.Index())
        {
            var date = DateCell.From(value);
            var isBold = kind == RowKind.Headings || (kind == RowKind.FirstOfGroup && column == 0);
            var look = new Look(kind, isBold, _columns[column].HoldsText, date?.Format);
            if (!_styles.TryGetValue(look, out var style))
            {
                style = _styles[look] = _book.AddStyle(StyleOf(look));
            }

            cells[column] = new StyledCell(ToCell(date ?? value), style);
            lines = Math.Max(lines, value is string text ? _columns[column].CountLines(text) : 1);
        }

        // Not every spreadsheet makes a row higher by itself for a text that is wrapped.
        var options = lines > 1 ? new RowOptions { Height = Math.Min(MaxRowHeight, lines * LineHeight) } : null;
        Wait(_book.AddRowAsync(cells, options, _cancellation));
    }

    /// <summary>The wanted name, changed as needed so that Excel allows it and no earlier sheet has it.</summary>
    private string ReserveSheetName(string wanted)
    {
        var shortened = XmlText.CleanAndShorten(wanted, maxLength: MaxSheetNameLength);
        var allowed = string.Concat(shortened.Select(ReplaceIfForbiddenInSheetName));

        var name = allowed;
        var number = 1;
        while (_takenNames.Contains(name))
        {
            number++;
            var stem = XmlText.CleanAndShorten(allowed, maxLength: MaxSheetNameLength - MaxSuffixLength);
            name = $"{stem} ({number})";
        }

        _takenNames.Add(name);
        return name;
    }

    /// <summary>All that a cell's style depends on.</summary>
    private readonly record struct Look(RowKind Row, bool IsBold, bool IsText, string? Format);
}
