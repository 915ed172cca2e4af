namespace FlowShop.Plugins.Formats;

/// <summary>Gives the jobs their weights, from a column of weights or of ranks.</summary>
/// <remarks>A "priority" may be either. Rank 1 taken for a weight would make the most urgent job count least.</remarks>
internal sealed class Priorities(JudgedTable judged, JobList jobs)
{
    /// <summary>The reason for leaving a column of priorities unused.</summary>
    public const string UnusedReason = "a rank or a weight";

    /// <summary>A computed weight, such as a third, is rounded to these places.</summary>
    private const int RoundedPlaces = 6;

    private const int MostTypedPlaces = 12;

    private readonly Table _table = jobs.Table;
    private readonly TableContext _context = judged.Context;

    private string Choices =>
        $"{_context.NameOf(RequestSetting.Priority, PriorityKind.Rank)} if the smallest is the most urgent, "
        + $"or {_context.NameOf(RequestSetting.Priority, PriorityKind.Weight)} if the largest is";

    public void AddTo(InstanceBuilder builder)
    {
        var weightColumn = judged.ColumnOf(ColumnRole.Weight);
        var rankColumn = judged.ColumnOf(ColumnRole.Rank);
        if (
            rankColumn is { } ranks
            && (weightColumn is null || judged.VerdictOf(ranks).Score > judged.VerdictOf(weightColumn.Value).Score)
        )
        {
            AddRanks(ranks, builder);
        }
        else if (weightColumn is { } weights)
        {
            JobValues.Store<decimal?>(
                jobs,
                weights,
                row => NumberAt(row, weights),
                (job, weight) => builder.SetWeight(job, weight!.Value)
            );
            WarnIfRanks(weights);
        }
        else
        {
            WarnOfUnused();
        }
    }

    /// <summary>The last rank weighs 1, and each before it 1 more. A job with no rank counts as the last.</summary>
    private void AddRanks(int column, InstanceBuilder builder)
    {
        var last = _table.Rows.Max(row => NumberAt(row, column));
        JobValues.Store<decimal?>(
            jobs,
            column,
            read: row => NumberAt(row, column),
            store: (job, rank) => builder.SetWeight(job, last!.Value - rank!.Value + 1)
        );
        _context.Findings.Note($"Rank {last} weighs 1, and each rank before it 1 more.");
    }

    /// <summary>A blank gives none, so that the job keeps its weight of 1.</summary>
    private decimal? NumberAt(int row, int column)
    {
        var kind = _table.KindAt(row, column);
        if (kind is CellKind.Empty or CellKind.Dash)
        {
            return null;
        }

        if (kind != CellKind.Number || _context.Numbers.ValueOf(_table[row, column]) is not { } number)
        {
            throw CellRefusals.NotANumber(judged, row, column, "a weight", "Write a number; 1 is the usual.");
        }

        var isComputed = decimal.Round(number, MostTypedPlaces) != number && number > 1e-6m;
        return isComputed ? decimal.Round(number, RoundedPlaces) : number;
    }

    private void WarnIfRanks(int column)
    {
        var isHeadedAsPriority = judged.HeadingOf(column).LooseMeaning == Meaning.Priority;
        var isOpen = _context.Request is { Priority: null, WeightColumn: not null };
        if (isHeadedAsPriority && isOpen && HasDifferentValues(column))
        {
            _context.Findings.Guess(
                $"{_table.QuotedNameOf(column)} was taken for weights, so its largest number counts most. "
                    + $"It may be a rank. Add {Choices}.",
                _table.Locate(_table.TopRow, column)
            );
        }
    }

    private void WarnOfUnused()
    {
        var request = _context.Request;
        var unused = _table.Columns.FirstOrNull(column => judged.VerdictOf(column).Reason == UnusedReason);
        if (unused is { } column && request is { Priority: null, WeightColumn: null } && HasDifferentValues(column))
        {
            var remedy = judged.CountsOf(column).HasTexts
                ? $"Write it as numbers, and add {Choices}"
                : $"Add {Choices}";
            _context.Findings.LeftOut(
                $"{_table.QuotedNameOf(column)} is not used, so all jobs count alike. {remedy}; "
                    + $"to do without, {_context.NameOf(RequestSetting.Priority, PriorityKind.None)}.",
                _table.Locate(_table.TopRow, column)
            );
        }
        else if (request is { Priority: PriorityKind.Rank or PriorityKind.Weight })
        {
            _context.Findings.Guess(
                $"{_context.NameOf(RequestSetting.Priority)} found no priorities, so all jobs count alike. "
                    + $"Name their column with {_context.NameOf(RequestSetting.WeightColumn)}."
            );
        }
    }

    private bool HasDifferentValues(int column) => _table.CellsOf(column).Distinct().Skip(1).Any();
}
