namespace FlowShop.Plugins.Formats;

/// <summary>
/// Adds the clues to what an order list has beside times: quantities, statuses, priorities, precedence.
/// </summary>
internal sealed class OrderClues(Evidence evidence, TableContext context, StatedColumns stated)
{
    /// <summary>A column with more different values than this holds no statuses, unless it is headed so.</summary>
    private const int MostStatuses = 12;

    private const string MayBeQuantityReason = "it may be a quantity";

    private readonly Table _table = evidence.Table;

    public void Add()
    {
        var measures = evidence.Headings.Values.Select(heading => heading.Measure);
        var counters = measures
            .Where(measure => measure.Basis is not null)
            .Select(measure => measure.Counter)
            .ToHashSet();
        foreach (var column in _table.Columns.Where(column => !evidence.Counts[column].IsBlank))
        {
            AddQuantity(column, counters);
            AddStatus(column);
            AddPriority(column);
            AddPlant(column);
            if (PrecedenceColumn.IsPrecedence(_table, context.Request, column))
            {
                stated.Offer(column, ColumnRole.After, Strength.Decisive, "its heading says so");
            }
        }

        if (evidence.ColumnsOf(ColumnRole.Quantity).Count == 0 && !stated.HasSettingFor(ColumnRole.Quantity))
        {
            foreach (var column in _table.Columns.Where(MayStandInForQuantity))
            {
                evidence.AddWithDoubt(column, ColumnRole.Unused, Strength.Decisive, MayBeQuantityReason);
            }
        }
    }

    /// <summary>Whether it is such as "Pallets" or "Volume". After a machine, "Pallets" may be one too.</summary>
    private bool MayStandInForQuantity(int column) =>
        evidence.Counts[column].HasNumbers
        && evidence.Headings[column] is { Meaning: Meaning.Other } heading
        && (heading.Has(MeasureWords.Bundle) || heading.Words.Contains("volume"))
        && !(heading.MayNameStation && FollowsMachine(column));

    private bool FollowsMachine(int column) =>
        _table.Columns.TakeWhile(other => other != column).Any(other => evidence.HasStrongClue(other, ColumnRole.Time));

    /// <param name="column">The column.</param>
    /// <param name="counters">What the times and rates count, such as "kg" for "kg/h".</param>
    private void AddQuantity(int column, HashSet<string?> counters)
    {
        var heading = evidence.Headings[column];
        var measure = heading.Measure;
        var unit = measure.OtherUnit?.ToLowerInvariant() ?? "";
        var isMoneyOrSize = unit.Length > 0 && measure.Counter is null && !MeasureWords.Piece.Contains(unit);
        if (measure.Basis is not null || measure.Unit is not null || isMoneyOrSize || heading.NamesProcess)
        {
            return;
        }

        var isHeadedSo = heading.Meaning == Meaning.Quantity;
        var hasWord = heading.Meaning == Meaning.None && heading.LooseMeaning == Meaning.Quantity;
        var hasNumbers = evidence.Counts[column].HasNumbers;
        var isOfOnePiece = heading.Has(MeasureWords.Per) || heading.Text.Contains('/', StringComparison.Ordinal);
        if (measure.Counter is not null && counters.Contains(measure.Counter) && !isOfOnePiece)
        {
            stated.Offer(column, ColumnRole.Quantity, Strength.Chosen, $"the times are by the {measure.Counter}");
        }
        else if ((isHeadedSo || hasWord) && heading.Has(OrderWords.OtherQuantity))
        {
            evidence.Add(column, ColumnRole.Unused, Strength.Decisive, OrderQuantities.OtherQuantityReason);
        }
        else if (hasWord && hasNumbers && heading.Has(OrderWords.Remaining))
        {
            stated.Offer(column, ColumnRole.Quantity, Strength.Decisive, "headed as what is left to make");
            stated.Offer(column, ColumnRole.Quantity, Strength.Fair, "that is the work to plan");
        }
        else if (isHeadedSo && hasNumbers && IsOnlySize(heading))
        {
            evidence.AddWithDoubt(column, ColumnRole.Unused, Strength.Decisive, MayBeQuantityReason);
        }
        else if (heading.Words is ["amount"] && !_table.CellsOf(column).All(cell => cell.IsEmpty || cell.IsWholeNumber))
        {
            const string Reason = "its heading says so, though it may be money";
            stated.Offer(column, ColumnRole.Quantity, Strength.Decisive, Reason, leavesDoubt: true);
        }
        else if (isHeadedSo && (hasNumbers || StartsWithDigits(column)))
        {
            stated.Offer(column, ColumnRole.Quantity, Strength.Decisive, "its heading says so");
        }
        else if (hasNumbers && (hasWord || MeasureWords.Piece.Contains(unit)))
        {
            stated.Offer(column, ColumnRole.Quantity, Strength.Strong, "its heading speaks of pieces");
            stated.Offer(column, ColumnRole.Quantity, Strength.Strong, "it holds numbers");
        }
    }

