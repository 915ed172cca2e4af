namespace FlowShop.Plugins.Formats;

/// <summary>
/// Reads the jobs' releases, families, due dates, constraints and attributes from a table into a shop.
/// </summary>
/// <param name="table">The table.</param>
/// <param name="context">Its context.</param>
/// <param name="jobRows">Each row with its job. A job that has several rows needs a value in only one.</param>
/// <param name="jobNames">The jobs' names, by number.</param>
/// <param name="builder">The shop, which has its jobs already.</param>
internal sealed class JobDetailReader(
    Table table,
    TableContext context,
    IEnumerable<JobRow> jobRows,
    IReadOnlyList<string> jobNames,
    InstanceBuilder builder
)
{
    /// <param name="columns">Where the details stand.</param>
    /// <param name="unit">The unit of the shop's times, if it is known.</param>
    public void Read(JobDetailColumns columns, TimeSpan? unit)
    {
        // With no known unit the host adds the clock, and says that it took the times for minutes.
        if (context.Request.Start is { } start && unit is not null)
        {
            builder.Clock = new Clock(start, unit.Value);
        }

        var dates = new DateCells(table, context, [.. columns.DateColumns], unit);
        if (columns.Release is { } releaseColumn)
        {
            ReadReleases(releaseColumn, dates);
        }

        if (columns.Family is { } familyColumn)
        {
            ReadFamilies(familyColumn);
        }

        if (columns.Due is { } dueColumn)
        {
            ReadDueDatesIfPossible(dueColumn, dates);
        }

        if (columns.Deadline is { } deadlineColumn)
        {
            ReadDeadlines(deadlineColumn, dates);
        }

        if (columns.After is { } afterColumn)
        {
            ReadPrecedence(afterColumn);
        }

        PrecedenceColumn.WarnOfUnread(table, context, columns.After);
        WarnOfUnreadDeadlines(columns);
        foreach (var column in columns.Attributes)
        {
            context.Reader.CancellationToken.ThrowIfCancellationRequested();
            AttributeColumns.Read(table, column, context.Numbers, jobRows, builder);
        }
    }

    private void ReadReleases(int column, DateCells dates)
    {
        // A job that was released before the start can begin at the start.
        ReadColumn(
            column,
            read: row => dates.Read(row, column, DateRole.Release),
            store: (job, release) => builder.SetRelease(job, Math.Max(0, release!.Value))
        );

        if (context.Request.ReleaseColumn is null)
        {
            ReportGuess(column, "releases, before which the jobs do not start", RequestSetting.ReleaseColumn);
        }
    }

    private void ReadFamilies(int column)
    {
        var firstSpellings = new Dictionary<string, string>();
        ReadColumn(column, read: FamilyIn, store: (job, family) => builder.SetFamily(job, family));

        if (context.Request.FamilyColumn is null)
        {
            ReportGuess(column, "families", RequestSetting.FamilyColumn);
        }

        // "Red" and "red" are one family, which keeps the spelling that came first.
        string? FamilyIn(int row)
        {
            var name = table.TextAt(row, column);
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
    /// Reads the due dates, or leaves a faulty column out with a warning, since only one objective needs them.
    /// </summary>
    /// <remarks>
    /// A request that names the column or gives a start shows that dates matter. Then the fault is an error.
    /// </remarks>
    private void ReadDueDatesIfPossible(int column, DateCells dates)
    {
        try
        {
            ReadDueDates(column, dates);
        }
        catch (InputException refusal) when (context.Request is { DueColumn: null, Start: null })
        {
            foreach (var jobRow in jobRows)
            {
                builder.SetDue(jobRow.Job, time: null);
            }

            context.Reader.ReportDiagnostic(
                InputDiagnostics.DueDatesUnread,
                $"The {table.ColumnNoun} {table.QuotedNameOf(column)} is not used: {refusal.Diagnostic.Message}",
                refusal.Diagnostic.Location
            );
        }
    }

    private void ReadDueDates(int column, DateCells dates)
    {
        ReadColumn(
            column,
            read: row => dates.Read(row, column, DateRole.DueDate),
            store: (job, due) => builder.SetDue(job, due)
        );

        if (context.Request.DueColumn is null)
        {
            var contents = IsHeadedAsDeadline(column)
                ? $"due dates, which a plan may miss unless {context.NameOf(RequestSetting.DeadlineColumn)} names them"
                : "due dates, which the makespan does not use";
            ReportGuess(column, contents, RequestSetting.DueColumn);
        }
    }

    private void ReadDeadlines(int column, DateCells dates) =>
        ReadColumn(
            column,
            read: row => dates.Read(row, column, DateRole.Deadline),
            store: (job, deadline) => builder.SetDeadline(job, deadline)
        );

    private void WarnOfUnreadDeadlines(JobDetailColumns columns)
    {
        var unread = table.Columns.Where(column =>
            IsHeadedAsDeadline(column) && !columns.Contains(column) && !table.IsEmpty(column)
        );
        foreach (var column in context.Request.DeadlineColumn is null ? unread : [])
        {
            context.Reader.ReportDiagnostic(
                InputDiagnostics.ConstraintUnread,
                $"The {table.ColumnNoun} {table.QuotedNameOf(column)} was not taken for deadlines. If it gives those, "
                    + $"name it with {context.NameOf(RequestSetting.DeadlineColumn)}. "
                    + $"If not, set that to {NoneKeyword.Text}.",
                table.Locate(table.TopRow, column)
            );
        }
    }

    private bool IsHeadedAsDeadline(int column) =>
        table.HeadingOf(column).Contains("deadline", StringComparison.OrdinalIgnoreCase);

    private void ReadPrecedence(int column)
    {
        new PrecedenceColumn(table, context, jobNames).Read(column, jobRows, builder);
        if (context.Request.AfterColumn is null)
        {
            ReportGuess(column, "jobs that each job must come after", RequestSetting.AfterColumn);
        }
    }

    /// <summary>Stores each job's value, and refuses a job whose rows give different ones.</summary>
    /// <param name="column">The column of the values.</param>
    /// <param name="read">Gives the value in a row, or null for none.</param>
    /// <param name="store">Gives a job its value.</param>
    private void ReadColumn<TValue>(int column, Func<int, TValue?> read, Action<int, TValue?> store)
    {
        var valuesByJob = new Dictionary<int, TValue>();
        foreach (var (job, row) in jobRows)
        {
            if (read(row) is not { } value)
            {
                continue;
            }

            var isFirstValue = valuesByJob.TryAdd(job, value);
            if (!isFirstValue && !value.Equals(valuesByJob[job]))
            {
                throw new InputException(
                    InputDiagnostics.InvalidValue,
                    $"The job has another {table.QuotedNameOf(column)} here than before. Give it one.",
                    table.Locate(row, column)
                );
            }

            try
            {
                store(job, value);
            }
            catch (InputException refusal)
            {
                throw Refusals.At(refusal, table.Locate(row, column));
            }
        }
    }

    private void ReportGuess(int column, string contents, RequestSetting setting) =>
        context.ReportAssumed(
            $"The {table.ColumnNoun} {table.QuotedNameOf(column)} gives the {contents}. "
                + $"For another or none, add {context.NameOf(setting)}."
        );
}
