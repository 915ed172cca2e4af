namespace FlowShop.Plugins.Formats;

/// <summary>Tells whether a first row of numbers is headings. Machines and jobs are often just numbered.</summary>
/// <remarks>The <em>corner</em> is the first cell of that row, and the <em>side</em> is the cells below it.</remarks>
internal sealed class NumericHeader
{
    /// <summary>
    /// The fewest numbers that suggest headings by counting up or rising. Two times may do so by chance.
    /// </summary>
    private const int LeastTellingNumbers = 3;

    /// <summary>An empty corner is a sign of headings itself, so fewer numbers suffice beside it.</summary>
    private const int LeastNumbersBesideEmptyCorner = 2;

    private readonly Grid _grid;
    private readonly Cell _corner;
    private readonly List<Cell> _besideCorner;
    private readonly IEnumerable<Cell> _side;

    private NumericHeader(Table table)
    {
        var topRow = table.Rows[0];
        var firstColumn = table.Columns[0];
        _grid = table.Grid;
        _corner = table[topRow, firstColumn];
        _besideCorner = [.. table.Columns.Skip(1).Select(column => table[topRow, column])];
        _side = table.CellsOf(firstColumn).Skip(1);
    }

    private bool CornerIsText => _grid.KindOf(_corner) == CellKind.Text;

    /// <summary>Makes the first row the header of a table that has none, if that row seems to be headings.</summary>
    /// <returns>The table with its new header, or else the table as it was.</returns>
    public static Table Detect(Table table, Findings findings)
    {
        var context = findings.Reader;
        var option = context.Options.Get<string>("header");
        if (option == "no" || table.Rows.Count == 1)
        {
            return table;
        }

        var firstRow = new NumericHeader(table);
        if (option == "yes" || firstRow.IsCertain())
        {
            return WithFirstRowAsHeader(table);
        }

        if (!firstRow.IsLikely())
        {
            return table;
        }

        findings.SettleOption("table.header", "yes");
        findings.Guess(
            "The first row counts up, and was taken for headings. "
                + $"If it holds times, add {context.SettingNames.NameOption("table.header", "no")}.",
            table.Locate(table.Rows[0], table.Columns[0])
        );
        return WithFirstRowAsHeader(table);
    }

    private static Table WithFirstRowAsHeader(Table table) =>
        table with
        {
            Header = table.Rows[0],
            Rows = table.Rows[1..],
        };

    private bool IsCertain()
    {
        var cornerIsHeading =
            Vocabulary.OfCorner(_grid.TextOf(_corner)) is Meaning.Job or Meaning.Machine or Meaning.Id;
        var isBlankAboveNames = _corner.IsEmpty && _grid.KindOf(_side.First()) == CellKind.Text;
        var isTextAboveCount = CornerIsText && Numbering.CountsUp(_side) && AreAllDifferent(_besideCorner);
        return cornerIsHeading || isBlankAboveNames || isTextAboveCount;
    }

    private bool IsLikely() => CountsUp() || IsMachineNumbersAboveCodes();

    private bool CountsUp()
    {
        List<Cell> numbers = _grid.IsNumeric(_corner) ? [_corner, .. _besideCorner] : _besideCorner;
        var leastNumbers = _corner.IsEmpty ? LeastNumbersBesideEmptyCorner : LeastTellingNumbers;
        return numbers.Count >= leastNumbers && Numbering.CountsUpFromZeroOrOne(numbers);
    }

    /// <summary>
    /// Whether the row is one such as "Part, 101, 205, 310" above names such as "A-17". If every name has a digit and
    /// the corner has none, the corner is a heading. The rising whole numbers beside it are then the machines' numbers.
    /// </summary>
    private bool IsMachineNumbersAboveCodes()
    {
        var cornerIsWord = CornerIsText && !HasDigit(_corner);
        var sideIsCodes = _side.Count() > 1 && _side.All(HasDigit);
        var numbersRise = _besideCorner.Count >= LeastTellingNumbers && AreRisingWholeNumbers(_besideCorner);
        return cornerIsWord && sideIsCodes && numbersRise;
    }

    private bool HasDigit(Cell cell) => _grid.TextOf(cell).Any(char.IsDigit);

    private static bool AreAllDifferent(List<Cell> cells) => cells.Distinct().Count() == cells.Count;

    private static bool AreRisingWholeNumbers(List<Cell> cells) =>
        cells.TrueForAll(cell => cell.IsWholeNumber)
        && cells.Zip(cells.Skip(1)).All(pair => pair.First.Digits < pair.Second.Digits);
}
