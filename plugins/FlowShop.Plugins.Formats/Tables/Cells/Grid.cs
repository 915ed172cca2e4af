using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>The cells of a sheet or of a text table. Once filled it is only read, from any thread.</summary>
/// <remarks>
/// <para>
/// All cells stand in one list, row after row, and each row ends with its last filled cell. Empty rows are left out, so
/// a row's index is not the number that the user sees.
/// </para>
/// <para>
/// A <em>simple</em> number, such as 12 or 3.5, is packed into its cell. Any other text is parsed and stored once, and
/// the cells that hold it keep its index.
/// </para>
/// </remarks>
/// <param name="origin">The file, and the sheet if it is a workbook.</param>
internal sealed class Grid(Location origin)
{
    private const int LettersInAlphabet = 26;

    /// <summary>
    /// Characters that are trimmed from a cell like spaces: NUL, the end-of-file mark of DOS, the zero-width space, the
    /// two marks of text direction, and the byte order mark. Padding, copying and joining files leave them behind.
    /// </summary>
    private const string InvisibleLetters = "\0\u001A\u200B\u200E\u200F\uFEFF";

    private readonly List<Cell> _cells = [];
    private readonly List<StoredRow> _rows = [];
    private readonly List<ParsedText> _texts = [];
    private readonly Dictionary<string, int> _textIndices = [];

    /// <summary>The first and the last column of each merged range, by the number of its top row.</summary>
    private readonly Dictionary<int, List<(int First, int Last)>> _merges = [];

    /// <summary>The left column, and the top and bottom rows' numbers, of each merge of several rows.</summary>
    private readonly List<(int Column, int Top, int Bottom)> _tallMerges = [];

    /// <summary>Where in <see cref="_cells"/> the row that is being filled begins.</summary>
    private int _openRowStart;

    /// <summary>
    /// How many empty cells end the row that is being filled. They are stored only if a filled cell follows.
    /// </summary>
    private int _pendingEmptyCells;

    public Location Origin => origin;

    /// <summary>The sheet's name; empty for a text table.</summary>
    public string SheetName => origin.Sheet ?? "";

    public int RowCount => _rows.Count;

    /// <summary>The length of the longest row.</summary>
    public int Width { get; private set; }

    /// <summary>The number of stored cells, which leaves out those after each row's last filled one.</summary>
    public int CellCount => _cells.Count;

    /// <summary>How many cells are numbers or durations.</summary>
    public int NumberCount { get; private set; }

