using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>The cells of a sheet or a text table, without its empty rows. Once filled it is only read, from any thread.</summary>
/// <param name="origin">The file, and the sheet if it has any.</param>
internal sealed class Grid(Location origin)
{
    private readonly List<Cell> _cells = [];
    private readonly List<(int Start, int Number, int Line)> _rows = [];
    private readonly List<Spelt> _texts = [];
    private readonly Dictionary<string, int> _textIndices = [];
    private int _rowStart;
    private int _emptyCells;

    public int RowCount => _rows.Count;

    public int Width { get; private set; }

    /// <summary>The cells kept, which leaves out those after each row's last filled one.</summary>
    public int CellCount => _cells.Count;

    public int NumberCount { get; private set; }

    public Cell this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)column < LengthOf(row) ? _cells[_rows[row].Start + column] : default;
    }

    public static string Letters(int column) =>
        (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LengthOf(int row) => (row + 1 < _rows.Count ? _rows[row + 1].Start : _rowStart) - _rows[row].Start;

    /// <summary>The row's number as a spreadsheet shows it.</summary>
    public int NumberOf(int row) => _rows[row].Number;

    public bool FollowsGap(int row) => row > 0 && _rows[row].Number > _rows[row - 1].Number + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Kind KindOf(Cell cell) =>
        cell.IsSimple ? Kind.Number
        : cell.IsEmpty ? Kind.Empty
        : _texts[cell.TextIndex].Kind;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNumeric(Cell cell) => KindOf(cell) is Kind.Number or Kind.Duration;

    public Spelt SpeltOf(Cell cell) => _texts[cell.TextIndex];

    public string TextOf(Cell cell) =>
        cell.IsSimple ? cell.Spell()
        : cell.IsEmpty ? ""
        : _texts[cell.TextIndex].Text;

    public Location Place(int? row = null, int column = 0) =>
        row is { } at
            ? origin with
            {
                Line = _rows[at].Line > 0 ? _rows[at].Line : null,
                Cell = $"{Letters(column)}{_rows[at].Number}",
            }
            : origin;

    public void Reserve(int cells) => _cells.EnsureCapacity(cells);

    /// <summary>Adds a cell to the row being filled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<char> text, bool isStoredNumber = false)
    {
        var cell = Cell.TrySimple(text, isStoredNumber);
        if (cell.IsEmpty && (cell = Other(text, isStoredNumber)).IsEmpty)
        {
            _emptyCells++;
            return;
        }

        for (; _emptyCells > 0; _emptyCells--)
        {
            _cells.Add(default);
        }

        _cells.Add(cell);
        NumberCount += IsNumeric(cell) ? 1 : 0;
    }

    /// <param name="number">The row's number, counting empty rows.</param>
    /// <param name="line">Its first line in a text; 0 in a workbook.</param>
    public void EndRow(int number, int line = 0)
    {
        if (_cells.Count > _rowStart)
        {
            _rows.Add((_rowStart, number, line));
            Width = Math.Max(Width, _cells.Count - _rowStart);
        }

        (_rowStart, _emptyCells) = (_cells.Count, 0);
    }

    // Besides white space: the end-of-file mark of DOS, and what copying, padding and joining files leave behind.
    private Cell Other(ReadOnlySpan<char> text, bool isStoredNumber)
    {
        text = text.Trim().Trim("\0\u001A\u200B\u200E\u200F\uFEFF").Trim();
        if (Cell.TrySimple(text, isStoredNumber) is var simple && (simple.IsSimple || text.IsEmpty))
        {
            return simple;
        }

        if (!_textIndices.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var index))
        {
            var spelt = Spelt.Of(text.ToString());
            _textIndices[spelt.Text] = index = _texts.Count;
            _texts.Add(isStoredNumber ? spelt with { ByComma = spelt.ByPoint } : spelt);
        }

        return Cell.OfText(index);
    }
}
