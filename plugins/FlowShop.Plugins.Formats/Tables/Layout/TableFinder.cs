using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Finds the first table in a grid: its columns, its headings and its rows, apart from titles and other tables.</summary>
internal sealed class TableFinder(Grid grid, ReaderContext context)
{
    private readonly List<int> _allRows = [.. Enumerable.Range(0, grid.RowCount)];
    private TimeSpan? _unit;

    public Table Find()
    {
        if (grid.NumberCount == 0)
        {
            throw new InputException(
                InputDiagnostics.Empty,
                "The table is empty of numbers. Give a time for each job and machine.",
                grid.Place()
            );
        }

        // Ragged rows are worked on as a rectangle.
        Requests.RequireWithinLimit(context, ((long)grid.RowCount * grid.Width / 10) - 1000);
        var census = new Table(grid, _allRows, [.. Enumerable.Range(0, grid.Width)], null).Census();
        var columns = FirstBand(census);
        var most = columns.Max(column => census[column].Numbers);
        var numeric = columns.FindAll(column =>
            2 * census[column].Numbers >= most && 2 * census[column].Numbers >= census[column].Texts - 2
        );
        var table = FindRows(
            columns,
            numeric.Count > 0 ? numeric : columns.FindAll(column => census[column].Numbers == most)
        );
        table = table with
        {
            Columns = columns.FindAll(column =>
                table.HeadingOf(column).Length > 0 || table.Rows.Exists(row => !grid[row, column].IsEmpty)
            ),
        };
        return table.Header is null ? WithNumbersAsHeadings(table) : table;
    }

    /// <summary>Empty columns part tables that stand side by side. What follows one is still the same table if it has no names of its own.</summary>
    private List<int> FirstBand(Dictionary<int, (int Numbers, int Texts)> census)
    {
        var (band, next) = (new List<int>(), new List<int>());
        for (var column = 0; column <= grid.Width; column++)
        {
            if (column < grid.Width && census[column] != default)
            {
                next.Add(column);
                continue;
            }

            var numbers = band.Select(kept => census[kept].Numbers).DefaultIfEmpty().Max();
            if (next.Count > 0 && numbers > 1 && !IsSameTable(band, next, census))
            {
                if (next.Count > 1 || census[next[0]].Numbers > 0)
                {
                    context.ReportDiagnostic(
                        InputDiagnostics.LeftOut,
                        $"What stands from column {Grid.Letters(next[0])} on was taken for another table, and is not used. To read it, put it on a sheet of its own.",
                        grid.Place()
                    );
                    break;
                }
            }

            band.AddRange(next);
            next.Clear();
        }

        return band;
    }

