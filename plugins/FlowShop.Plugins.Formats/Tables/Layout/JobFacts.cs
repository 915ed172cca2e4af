namespace FlowShop.Plugins.Formats;

/// <summary>The columns that give the jobs' releases, due dates and families, in a table of either kind.</summary>
internal sealed record JobFacts(int? Release, int? Due, int? Family)
{
    private const string None = "none";

    public IEnumerable<int> Columns => new[] { Release, Due, Family }.OfType<int>();

    /// <summary>The columns that flags name, or else the first among some with such a heading and anything under it.</summary>
    public static JobFacts Find(Table table, Reading reading, List<int> free, Dictionary<int, Meaning> meanings)
    {
        int? Pick(string? name, Meaning meaning) =>
            name is null
                ? free.Where(column =>
                        meanings[column] == meaning && table.Rows.Exists(row => !table[row, column].IsEmpty)
                    )
                    .Select(column => (int?)column)
                    .FirstOrDefault()
            : name.Equals(None, StringComparison.OrdinalIgnoreCase) ? null
            : table.ColumnNamed(name);
        var request = reading.Request;
        return new(
            Pick(request.ReleaseColumn, Meaning.Release),
            Pick(request.DueColumn, Meaning.Due),
            request.FamilyColumn is null ? null : Pick(request.FamilyColumn, Meaning.Family)
        );
    }

    /// <summary>Families matter only to a changeover table, and are the column whose values it names most. Numbers can be there by chance, and need such a heading too.</summary>
    public JobFacts WithFamilyAmong(
        Table table,
        Reading reading,
        IEnumerable<int> unused,
        Dictionary<int, Meaning> meanings
    )
    {
        int Named(int column) =>
            table.Rows.Count(row =>
                (
                    meanings[column] is Meaning.Family or Meaning.Job
                    || table.Grid.KindOf(table[row, column]) == Kind.Text
                ) && reading.ChangeoverWords.Contains(NameKey.Of(table.TextAt(row, column)))
            );
        return reading.Request.FamilyColumn is not null || reading.ChangeoverWords.Count == 0
            ? this
            : this with
            {
                Family = unused
                    .Select(column => (Column: column, Count: Named(column)))
                    .Where(found => found.Count > 0)
                    .OrderByDescending(found => found.Count)
                    .ThenBy(found => meanings[found.Column] != Meaning.Family)
                    .Select(found => (int?)found.Column)
                    .FirstOrDefault(),
            };
    }

    /// <param name="table">The table.</param>
    /// <param name="reading">Its reading, once the times are read.</param>
    /// <param name="rows">Each row and its job. A job with several rows needs its facts in only one.</param>
    /// <param name="timeColumns">The columns whose headings may give the unit.</param>
    /// <param name="builder">Where they go.</param>
    public void Store(
        Table table,
        Reading reading,
        IEnumerable<(int Row, int Job)> rows,
        IEnumerable<int> timeColumns,
        InstanceBuilder builder
    )
    {
        var unit = reading.UnitOf(table, timeColumns);
        builder.Clock = (reading.Request.Start, unit) is ({ } start, { } known) ? new(start, known) : null;
        var dates = new DateCells(table, reading, [.. new[] { Release, Due }.OfType<int>()], unit);
        if (Release is { } release)
        {
            Fill(
                table,
                rows,
                release,
                row => dates.Read(row, release, isDue: false),
                (job, time) => builder.SetRelease(job, Math.Max(0, time!.Value))
            );
            Announce(
                table,
                reading,
                release,
                reading.Request.ReleaseColumn,
                "releases, before which the jobs do not start",
                "--release-column"
            );
        }

        if (Family is { } family)
        {
            var spellings = new Dictionary<string, string>();
            Fill(
                table,
                rows,
                family,
                row =>
                    table.TextAt(row, family) is [_, ..] text
                        ? (spellings.TryAdd(NameKey.Of(text), text) ? text : spellings[NameKey.Of(text)])
                        : null,
                (job, name) => builder.SetFamily(job, name)
            );
            Announce(table, reading, family, reading.Request.FamilyColumn, "families", "--family-column");
        }

        if (Due is { } due)
        {
            StoreDueDates(table, reading, rows, due, dates, builder);
        }
    }

    /// <summary>Only one objective needs them, so a column that nobody asked for does not stop a run.</summary>
    private static void StoreDueDates(
        Table table,
        Reading reading,
        IEnumerable<(int Row, int Job)> rows,
        int column,
        DateCells dates,
        InstanceBuilder builder
    )
    {
        try
        {
            Fill(
                table,
                rows,
                column,
                row => dates.Read(row, column, isDue: true),
                (job, time) => builder.SetDue(job, time)
            );
            Announce(
                table,
                reading,
                column,
                reading.Request.DueColumn,
                "due dates, which only the objective weighted-tardiness uses",
                "--due-column"
            );
        }
        catch (InputException refusal) when (reading.Request is { DueColumn: null, Start: null })
        {
            rows.ToList().ForEach(entry => builder.SetDue(entry.Job, null));
            reading.Context.ReportDiagnostic(
                InputDiagnostics.DueDatesUnread,
                $"The {table.ColumnNoun} {Requests.Quote(table.NameOf(column))} is not used: {refusal.Diagnostic.Message}",
                refusal.Diagnostic.Location
            );
        }
    }

    private static void Announce(Table table, Reading reading, int column, string? named, string what, string flag)
    {
        if (named is null)
        {
            reading.Assume(
                table,
                $"The {table.ColumnNoun} {Requests.Quote(table.NameOf(column))} gives the {what}. For another or none, add {flag}."
            );
        }
    }

    private static void Fill<TValue>(
        Table table,
        IEnumerable<(int Row, int Job)> rows,
        int column,
        Func<int, TValue?> read,
        Action<int, TValue?> store
    )
    {
        var known = new Dictionary<int, TValue>();
        foreach (var (row, job) in rows)
        {
            if (read(row) is not { } value)
            {
                continue;
            }

            if (!known.TryAdd(job, value) && !value.Equals(known[job]))
            {
                throw new InputException(
                    InputDiagnostics.InvalidValue,
                    $"The job has another {Requests.Quote(table.NameOf(column))} here than before. Give it one.",
                    table.Place(row, column)
                );
            }

            try
            {
                store(job, value);
            }
            catch (InputException refusal)
            {
                throw Reading.At(refusal, table.Place(row, column));
            }
        }
    }
}