    /// <summary>"Lot size" is a quantity, but "Size" may be a shoe's and "Lot" a name.</summary>
    private static bool IsOnlySize(Heading heading) =>
        heading.Words is ["size"] or ["lot"] or ["lot", "no" or "nr" or "number" or "id"];

    /// <summary>Whether the cells are such as "20 pcs".</summary>
    private bool StartsWithDigits(int column) => _table.TextAt(_table.Rows[0], column) is [>= '0' and <= '9', ..];

    private void AddStatus(int column)
    {
        var heading = evidence.Headings[column];
        var isText = evidence.Counts[column].IsOnlyText;
        if (isText && heading.Has(OrderWords.OtherStatus))
        {
            // Material that is delivered does not finish an order.
            return;
        }

        if (heading.Meaning == Meaning.Status || (isText && heading.LooseMeaning == Meaning.Status))
        {
            evidence.Add(column, ColumnRole.Status, Strength.Decisive, "its heading says so");
        }
        else if (heading.HasOnly(OrderWords.Finished) && HoldsYesOrNo(column))
        {
            evidence.Add(column, ColumnRole.Status, Strength.Decisive, "it marks finished orders");
        }
        else if (heading.Has(OrderWords.Finished) && heading.Measure.OtherUnit == "%")
        {
            evidence.AddWithDoubt(column, ColumnRole.Unused, Strength.Decisive, "work that is done is planned again");
        }
        else if (
            isText
            && heading.Meaning is not (Meaning.Job or Meaning.Id or Meaning.Machine)
            && HoldsStatuses(column)
        )
        {
            evidence.Add(column, ColumnRole.Status, Strength.Decisive, "it holds words such as 'open' or 'done'");
        }
    }

    private bool HoldsYesOrNo(int column) =>
        _table
            .CellsOf(column)
            .All(cell => !_table.Grid.IsNumeric(cell) || cell is { IsWholeNumber: true, Digits: <= 1 });

    private bool HoldsStatuses(int column)
    {
        var cells = _table.CellsOf(column).Where(cell => !cell.IsEmpty).Distinct().Take(MostStatuses + 1);
        var kinds = cells.Select(cell => OrderStatus.KindOf(_table.Grid.TextOf(cell))).ToList();
        var areAllOpen = kinds.TrueForAll(kind => kind == StatusKind.Open);
        var knownCount = kinds.Count(kind => kind != StatusKind.Unknown);
        return kinds.Count <= MostStatuses
            && (areAllOpen || (kinds.Contains(StatusKind.Finished) && 2 * knownCount >= kinds.Count));
    }

    private void AddPriority(int column)
    {
        var heading = evidence.Headings[column];
        var hasWord = heading.Meaning == Meaning.None && heading.LooseMeaning == Meaning.Priority;
        if (heading.Meaning != Meaning.Priority && !(hasWord && !heading.NamesProcess))
        {
            return;
        }

        ColumnRole? role = context.Request.Priority switch
        {
            PriorityKind.Rank => ColumnRole.Rank,
            PriorityKind.Weight => ColumnRole.Weight,
            _ => null,
        };
        if (role is null)
        {
            evidence.Add(column, ColumnRole.Unused, Strength.Decisive, Priorities.UnusedReason);
        }
        else
        {
            stated.Offer(column, role.Value, Strength.Chosen, $"{context.NameOf(RequestSetting.Priority)} says so");
        }
    }

    /// <summary>
    /// Orders for several lines are no one shop. Numbers under "Line" are mostly those of order lines.
    /// </summary>
    private void AddPlant(int column)
    {
        var heading = evidence.Headings[column];
        var isOrderLine = heading.Words.Contains("line") && evidence.Counts[column].HasNumbers;
        var isNameOfMachine = heading.NamesProcess || heading.Text.Any(char.IsDigit) || heading.Measure != Measure.None;
        if (heading.Words is not [.., var last] || !OrderWords.Plant.Contains(last) || isNameOfMachine)
        {
            return;
        }

        if (isOrderLine && heading.Words is ["line"] or ["order", "line"])
        {
            // After a machine, it is likelier the next one.
            if (!FollowsMachine(column))
            {
                evidence.Add(column, ColumnRole.Unused, Strength.Decisive, "an id");
            }
        }
        else if (heading.Words.Count == 1 || evidence.Counts[column].IsOnlyText)
        {
            var hasSeveral = _table.CellsOf(column).Where(cell => !cell.IsEmpty).Distinct().Skip(1).Any();
            if (hasSeveral)
            {
                var reason = "it names several factories or lines, and all orders are planned on one";
                evidence.AddWithDoubt(column, ColumnRole.Unused, Strength.Decisive, reason);
            }
        }
    }
}
