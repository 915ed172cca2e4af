namespace FlowShop.Plugins.Formats;

/// <summary>Leaves out the orders that the request says to skip, and warns of finished ones that are planned.</summary>
internal sealed class OrderStatus(JudgedTable judged, JobList jobs)
{
    private readonly Table _table = jobs.Table;
    private readonly TableContext _context = judged.Context;
    private readonly List<int> _columns = judged.ColumnsOf(ColumnRole.Status);
    private readonly HashSet<string> _skippedKeys = [.. judged.Context.Request.SkipStatuses.Select(NameKey.Of)];

    /// <summary>What each status says, by its column and its cell.</summary>
    private readonly Dictionary<(int Column, Cell Cell), (StatusKind Kind, bool IsSkipped)> _statuses = [];

    private bool? _isByOperation;

    private bool PlansAll => _context.Request.SkipStatuses is [var only] && NoneKeyword.Matches(only);

    public static StatusKind KindOf(string status)
    {
        var words = WordSplitter.AllWords(status).ConvertAll(word => word.ToLowerInvariant());
        var speaksOfFinished = OrderWords.Finished.ContainsAny(words);
        if (OrderWords.Open.ContainsAny(words))
        {
            // "Closed late" has words for both.
            return speaksOfFinished ? StatusKind.Unknown : StatusKind.Open;
        }

        // "Cutting done" speaks of one operation.
        if (!speaksOfFinished || words.Exists(ProcessWords.Contains))
        {
            return StatusKind.Unknown;
        }

        return OrderWords.Unfinished.ContainsAny(words) ? StatusKind.Open : StatusKind.Finished;
    }

    public JobList Filter()
    {
        if (PlansAll)
        {
            return jobs;
        }

        if (_columns.Count == 0)
        {
            RequireNothingToSkip();
            return jobs;
        }

        var isSkipped = FindSkippedJobs();
        var kept = jobs.Keeping(job => !isSkipped[job]);
        if (kept.Names.Count == 0)
        {
            const string Message = "Every order is left out for its status, so there is nothing to plan.";
            throw new InputException(InputDiagnostics.Empty, Message, _table.Locate(_table.TopRow, _columns[0]));
        }

        if (kept.SkippedNames.Count > 0)
        {
            _context.Findings.Note($"Left out for their status: {Quoting.List(kept.SkippedNames)}.");
        }

        foreach (var column in _columns)
        {
            WarnOfPlannedStatuses(kept, column);
        }

        return kept;
    }

    private void RequireNothingToSkip()
    {
        var request = _context.Request;
        var hasEmptyStatusColumn = _table.Columns.Exists(column => judged.HeadingOf(column).Meaning == Meaning.Status);
        if ((request.SkipFinished || request.SkipStatuses.Count > 0) && !hasEmptyStatusColumn)
        {
            var setting = _context.NameOf(
                request.SkipFinished ? RequestSetting.SkipFinished : RequestSetting.SkipStatuses
            );
            _context.Findings.Guess(
                $"{setting} left out no order, since no column gives a status. "
                    + $"Head one Status, or give it that role with {_context.NameOf(RequestSetting.ReadingFile)}."
            );
        }
    }

    /// <summary>A job with several rows is skipped if some have a status that says so, and none has another.</summary>
    private bool[] FindSkippedJobs()
    {
        var isSkipped = new bool[jobs.Names.Count];
        var hasOpenRow = new bool[jobs.Names.Count];
        foreach (var (job, row) in jobs.Rows)
        {
            var skipsRow = _columns.Exists(column => StatusAt(row, column).IsSkipped);
            var hasStatus = _columns.Exists(column => !_table[row, column].IsEmpty);
            isSkipped[job] |= skipsRow;
            hasOpenRow[job] |= !skipsRow && (hasStatus || IsByOperation);
        }

        return [.. isSkipped.Zip(hasOpenRow, (skipped, open) => skipped && !open)];
    }

    /// <summary>Whether the statuses are of single operations, so that a blank one is work still to do.</summary>
    private bool IsByOperation =>
        _isByOperation ??= jobs
            .Rows.Skip(1)
            .Zip(jobs.Rows)
            .Any(pair =>
                pair.First.Job == pair.Second.Job && _columns.Exists(column => !_table[pair.First.Row, column].IsEmpty)
            );

    private (StatusKind Kind, bool IsSkipped) StatusAt(int row, int column)
    {
        var cell = _table[row, column];
        if (!_statuses.TryGetValue((column, cell), out var status))
        {
            var text = _table.Grid.TextOf(cell);
            var kind = judged.HeadingOf(column).HasOnly(OrderWords.Finished) ? KindOfMark(text) : KindOf(text);
            var isNamed = _skippedKeys.Contains(NameKey.Of(text));
            status = (kind, isNamed || (kind == StatusKind.Finished && _context.Request.SkipFinished));
            _statuses[(column, cell)] = status;
        }

        return status;
    }

    /// <summary>What a cell says under a heading such as "Done". A date there is when it was done.</summary>
    private static StatusKind KindOfMark(string text)
    {
        var saysYes = OrderWords.Yes.Contains(text.ToLowerInvariant()) || KindOf(text) == StatusKind.Finished;
        return saysYes || DateParser.Parse(text) is not null ? StatusKind.Finished : StatusKind.Open;
    }

    private void WarnOfPlannedStatuses(JobList kept, int column)
    {
        var place = _table.Locate(_table.TopRow, column);
        var planAll = _context.NameOf(RequestSetting.SkipStatuses, NoneKeyword.Text);
        var finished = kept.Rows.FindAll(row =>
            StatusAt(row.Row, column) is { Kind: StatusKind.Finished } or { IsSkipped: true }
        );
        if (finished.Count > 0)
        {
            var names = Quoting.List(finished.Select(row => kept.Names[row.Job]).Distinct());
            var remedy = finished.TrueForAll(row => StatusAt(row.Row, column).IsSkipped)
                ? "They have other operations left, so they are planned whole. Remove the rows that are done"
                : $"To leave them out, add {_context.NameOf(RequestSetting.SkipFinished)}";
            _context.Findings.Guess(
                $"{_table.QuotedNameOf(column)} shows finished or cancelled work, which is planned all the same: "
                    + $"{names}. "
                    + $"{remedy}; to plan all, add {planAll}.",
                place
            );
        }

        // A request that lists the statuses to skip has accepted the others.
        var unknown = kept.Rows.Where(row => StatusAt(row.Row, column).Kind == StatusKind.Unknown);
        var texts = unknown.Select(row => _table[row.Row, column]).Where(cell => !cell.IsEmpty).Distinct().ToList();
        if (texts.Count > 0 && _skippedKeys.Count == 0)
        {
            _context.Findings.Guess(
                $"{_table.QuotedNameOf(column)} has statuses that may mean finished or on hold, and their orders are "
                    + $"planned: {Quoting.List(texts.Select(_table.Grid.TextOf))}. "
                    + $"Name those to leave out with {_context.NameOf(RequestSetting.SkipStatuses)}, or add {planAll}.",
                place
            );
        }
    }
}
