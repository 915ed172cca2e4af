namespace FlowShop.Plugins.Formats;

/// <summary>Says how each cell of times is to be read, and asks where the table leaves that open.</summary>
internal sealed class TimeColumns
{
    private readonly JudgedTable _judged;
    private readonly Table _table;
    private readonly TableContext _context;
    private readonly int? _unitColumn;
    private readonly Dictionary<int, TimeColumn> _columns;

    /// <summary>The columns as the cells of a column of units complete them.</summary>
    private readonly Dictionary<(int Column, Cell Unit), TimeColumn> _completed = [];

    public TimeColumns(JudgedTable judged)
    {
        _judged = judged;
        _table = judged.Table;
        _context = judged.Context;
        _unitColumn = judged.ColumnOf(ColumnRole.Unit);
        _columns = judged
            .ColumnsOf(ColumnRole.Time)
            .ToDictionary(column => column, column => TimeColumn.Of(judged, column));
        Units = ShopUnits.Of(judged);
    }

    public ShopUnits Units { get; }

    public bool NeedQuantities => AllForms.Any(column => column.NeedsQuantity);

    public bool HasRates => AllForms.Exists(column => column.Basis == TimeBasis.Rate);

    /// <summary>Every way in which some cell is read.</summary>
    private List<TimeColumn> AllForms =>
        field ??= _unitColumn is { } units
            ?
            [
                .. _table
                    .Rows.DistinctBy(row => _table[row, units])
                    .SelectMany(row => _columns.Keys.Select(column => At(row, column))),
            ]
            : [.. _columns.Values];

    public TimeColumn At(int row, int column)
    {
        if (_unitColumn is not { } unitColumn)
        {
            return _columns[column];
        }

        var key = (column, _table[row, unitColumn]);
        if (!_completed.TryGetValue(key, out var completed))
        {
            var ofRow = ShopUnits.MeasureIn(_table.TextAt(row, unitColumn));
            completed = _columns[column].With(ofRow, takesBasis: _judged.WrittenBasisOf(column) is null);
            _completed[key] = completed;
        }

        return completed;
    }

    /// <summary>Whether a column's numbers are multiplied, divided or converted.</summary>
    public bool IsRecomputed(int column, bool hasQuantities) =>
        _columns[column] is var time
        && ((time.NeedsQuantity && hasQuantities) || (time.Unit ?? Units.Shop) != Units.Shop);

    /// <summary>Asks what the times are for and what they are in, where that is open and matters.</summary>
    /// <param name="orders">The table that has the quantities, if any has.</param>
    /// <exception cref="InputException">The times cannot be worked out.</exception>
    public void Check(JudgedTable orders)
    {
        RequireRequestToFit();
        if (orders.ColumnOf(ColumnRole.Quantity) is { } quantityColumn)
        {
            AskForBasis(orders, quantityColumn);
            if (NeedQuantities)
            {
                UnitAgreement.CheckCounts(orders, quantityColumn, _judged);
            }
        }
        else
        {
            CheckWithoutQuantities(orders);
        }

        AskForUnits();
        UnitAgreement.CheckSpans(orders, _judged);
    }

    private void RequireRequestToFit()
    {
        if (_context.Request.TimeBasis is { } basis && !AllForms.Exists(column => column.Basis == basis))
        {
            throw new InputException(
                InputDiagnostics.NoMeaning,
                $"The headings say what the times are for, against {_context.NameOf(RequestSetting.TimeBasis, basis)}. "
                    + $"Leave that out, or correct them in a {_context.NameOf(RequestSetting.ReadingFile)}.",
                PlaceOf(AllForms)
            );
        }
    }

