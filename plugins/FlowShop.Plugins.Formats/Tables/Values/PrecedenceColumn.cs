namespace FlowShop.Plugins.Formats;

/// <summary>Reads a column that names, for each job, the jobs that it comes after.</summary>
/// <param name="table">The table.</param>
/// <param name="context">Its context.</param>
/// <param name="jobNames">The jobs' names, by number.</param>
internal sealed class PrecedenceColumn(Table table, TableContext context, IReadOnlyList<string> jobNames)
{
    private const string Separators = ",;|\r\n";
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private readonly ILookup<string, int> _jobsByKey = Enumerable
        .Range(0, jobNames.Count)
        .ToLookup(job => NameKey.Of(jobNames[job]));

    /// <summary>Whether a heading or a key says that its values are the jobs that come earlier.</summary>
    public static bool IsHeading(string heading) =>
        TimeUnits.InBrackets(heading) is null
        && WordSplitter.WordsOfHeading(heading)
            is ["after" or "predecessors" or "predecessor" or "vorgänger" or "prédécesseurs" or "predecesoras"]
                or ["after" or "predecessor", "job" or "jobs" or "order" or "orders"]
                or ["comes", "after"];

    /// <summary>Whether a heading may mean precedence. "Depends on" may as well name a material.</summary>
    public static bool MayBeHeading(string heading) =>
        IsHeading(heading)
        || WordSplitter.WordsOfHeading(heading)
            is ["depends", "on"]
                or ["must", "follow"]
                or ["pred" or "preds" or "follows" or "prerequisite" or "prerequisites" or "dependencies"];

    /// <summary>The column that the request names, or else the first of some columns that is headed so.</summary>
    public static int? Find(Table table, ReadOptions request, IEnumerable<int> columns)
    {
        if (request.AfterColumn is { } name)
        {
            return NoneKeyword.Matches(name) ? null : table.ColumnNamed(name);
        }

        return columns.FirstOrNull(column =>
            IsHeading(table.HeadingOf(column)) && !table.IsEmpty(column) && !LooksLikeTimes(table, request, column)
        );
    }

    /// <summary>
    /// Warns of each column that is headed as precedence and is not read as that, unless the request chose.
    /// </summary>
    public static void WarnOfUnread(Table table, TableContext context, int? readColumn)
    {
        var isChosen = context.Request.AfterColumn is not null;
        var headed = table.Columns.Where(column => MayBeHeading(table.HeadingOf(column)) && !table.IsEmpty(column));
        foreach (var column in isChosen ? [] : headed.Where(column => column != readColumn))
        {
            var setting = context.NameOf(RequestSetting.AfterColumn);
            context.Reader.ReportDiagnostic(
                InputDiagnostics.ConstraintUnread,
                $"The {table.ColumnNoun} {table.QuotedNameOf(column)} was not taken for the jobs that each job comes "
                    + $"after. If it gives those, name it with {setting}. If not, set that to {NoneKeyword.Text}.",
                table.Locate(table.TopRow, column)
            );
        }
    }

    public void Read(int column, IEnumerable<JobRow> jobRows, InstanceBuilder builder)
    {
        foreach (var (job, row) in jobRows)
        {
            foreach (var name in NamesIn(table.TextAt(row, column)))
            {
                if (JobNamed(name) is { } predecessor)
                {
                    builder.AddPrecedence(predecessor, job);
                }
                else if (table.KindAt(row, column) != CellKind.Dash && name != "0" && !NoneKeyword.Matches(name))
                {
                    throw UnknownJob(name, row, column);
                }
            }
        }
    }

    /// <summary>A machine may be called "After", unless the request names the machines.</summary>
    private static bool LooksLikeTimes(Table table, ReadOptions request, int column)
    {
        if (request.MachineColumns.Count > 0 || !IsHeadedBy("after", column))
        {
            return false;
        }

        var kinds = table.Rows.ConvertAll(row => table.KindAt(row, column));
        var numberCount = kinds.Count(kind => kind is CellKind.Number or CellKind.Duration);
        var blankCount = kinds.Count(kind => kind is CellKind.Empty or CellKind.Dash);
        var hasOnlyNumbers = numberCount + blankCount == kinds.Count;

        // Under precedence, some job must have no predecessor.
        return hasOnlyNumbers && (blankCount == 0 || table.Columns.Exists(other => IsHeadedBy("before", other)));

        bool IsHeadedBy(string word, int headed) =>
            WordSplitter.WordsOfHeading(table.HeadingOf(headed)) is [var only] && only == word;
    }

    /// <summary>A name may hold a comma or a space itself. So a text is split only where it is no job's name.</summary>
    private IEnumerable<string> NamesIn(string text)
    {
        if (JobNamed(text) is not null)
        {
            return [text];
        }

        var hasOtherSeparator = text.AsSpan().ContainsAny(Separators.AsSpan(1));
        var parts = text.Split((hasOtherSeparator ? Separators[1..] : Separators).ToCharArray(), Tidy);
        if (parts.Length > 1)
        {
            return parts.SelectMany(NamesIn);
        }

        var words = parts.SelectMany(part => part.Split(' ', Tidy)).ToList();
        return words.TrueForAll(word => JobNamed(word) is not null) ? words : parts;
    }

    /// <summary>The job with exactly this name, or else the only one that is spelt like it.</summary>
    private int? JobNamed(string name)
    {
        var alike = _jobsByKey[NameKey.Of(name)].ToList();
        return alike is [var only] ? only : alike.FirstOrNull(job => jobNames[job] == name);
    }

    private InputException UnknownJob(string name, int row, int column) =>
        new(
            InputDiagnostics.InvalidName,
            $"The job is to come after {Quoting.Quote(name)}, which is no job of the shop. "
                + "Write the jobs' own names with commas between them, and remove any that is done. "
                + $"If another {table.ColumnNoun} has those names, add {context.NameOf(RequestSetting.JobColumn)}. "
                + "If this one means something else, add "
                + $"{context.NameOf(RequestSetting.AfterColumn, NoneKeyword.Text)}.",
            table.Locate(row, column)
        );
}
