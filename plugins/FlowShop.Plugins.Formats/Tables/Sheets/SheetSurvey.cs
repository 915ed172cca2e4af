namespace FlowShop.Plugins.Formats;

/// <summary>A first look at a sheet, to tell what it holds. Nothing is reported, and nothing refused.</summary>
internal sealed class SheetSurvey(Workbook workbook, SheetInfo sheet, ReaderContext context)
{
    /// <summary>A cover sheet may have a number or two, such as a week. With this many it is a table.</summary>
    private const int LeastNumbersOfATable = 4;

    private readonly Lazy<Grid?> _grid = new(() => OrNull(() => workbook.Read(sheet).Grid));
    private readonly Lazy<FoundTable?> _found = new(() => OrNull(() => FoundTable.In(workbook.Read(sheet), context)));
    private JudgedTable? _judged;
    private bool _isJudged;

    public string Name => sheet.Name;

    public bool IsHidden => sheet.HasCells && !sheet.IsVisible;

    /// <summary>Its cells; null if they are past the limit or damaged.</summary>
    public Grid? Grid => _grid.Value;

    /// <summary>Its first table; null if it has none.</summary>
    public FoundTable? Found => Grid is null ? null : _found.Value;

    /// <summary>A sheet that cannot be read counts as a table, so that it is not passed over in silence.</summary>
    public bool HasTable => Grid is null || Grid.NumberCount >= LeastNumbersOfATable;

    public bool HasTimes => Judged?.ColumnOf(ColumnRole.Time) is not null;

    public bool HasSureTimes => Judged?.HasSureTimes ?? false;

    /// <summary>Whether it has quantities, and one time for each order on no machine, such as "Est. hours".</summary>
    public bool HasOnlyEstimates =>
        HasQuantities
        && !HasTimesForPieces
        && Judged is { HasRowForEachOperation: false } judged
        && judged.ColumnsOf(ColumnRole.Time) is [var column]
        && judged.HeadingOf(column) is { NamesProcess: false, IsNumberedMachine: false };

    public bool HasQuantities => Judged?.ColumnOf(ColumnRole.Quantity) is not null;

    public bool HasDates =>
        Judged?.ColumnOf(ColumnRole.Due) is not null || Judged?.ColumnOf(ColumnRole.Release) is not null;

    public bool HasTimesForPieces =>
        Judged is { } judged
        && judged.ColumnsOf(ColumnRole.Time).Exists(column => TimeColumn.Of(judged, column).NeedsQuantity);

    public bool IsNamedAsRoutings => OrderWords.Routings.ContainsAny(WordSplitter.WordsOfHeading(Name));

    /// <summary>
    /// Whether it has times, or cannot be read at all. A list of machines with their data has no times.
    /// </summary>
    public bool MayBeShop
    {
        get
        {
            var listsMachines =
                Vocabulary.Of(Name) == Meaning.Machine && Judged is null or { Table.IsTransposed: true };
            return Grid is null || (!listsMachines && (HasTimes || Judged is { HasRowForEachOperation: true }));
        }
    }

    /// <summary>Its columns' roles if it were the whole shop; null if it cannot be one.</summary>
    private JudgedTable? Judged
    {
        get
        {
            if (!_isJudged && Found is { } found)
            {
                _judged = OrNull(() =>
                    TableLayout.Judge(found.Table, found.ContextFor(new ReadOptions(), isTrial: true))
                );
            }

            _isJudged = true;
            return _judged;
        }
    }

    /// <summary>Its first table, for use.</summary>
    /// <exception cref="InputException">It has none.</exception>
    public FoundTable Require() => Found ?? FoundTable.In(workbook.Read(sheet), context);

    private static T? OrNull<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            return null;
        }
    }
}