    private bool IsSameTable(List<int> band, List<int> next, Dictionary<int, (int Numbers, int Texts)> census)
    {
        var numbers = band.Max(column => census[column].Numbers);
        Cell Heading(int column) => _allRows.Select(row => grid[row, column]).FirstOrDefault(cell => !cell.IsEmpty);
        var headings = band.Select(Heading).Where(cell => !cell.IsSimple).ToHashSet();
        return census[next[0]].Numbers >= census[next[0]].Texts
            && 2 * next.Max(column => census[column].Numbers) > numbers
            && !next.Exists(column => headings.Contains(Heading(column)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Numbers, int Texts) Count(int row, List<int> numeric)
    {
        var (numbers, texts) = (0, 0);
        foreach (var column in numeric)
        {
            var kind = grid.KindOf(grid[row, column]);
            (numbers, texts) = (
                numbers + (kind is Kind.Number or Kind.Duration or Kind.Dash ? 1 : 0),
                texts + (kind == Kind.Text ? 1 : 0)
            );
        }

        return (numbers, texts);
    }

    private Table FindRows(List<int> columns, List<int> numeric)
    {
        var counts = _allRows.ConvertAll(row => Count(row, numeric));
        bool IsHeadings(int row) =>
            2 * counts[row].Texts > numeric.Count && 2 * counts[row].Numbers < counts[row].Texts;
        bool IsFull(int row) => 2 * counts[row].Numbers > numeric.Count;

        // A line such as "Week, 12" above the headings is no row of data, even where the table has one or two machines.
        var anchor = _allRows.FindIndex(IsFull) is >= 0 and var full
            ? full
            : _allRows.FindIndex(row => counts[row].Numbers > 0);
        if (
            numeric.Count <= 2
            && _allRows.Skip(anchor).Take(4).FirstOrDefault(IsHeadings, -1) is >= 0 and var later
            && !_allRows.Take(anchor).Any(IsHeadings)
            && later + 2 < grid.RowCount
        )
        {
            anchor = later + 1;
        }

        var header = HeaderAbove(anchor, IsHeadings, row => counts[row].Texts);
        var first = header + 1 ?? FirstOfRun(anchor, row => counts[row].Numbers > 0);
        var rows = new List<int>();
        for (var row = first; row < grid.RowCount; row++)
        {
            if (
                rows.Count > 0
                && IsHeadings(row)
                && (grid.FollowsGap(row) || (grid.FollowsGap(row - 1) && counts[row - 1] == default))
            )
            {
                context.ReportDiagnostic(
                    InputDiagnostics.LeftOut,
                    $"What stands from row {grid.NumberOf(row)} on was taken for another table, and is not used. If it goes on with the first, remove its headings.",
                    grid.Place(row, columns[0])
                );
                break;
            }

            // Headings that are repeated on each page, and a row of units under them.
            var isRepeat =
                header is { } top
                && (
                    (IsHeadings(row) && numeric.TrueForAll(column => grid[row, column] == grid[top, column]))
                    || (row == first && IsUnits(row, numeric))
                );
            if (!isRepeat && columns.Exists(column => grid.KindOf(grid[row, column]) is not (Kind.Empty or Kind.Dash)))
            {
                rows.Add(row);
            }
        }

        var table = new Table(grid, rows, columns, header)
        {
            Unit = _unit,
            SaysJobsIn = header is null && first > 0 ? Stated(first - 1, rows.Count, numeric.Count) : null,
        };
        if (
            table.SaysJobsIn is null
            && _allRows.Take(header ?? first).FirstOrDefault(row => counts[row].Numbers > 0, -1) is >= 0 and var above
        )
        {
            context.ReportDiagnostic(
                InputDiagnostics.LeftOut,
                $"The rows above row {grid.NumberOf(header ?? first)} were taken for a title, although they have numbers, and are not used.",
                grid.Place(above, columns[0])
            );
        }

        return rows.Count > 0
            ? table
            : throw new InputException(
                InputDiagnostics.Empty,
                "The table is empty under its headings. Add a row for each job.",
                grid.Place(header, columns[0])
            );
    }

    private bool IsUnits(int row, List<int> numeric)
    {
        var units = numeric
            .Where(column => grid.KindOf(grid[row, column]) == Kind.Text)
            .DistinctBy(column => grid[row, column])
            .Select(column => (Column: column, Text: grid.TextOf(grid[row, column])))
            .ToList();
        if (
            units.Count == 0
            || numeric.Exists(column => grid.IsNumeric(grid[row, column]))
            || !units.TrueForAll(unit => Vocabulary.IsUnit(unit.Text))
        )
        {
            return false;
        }

        Reading.RequireOneUnit(
            units.Select(unit => (unit.Text, Vocabulary.UnitOf(unit.Text), grid.Place(row, unit.Column)))
        );
        _unit = units.Select(unit => Vocabulary.UnitOf(unit.Text)).FirstOrDefault(unit => unit is not null);
        return true;
    }

    /// <summary>Of rows of text that stand together above the data, the first of the fullest: a title has fewer cells, and units come after the names.</summary>
    private int? HeaderAbove(int anchor, Func<int, bool> isHeadings, Func<int, int> texts)
    {
        var last = Enumerable.Range(0, anchor).LastOrDefault(isHeadings, -1);
        var first = last;
        while (
            first > 0
            && !grid.FollowsGap(first)
            && isHeadings(first - 1)
            && grid.LengthOf(first - 1) >= grid.LengthOf(last)
            && texts(first - 1) >= texts(last)
        )
        {
            first--;
        }

        return first >= 0 ? first : null;
    }

    /// <summary>With no headings, rows with many blanks may come before the first full one.</summary>
    private int FirstOfRun(int anchor, Func<int, bool> hasNumbers)
    {
        while (anchor > 0 && !grid.FollowsGap(anchor) && hasNumbers(anchor - 1) && grid.LengthOf(anchor - 1) > 2)
        {
            anchor--;
        }

        return anchor;
    }

    private JobsIn? Stated(int row, int rows, int columns) =>
        grid.LengthOf(row) != 2 || rows == columns || !grid[row, 0].IsSimple || !grid[row, 1].IsSimple ? null
        : (grid[row, 0].Digits, grid[row, 1].Digits) == (rows, columns) ? JobsIn.Rows
        : (grid[row, 0].Digits, grid[row, 1].Digits) == (columns, rows) ? JobsIn.Columns
        : null;

    /// <summary>Machines and orders are often just numbered. Then the corner tells, or the counting.</summary>
    private Table WithNumbersAsHeadings(Table table)
    {
        var (top, side, choice) = (table.Rows[0], table.Columns[0], context.Options.Get<string>("header"));
        if (choice == "no" || table.Rows.Count == 1)
        {
            return table;
        }

        var (corner, below) = (grid[top, side], grid[table.Rows[1], side]);
        var isCertain =
            choice == "yes"
            || Vocabulary.OfCorner(grid.TextOf(corner)) is Meaning.Job or Meaning.Machine or Meaning.Id
            || (
                grid.KindOf(corner) == Kind.Text
                && table.Rows.Skip(1).All(row => grid.IsNumeric(grid[row, side]))
                && table.Columns.Skip(1).Select(column => grid[top, column]).Distinct().Count()
                    == table.Columns.Count - 1
                && Table.CountsUp(table.Rows.Skip(1).Select(row => grid[row, side]))
            )
            || (corner.IsEmpty && grid.KindOf(below) == Kind.Text);
        var counted = table.Columns.Skip(grid.IsNumeric(corner) ? 0 : 1).Select(column => grid[top, column]).ToList();

        // Above names such as "A-17", a corner with no digit heads them, and rising whole numbers beside it are machines' numbers.
        var areCodes =
            counted.Count >= 3
            && table.Rows.Count > 2
            && grid.KindOf(corner) == Kind.Text
            && !grid.TextOf(corner).Any(char.IsDigit)
            && table.Rows.Skip(1).All(row => grid.TextOf(grid[row, side]).Any(char.IsDigit))
            && counted.TrueForAll(cell => cell is { IsSimple: true, Mark: Mark.None })
            && counted.Zip(counted.Skip(1)).All(pair => pair.First.Digits < pair.Second.Digits);
        if (
            !isCertain
            && !areCodes
            && !(counted.Count >= (corner.IsEmpty ? 2 : 3) && Table.CountsUp(counted, mostFirst: 1))
        )
        {
            return table;
        }

        if (!isCertain)
        {
            context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                "The first row counts up, and was taken for headings. If it holds times, add --set table.header=no.",
                grid.Place(top, side)
            );
        }

        return table with
        {
            Header = top,
            Rows = table.Rows[1..],
        };
    }
}
