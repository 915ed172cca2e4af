namespace FlowShop.Plugins.Formats;

/// <summary>The columns that give the jobs' releases, due dates, families, constraints and attributes.</summary>
/// <remarks>The table may have a row for each job or a row for each operation.</remarks>
internal sealed record JobDetailColumns(int? Release, int? Due, int? Family)
{
    /// <summary>
    /// The column of families may be among them, so that it reads the same with and without changeovers.
    /// </summary>
    public List<int> Attributes { get; init; } = [];

    public int? Deadline { get; init; }

    /// <summary>The jobs that each job comes after.</summary>
    public int? After { get; init; }

    public IEnumerable<int> DateColumns => new[] { Release, Due, Deadline }.OfType<int>();

    /// <summary>
    /// Finds the columns of releases, due dates and precedence by the request, or else by their headings. Those of
    /// families and deadlines are found here only if the request names them.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="request">It may name each column, or say that there is none.</param>
    /// <param name="free">The columns that have no role yet.</param>
    /// <param name="meanings">What each column's heading means.</param>
    public static JobDetailColumns Find(
        Table table,
        ReadOptions request,
        List<int> free,
        Dictionary<int, Meaning> meanings
    )
    {
        var deadline = request.DeadlineColumn is null ? null : Named(request.DeadlineColumn);
        var release = request.ReleaseColumn is null ? Headed(Meaning.Release) : Named(request.ReleaseColumn);
        var due = request.DueColumn is null ? Headed(Meaning.Due) : Named(request.DueColumn);
        var family = request.FamilyColumn is null ? null : Named(request.FamilyColumn);
        return new JobDetailColumns(release, due, family)
        {
            Deadline = deadline,
            After = PrecedenceColumn.Find(table, request, free),
        };

        int? Headed(Meaning meaning) =>
            free.FirstOrNull(column => meanings[column] == meaning && column != deadline && !table.IsEmpty(column));

        int? Named(string name) => NoneKeyword.Matches(name) ? null : table.ColumnNamed(name);
    }

    public bool Contains(int column) => DateColumns.Contains(column) || column == Family || column == After;

    /// <summary>Adds the columns of attributes.</summary>
    /// <param name="unused">The columns that have no role, and have at most one value for each job.</param>
    /// <param name="table">The table.</param>
    public JobDetailColumns WithAttributesAmong(IEnumerable<int> unused, Table table)
    {
        var candidates = Family is { } family ? unused.Append(family) : unused;
        return this with { Attributes = AttributeColumns.Among(table, candidates) };
    }

    /// <summary>Says which of some unused columns are attributes; see <see cref="AttributeNote"/>.</summary>
    public string NoteOnAttributesAmong(List<int> unused, Table table) =>
        AttributeNote.For([.. unused.Intersect(Attributes).Select(table.HeadingOf)], unused.Count);

    /// <summary>Adds the column of families, unless the request has settled it.</summary>
    /// <remarks>
    /// Families matter only to a changeover table. So their column is the unused one with the most cells that the
    /// changeover table names. If that table is between Red and Blue, a column of colours wins. A heading such as
    /// "Family" breaks a tie.
    /// </remarks>
    public JobDetailColumns WithFamilyAmong(
        IEnumerable<int> unused,
        Table table,
        TableContext context,
        Dictionary<int, Meaning> meanings
    )
    {
        if (context.Request.FamilyColumn is not null || context.ChangeoverKeys.Count == 0)
        {
            return this;
        }

        var namedCells = unused.ToDictionary(column => column, CountNamedCells);
        var bestFirst = unused
            .Where(column => namedCells[column] > 0)
            .OrderByDescending(column => namedCells[column])
            .ThenByDescending(column => meanings[column] == Meaning.Family);
        return this with { Family = bestFirst.FirstOrNull() };

        int CountNamedCells(int column)
        {
            // A number may stand in the changeover table by chance, as a time. So it counts only in a column whose
            // heading means a family or a job.
            var countsNumbers = meanings[column] is Meaning.Family or Meaning.Job;
            var names = table.CellsOf(column).Where(cell => countsNumbers || table.Grid.KindOf(cell) == CellKind.Text);
            return names.Count(cell => context.ChangeoverKeys.Contains(NameKey.Of(table.Grid.TextOf(cell))));
        }
    }
}