    private void AskForBasis(JudgedTable orders, int quantityColumn)
    {
        var open = AllForms.FindAll(column => column.Basis is null);
        var areAllSingle = orders
            .Table.CellsOf(quantityColumn)
            .All(cell => cell.IsEmpty || orders.Context.Numbers.ValueOf(cell) == 1);
        if (open.Count == 0 || areAllSingle)
        {
            return;
        }

        var question =
            $"{orders.Table.QuotedNameOf(quantityColumn)} gives quantities, and nothing says whether the times under "
            + $"{ListOf(open)} are for a piece or for an order.";
        var choices =
            $"{_context.NameOf(RequestSetting.TimeBasis, TimeBasis.PerPiece)} "
            + $"or {_context.NameOf(RequestSetting.TimeBasis, TimeBasis.PerOrder)}";

        // Times beside their own order may well be all of it. A product's times could hardly be guessed so.
        if (_context.Part == TablePart.Routings)
        {
            throw new InputException(InputDiagnostics.UnknownLayout, $"{question} Add {choices}.", PlaceOf(open));
        }

        _context.Findings.Guess(
            $"{question} They were NOT multiplied by the quantities. Add {choices}.",
            PlaceOf(open)
        );
    }

    private void CheckWithoutQuantities(JudgedTable orders)
    {
        var remedy = $"Add a column Quantity, or name it with {_context.NameOf(RequestSetting.QuantityColumn)}.";
        var rates = AllForms.FindAll(column => column.Basis == TimeBasis.Rate);
        if (rates.Count > 0)
        {
            var message =
                $"{ListOf(rates)}: a rate is no time, and no column gives the quantity to divide by it. {remedy}";
            throw new InputException(InputDiagnostics.UnknownLayout, message, PlaceOf(rates));
        }

        var perPiece = AllForms.FindAll(column => column.Basis == TimeBasis.PerPiece);
        if (perPiece.Count > 0 && orders.Context.Request.QuantityColumn is null)
        {
            var finding =
                "The times are for a piece, and no column gives a quantity, so each job was taken for one piece.";
            _context.Findings.Ask(GuessKind.SinglePieces, finding, remedy, PlaceOf(perPiece));
        }
    }

    private void AskForUnits()
    {
        var ratesWithoutUnit = AllForms.FindAll(column => column is { Basis: TimeBasis.Rate, Unit: null });
        if (ratesWithoutUnit.Count > 0)
        {
            throw new InputException(
                InputDiagnostics.UnknownLayout,
                $"{ListOf(ratesWithoutUnit)}: a rate needs a unit of seconds, minutes, hours or days. "
                    + "Put it in the heading, as in (pcs/h) or (min/pc).",
                PlaceOf(ratesWithoutUnit)
            );
        }

        var bare = AllForms.FindAll(column => column.Unit is null && HasBareNumbers(column.Column));
        if (bare.Count == 0 || Units.Bare is not { } unit || _context.Request.TimeUnit is not null)
        {
            return;
        }

        // A fixed time is often in minutes beside seconds for a piece.
        var areAlike = AllForms.DistinctBy(column => column.Basis).Count() == 1;

        // Among bare minutes, people give a unit only to the column that has another, as in "Dry (h)".
        var mayBeException = unit != TimeUnits.Minute;
        if (Units.AreMixed || !areAlike || mayBeException)
        {
            _context.Findings.Guess(
                $"The times under {ListOf(bare)} have no unit, and were taken for {TimeUnits.NameOf(unit)}. "
                    + $"Put it in their headings, or add {_context.NameOf(RequestSetting.TimeUnit)}.",
                PlaceOf(bare)
            );
            _context.Findings.Settle(options => options with { TimeUnit = unit });
        }
    }

    private bool HasBareNumbers(int column) => _table.Rows.Exists(row => _table.KindAt(row, column) == CellKind.Number);

    private string ListOf(List<TimeColumn> columns) =>
        Quoting.List(columns.Select(column => _table.NameOf(column.Column)).Distinct());

    private Location PlaceOf(List<TimeColumn> columns) => _table.Locate(_table.TopRow, columns[0].Column);
}