    /// <summary>A cell; an empty one beyond the end of its row.</summary>
    public Cell this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)column < LengthOf(row) ? _cells[_rows[row].Start + column] : Cell.Empty;
    }

    /// <summary>A column's name in a spreadsheet: A for 0, and AA for 26.</summary>
    public static string LettersOf(int column)
    {
        var lastLetter = (char)('A' + (column % LettersInAlphabet));
        var prefix = column >= LettersInAlphabet ? LettersOf((column / LettersInAlphabet) - 1) : "";
        return prefix + lastLetter;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LengthOf(int row)
    {
        var end = row + 1 < _rows.Count ? _rows[row + 1].Start : _openRowStart;
        return end - _rows[row].Start;
    }

    /// <summary>The row's number as a spreadsheet shows it.</summary>
    public int NumberOf(int row) => _rows[row].Number;

    /// <summary>Whether an empty row stood between this row and the one before it.</summary>
    public bool FollowsGap(int row) => row > 0 && _rows[row].Number > _rows[row - 1].Number + 1;

    /// <summary>The columns in which a row has something.</summary>
    public List<int> FilledColumnsOf(int row) =>
        [.. Enumerable.Range(0, LengthOf(row)).Where(column => !this[row, column].IsEmpty)];

    /// <summary>The filled cells of the whole grid, or of its first rows.</summary>
    public IEnumerable<Cell> FilledCells(int mostRows = int.MaxValue)
    {
        var end = mostRows < _rows.Count ? _rows[mostRows].Start : _cells.Count;
        return _cells.Take(end).Where(cell => !cell.IsEmpty);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CellKind KindOf(Cell cell)
    {
        if (cell.IsSimple)
        {
            return CellKind.Number;
        }

        return cell.IsEmpty ? CellKind.Empty : _texts[cell.TextIndex].Kind;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CellKind KindAt(int row, int column) => KindOf(this[row, column]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNumeric(Cell cell) => KindOf(cell) is CellKind.Number or CellKind.Duration;

    public bool IsNumericAt(int row, int column) => IsNumeric(this[row, column]);

    /// <summary>What was parsed from a cell that is neither empty nor a simple number.</summary>
    public ParsedText ParsedTextOf(Cell cell) => _texts[cell.TextIndex];

    public string TextOf(Cell cell)
    {
        if (cell.IsSimple)
        {
            return cell.ToText();
        }

        return cell.IsEmpty ? "" : _texts[cell.TextIndex].Text;
    }

    public string TextAt(int row, int column) => TextOf(this[row, column]);

    public Location Locate(int row, int column)
    {
        var stored = _rows[row];
        return origin with
        {
            Line = stored.Line > 0 ? stored.Line : null,
            Cell = $"{LettersOf(column)}{stored.Number}",
        };
    }

    public bool HasMergesIn(int row) => _merges.ContainsKey(NumberOf(row));

    /// <summary>Whether a cell is merged with the one to its left.</summary>
    public bool IsMerged(int row, int column) =>
        _merges.TryGetValue(NumberOf(row), out var ranges)
        && ranges.Exists(range => range.First < column && column <= range.Last);

    /// <summary>The row that holds a cell's text: its own, or the top one if it is merged with those above.</summary>
    public int RowOfText(int row, int column)
    {
        var number = NumberOf(row);
        var merge = _tallMerges.Find(range => range.Column == column && range.Top < number && number <= range.Bottom);
        return merge == default ? row : _rows.FindIndex(stored => stored.Number >= merge.Top);
    }

    /// <param name="rowNumber">The top row's number from 1.</param>
    /// <param name="lastRowNumber">The bottom row's.</param>
    /// <param name="firstColumn">The first column, from 0.</param>
    /// <param name="lastColumn">The last.</param>
    public void AddMerge(int rowNumber, int lastRowNumber, int firstColumn, int lastColumn)
    {
        if (lastRowNumber > rowNumber)
        {
            _tallMerges.Add((firstColumn, rowNumber, lastRowNumber));
        }

        _merges.TryAdd(rowNumber, []);
        _merges[rowNumber].Add((firstColumn, lastColumn));
    }

    public void Reserve(int cells) => _cells.EnsureCapacity(cells);

    /// <summary>Adds a cell to the row that is being filled.</summary>
    /// <param name="text">The cell's text.</param>
    /// <param name="isStoredNumber">Whether a workbook stored a number, so that a point starts the decimals.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<char> text, bool isStoredNumber = false)
    {
        // Nearly every cell of a large table is a simple number, and needs no trimming.
        var cell = Cell.SimpleOrEmpty(text, isStoredNumber);
        if (cell.IsEmpty)
        {
            cell = TrimAndEncode(text, isStoredNumber);
        }

        if (cell.IsEmpty)
        {
            _pendingEmptyCells++;
            return;
        }

        while (_pendingEmptyCells > 0)
        {
            _cells.Add(Cell.Empty);
            _pendingEmptyCells--;
        }

        _cells.Add(cell);
        if (IsNumeric(cell))
        {
            NumberCount++;
        }
    }

    /// <summary>Ends the row that is being filled.</summary>
    /// <param name="number">The row's number from 1, counting empty rows too.</param>
    /// <param name="line">Its first line in a text; 0 in a workbook.</param>
    public void EndRow(int number, int line = 0)
    {
        var length = _cells.Count - _openRowStart;
        if (length > 0)
        {
            _rows.Add(new StoredRow(_openRowStart, number, line));
            Width = Math.Max(Width, length);
        }

        _openRowStart = _cells.Count;
        _pendingEmptyCells = 0;
    }

    private Cell TrimAndEncode(ReadOnlySpan<char> untrimmed, bool isStoredNumber)
    {
        var text = untrimmed.Trim().Trim(InvisibleLetters).Trim();
        if (text.IsEmpty)
        {
            return Cell.Empty;
        }

        var simple = Cell.SimpleOrEmpty(text, isStoredNumber);
        return simple.IsSimple ? simple : Cell.OfText(IndexOfText(text, isStoredNumber));
    }

    /// <summary>The text's index in <see cref="_texts"/>, to which it is added if it is new.</summary>
    private int IndexOfText(ReadOnlySpan<char> text, bool isStoredNumber)
    {
        if (_textIndices.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var knownIndex))
        {
            return knownIndex;
        }

        var parsed = ParsedText.Of(text.ToString());
        if (isStoredNumber)
        {
            // A stored number has the same value whichever decimal mark the table's texts use.
            parsed = parsed with { ByComma = parsed.ByPoint };
        }

        var index = _texts.Count;
        _texts.Add(parsed);
        _textIndices[parsed.Text] = index;
        return index;
    }

    /// <param name="Start">The index of its first cell in <see cref="_cells"/>.</param>
    /// <param name="Number">Its number as a spreadsheet shows it.</param>
    /// <param name="Line">Its first line in a text; 0 in a workbook.</param>
    private readonly record struct StoredRow(int Start, int Number, int Line);
}
