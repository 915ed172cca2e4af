namespace FlowShop.Plugins.Formats;

/// <summary>Reads the jobs' dates, precedence, families and attributes from a table into a shop.</summary>
/// <param name="judged">The table's roles.</param>
/// <param name="jobs">Each row with its job. A job that has several rows needs a value in only one.</param>
/// <param name="builder">The shop, which has its jobs already.</param>
internal sealed class JobDetailReader(JudgedTable judged, JobList jobs, InstanceBuilder builder)
{
    private readonly Table _table = jobs.Table;
    private readonly TableContext _context = judged.Context;

    public void ReadDates(DateCells dates)
    {
        if (judged.ColumnOf(ColumnRole.Release) is { } releases)
        {
            // A job that was released before the start can begin at the start.
            ReadDates(releases, DateRole.Release, dates, (job, time) =>
                builder.SetRelease(job, Math.Max(0, time!.Value))
            );
        }

        if (judged.ColumnOf(ColumnRole.Due) is { } dueDates)
        {
            ReadDueDatesIfPossible(dueDates, dates);
        }

        if (judged.ColumnOf(ColumnRole.Deadline) is { } deadlines)
        {
            ReadDates(deadlines, DateRole.Deadline, dates, (job, time) => builder.SetDeadline(job, time));
        }

        WarnOfUnread(ColumnRole.Deadline, DateClues.IsHeadedAsDeadline, "deadlines");
    }

    public void ReadPrecedence()
    {
        if (judged.ColumnOf(ColumnRole.After) is { } column)
        {
            new PrecedenceColumn(jobs, _context).Read(column, builder);
        }

        WarnOfUnread(
            ColumnRole.After,
            heading => PrecedenceColumn.MayBeHeading(heading.Text),
            "the jobs that each job comes after"
        );
    }

    public void ReadFamiliesAndAttributes()
    {
        if (judged.FamilyColumn is { } column)
        {
            ReadFamilies(column);
        }

        foreach (var attribute in AttributeColumns.Of(judged, jobs))
        {
            _context.Reader.CancellationToken.ThrowIfCancellationRequested();
            AttributeColumns.Read(_table, attribute, _context.Numbers, jobs.Rows, builder);
        }
    }

    private void ReadDates(int column, DateRole role, DateCells dates, Action<int, decimal?> store) =>
        JobValues.Store(jobs, column, read: row => dates.Read(row, column, role), store);

    private void ReadFamilies(int column)
    {
        var firstSpellings = new Dictionary<string, string>();
        JobValues.Store<string>(jobs, column, read: FamilyIn, store: (job, family) => builder.SetFamily(job, family));

        // "Red" and "red" are one family, which keeps the spelling that came first.
        string? FamilyIn(int row)
        {
            var name = _table.TextAt(row, column);
            if (name.Length == 0)
            {
                return null;
            }

            var key = NameKey.Of(name);
            firstSpellings.TryAdd(key, name);
            return firstSpellings[key];
        }
    }

    /// <summary>
    /// Reads the due dates, or leaves a faulty column out with a warning, since only some objectives need them.
    /// </summary>
    /// <remarks>
    /// A request that names the column or gives a start shows that dates matter. Then the fault is an error.
    /// </remarks>
    private void ReadDueDatesIfPossible(int column, DateCells dates)
    {
        try
        {
            ReadDates(column, DateRole.DueDate, dates, (job, time) => builder.SetDue(job, time));
        }
        catch (InputException refusal) when (_context.Request is { DueColumn: null, Start: null })
        {
            for (var job = 0; job < jobs.Names.Count; job++)
            {
                builder.SetDue(job, time: null);
            }

            _context.Findings.Report(
                InputDiagnostics.DueDatesUnread,
                $"The {_table.ColumnNoun} {_table.QuotedNameOf(column)} is not used: {refusal.Diagnostic.Message}",
                refusal.Diagnostic.Location
            );
        }
    }

    /// <summary>
    /// Warns of each column that is headed as a constraint and is not read as one, unless the user chose.
    /// </summary>
    private void WarnOfUnread(ColumnRole role, Func<Heading, bool> isHeadedSo, string contents)
    {
        var unread = _table.Columns.Where(column =>
            judged.VerdictOf(column) is { Role: ColumnRole.Unused or ColumnRole.Time, IsStated: false }
            && isHeadedSo(judged.HeadingOf(column))
            && !_table.IsEmpty(column)
        );
        foreach (var column in judged.IsSettled(role) ? [] : unread)
        {
            _context.Findings.Report(
                InputDiagnostics.ConstraintUnread,
                $"The {_table.ColumnNoun} {_table.QuotedNameOf(column)} was not taken for {contents}. "
                    + "If it gives those, "
                    + $"name it with {_context.NameOf(RoleWords.SettingOf(role)!.Value)}. "
                    + $"If not, set that to {NoneKeyword.Text}.",
                _table.Locate(_table.TopRow, column)
            );
        }
    }
}
