namespace FlowShop.Plugins.Formats;

/// <summary>A table whose columns have their roles, with their units and what their times are for.</summary>
internal sealed class JudgedTable
{
    private readonly Evidence _evidence;
    private readonly StatedColumns _stated;
    private readonly Dictionary<int, Verdict> _verdicts;
    private readonly ILookup<ColumnRole, int> _columnsByRole;

    public JudgedTable(
        Evidence evidence,
        TableContext context,
        StatedColumns stated,
        bool hasRowForEachOperation,
        int? familyColumn
    )
    {
        _evidence = evidence;
        _stated = stated;
        _verdicts = evidence.Table.Columns.ToDictionary(column => column, evidence.VerdictOf);
        _columnsByRole = evidence.Table.Columns.ToLookup(column => _verdicts[column].Role);
        Context = context;
        HasRowForEachOperation = hasRowForEachOperation;
        FamilyColumn = familyColumn;
    }

    public Table Table => _evidence.Table;

    public TableContext Context { get; }

    public bool HasRowForEachOperation { get; }

    /// <summary>It may have another role too, such as that of the products.</summary>
    public int? FamilyColumn { get; }

    /// <summary>Whether some column is times by a sign of its own, and not only by its neighbours.</summary>
    public bool HasSureTimes =>
        ColumnsOf(ColumnRole.Time).Exists(column => _evidence.HasStrongClue(column, ColumnRole.Time));

    /// <summary>The roles that the user gave to columns beside their first.</summary>
    public IEnumerable<(int Column, ColumnRole Role)> SecondRoles =>
        _stated.All.Where(stated => stated.Role != _verdicts[stated.Column].Role);

    public Verdict VerdictOf(int column) => _verdicts[column];

    public Heading HeadingOf(int column) => _evidence.Headings[column];

    public CellCounts CountsOf(int column) => _evidence.Counts[column];

    public ColumnReading? SavedEntryOf(int column) => _stated.SavedEntryOf(column);

    /// <summary>Whether the user has named a role's columns, or said that there are none.</summary>
    public bool IsSettled(ColumnRole role) => _stated.HasSettingFor(role) || _stated.ColumnsOf(role).Count > 0;

    /// <summary>The columns of a role: those that the user gave it in the user's order, and then the others.</summary>
    /// <remarks>If the user's order is the table's, the others keep their places among them.</remarks>
    public List<int> ColumnsOf(ColumnRole role)
    {
        var stated = _stated.ColumnsOf(role);
        var all = stated.Union(_columnsByRole[role]);
        var keepsPlaces = role == ColumnRole.Time && stated.SequenceEqual(stated.Order());
        return [.. keepsPlaces ? all.Order() : all];
    }

    public int? ColumnOf(ColumnRole role) => ColumnsOf(role).FirstOrNull();

    /// <summary>The unit of a column's numbers.</summary>
    /// <remarks>
    /// The saved reading may correct a heading, since it is tied to it. A row of units or a title may have changed
    /// since, so those go before it.
    /// </remarks>
    public TimeSpan? UnitOf(int column)
    {
        var ofTitle = _verdicts[column].Role == ColumnRole.Time ? Table.TitleMeasure.Unit : null;
        var written = HeadingOf(column).Measure.Unit ?? ofTitle;
        var saved = SavedEntryOf(column)?.Unit;
        return saved is not null && OwnMeasureOf(column).Unit is not null ? saved : written ?? saved;
    }

    /// <summary>What a column's times are for, as far as is written above it.</summary>
    public TimeBasis? WrittenBasisOf(int column)
    {
        var measure = MeasureOf(column);
        var isForOrder = measure.IsFixed || HeadingOf(column).Words.Contains("total");
        return measure.Basis ?? (isForOrder ? TimeBasis.PerOrder : null);
    }

    /// <summary>What a column's times are for; null if that is open.</summary>
    /// <remarks>The saved reading may correct a heading. The request speaks only of what headings leave open.</remarks>
    public TimeBasis? BasisOf(int column)
    {
        var saved = SavedEntryOf(column)?.Basis;
        if (WrittenBasisOf(column) is not { } written)
        {
            return Context.Request.TimeBasis ?? saved;
        }

        return saved is null || HasBasisOutsideHeading(column) ? written : saved;
    }

    public decimal PiecesOf(int column) =>
        SavedEntryOf(column) is { Basis: not null } saved && !HasBasisOutsideHeading(column)
            ? saved.Pieces
            : MeasureOf(column).Pieces;

    /// <summary>All that is written above a column of times.</summary>
    public Measure MeasureOf(int column) => HeadingOf(column).Measure.Or(Table.TitleMeasure);

    private Measure OwnMeasureOf(int column) => MeasureParser.MeasureOf(HeadingOf(column).Text);

    private bool HasBasisOutsideHeading(int column) =>
        MeasureOf(column).Basis is not null && OwnMeasureOf(column).Basis is null;
}
