using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Tells whether each row of a grid looks like data or like headings.</summary>
/// <remarks>
/// A row is judged by what it has in the <em>numeric columns</em>, which are those that look like times when the whole
/// grid is counted. A dash counts as a number here.
/// </remarks>
internal sealed class RowShapes
{
    private readonly Grid _grid;
    private readonly List<int> _numericColumns;
    private readonly CellCounts[] _counts;

    public RowShapes(Grid grid, List<int> numericColumns)
    {
        _grid = grid;
        _numericColumns = numericColumns;
        _counts = [.. Enumerable.Range(0, grid.RowCount).Select(CountCells)];
    }

    public List<int> NumericColumns => _numericColumns;

    public CellCounts CountsOf(int row) => _counts[row];

    public bool HasNumbers(int row) => _counts[row].HasNumbers;

    public bool IsMostlyNumbers(int row) => 2 * _counts[row].Numbers > _numericColumns.Count;

    public bool LooksLikeHeadings(int row)
    {
        var (numbers, texts) = _counts[row];
        return 2 * texts > _numericColumns.Count && 2 * numbers < texts;
    }

    public bool IsDirectlyBelowAnother(int row) => row > 0 && !_grid.FollowsGap(row);

    public bool RepeatsHeader(int row, int header) => LooksLikeHeadings(row) && HaveSameCells(row, header);

    private bool HaveSameCells(int row, int otherRow) =>
        _numericColumns.TrueForAll(column => _grid[row, column] == _grid[otherRow, column]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CellCounts CountCells(int row)
    {
        var numbers = 0;
        var texts = 0;
        foreach (var column in _numericColumns)
        {
            var kind = _grid.KindAt(row, column);
            numbers += kind is CellKind.Number or CellKind.Duration or CellKind.Dash ? 1 : 0;
            texts += kind == CellKind.Text ? 1 : 0;
        }

        return new CellCounts(numbers, texts);
    }
}
