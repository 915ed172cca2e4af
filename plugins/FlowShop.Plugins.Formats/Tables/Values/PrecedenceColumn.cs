namespace FlowShop.Plugins.Formats;

/// <summary>Reads a column that names, for each job, the jobs that it comes after.</summary>
/// <param name="jobs">The jobs and their rows.</param>
/// <param name="context">The table's context.</param>
internal sealed class PrecedenceColumn(JobList jobs, TableContext context)
{
    private const string Separators = ",;|\r\n";
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    /// <summary>The jobs by the keys of their names. Those that were left out are numbered after the others.</summary>
    private readonly ILookup<string, (int Index, string Item)> _jobsByKey = jobs
        .Names.Concat(jobs.SkippedNames)
        .Index()
        .ToLookup(job => NameKey.Of(job.Item));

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

    /// <summary>Whether a column is headed as precedence, and holds no machine's times.</summary>
    public static bool IsPrecedence(Table table, ReadOptions request, int column) =>
        IsHeading(table.HeadingOf(column)) && !LooksLikeTimes(table, request, column);

    public void Read(int column, InstanceBuilder builder)
    {
        var table = jobs.Table;
        foreach (var (job, row) in jobs.Rows)
        {
            foreach (var name in NamesIn(table.TextAt(row, column)))
            {
                if (JobNamed(name) is { } predecessor)
                {
                    // An order that was left out for its status holds no other back.
                    if (predecessor < jobs.Names.Count)
                    {
                        builder.AddPrecedence(predecessor, job);
                    }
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
        return alike is [var only]
            ? only.Index
            : alike.Where(job => job.Item == name).Select(job => job.Index).FirstOrNull();
    }

    private InputException UnknownJob(string name, int row, int column) =>
        new(
            InputDiagnostics.InvalidName,
            $"The job is to come after {Quoting.Quote(name)}, which is no job of the shop. "
                + "Write the jobs' own names with commas between them, and remove any that is done. "
                + $"If another {jobs.Table.ColumnNoun} has those names, "
                + $"add {context.NameOf(RequestSetting.JobColumn)}. "
                + "If this one means something else, add "
                + $"{context.NameOf(RequestSetting.AfterColumn, NoneKeyword.Text)}.",
            jobs.Table.Locate(row, column)
        );
}
