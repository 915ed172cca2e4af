namespace FlowShop.Plugins.Formats;

/// <summary>Tells whether a table's rows are jobs or machines, and transposes it if they are machines.</summary>
/// <remarks>
/// The <em>corner</em> is the heading above the rows' names. A <em>numbered name</em> is one such as J1 or M1.
/// </remarks>
internal sealed class Orientation
{
    private const int MostNamesLookedAt = 200;

    /// <summary>In a table with fewer rows, a column of times may count up by chance.</summary>
    private const int LeastRowsOfACount = 3;

    private readonly Table _table;
    private readonly TableContext _context;
    private readonly Dictionary<int, CellCounts> _counts;

    /// <summary>The leading columns that name or number the rows.</summary>
    private readonly List<int> _labelColumns;

    /// <summary>The one of them that gives the rows' names.</summary>
    private readonly int? _nameColumn;

    private Orientation(Table table, TableContext context)
    {
        _table = table;
        _context = context;
        _counts = table.CountCellsByColumn();

        // The last column is never a label, so that there is one left for the times.
        _labelColumns = [.. table.Columns.SkipLast(1).TakeWhile(IsLabel)];
        if (_labelColumns.Count > 0)
        {
            _nameColumn = _labelColumns.FirstOrNull(column => _counts[column].HasTexts) ?? _labelColumns[^1];
        }
    }

    /// <summary>The table with a row for each job.</summary>
    public static Table WithJobsInRows(Table table, TableContext context)
    {
        var orientation = new Orientation(table, context);
        var jobsIn = context.Request.JobsIn ?? table.StatedJobsIn ?? orientation.Detect();
        if (jobsIn is null)
        {
            orientation.ReportGuess();
        }

        context.Findings.Settle(options => options with { JobsIn = jobsIn ?? JobsIn.Rows });
        return jobsIn == JobsIn.Columns ? orientation.Transpose() : table;
    }

    /// <summary>The table turned round, whatever it shows.</summary>
    public static Table Transposed(Table table, TableContext context) => new Orientation(table, context).Transpose();

    private bool IsLabel(int column)
    {
        var heading = _table.HeadingOf(column);
        var isHeadedAsLabel =
            Vocabulary.OfCorner(heading) is Meaning.Machine or Meaning.Id or Meaning.Step or Meaning.Job;
        if (isHeadedAsLabel || _counts[column].IsMostlyText)
        {
            return true;
        }

        var isHeadedAsTimes = Vocabulary.IsNumberedJob(heading) || Vocabulary.IsNumberedMachine(heading);
        return !isHeadedAsTimes
            && _table.Rows.Count >= LeastRowsOfACount
            && Numbering.CountsUpFromZeroOrOne(_table.CellsOf(column));
    }

    /// <summary>What the headings, the rows' names and the request show; null if nothing does.</summary>
    private JobsIn? Detect()
    {
        var otherColumns = _table.Columns.Where(column => column != _nameColumn);
        var headings = otherColumns.Take(MostNamesLookedAt).Select(_table.HeadingOf).ToList();
        var rowNames = FirstRowNames();
        var corner = _nameColumn is { } column ? Vocabulary.OfCorner(_table.HeadingOf(column)) : Meaning.None;

        // Numbered names outweigh the corner. In the headings "Job, J1, J2", the word "Job" describes the cells beside
        // it and not those below it, so the jobs are in columns.
        if (DetectByNumberedNames(headings, rowNames, corner) is { } byNames)
        {
            return byNames;
        }

        var request = _context.Request;
        var requestNamesColumns =
            request.JobColumn is not null
            || request.MachineColumns.Count > 0
            || request.Columns.Count > 0
            || _context.KeyColumn is not null;
        if (corner == Meaning.Job || headings.Exists(IsAboutAJob) || requestNamesColumns)
        {
            return JobsIn.Rows;
        }

        if (corner is Meaning.Machine or Meaning.Step || rowNames.Exists(IsAboutAJob))
        {
            return JobsIn.Columns;
        }

        var headingsAreWork = AreMostly(headings, NamesWork);
        var rowsAreWork = AreMostly(rowNames, NamesWork);
        if (headingsAreWork != rowsAreWork)
        {
            return headingsAreWork ? JobsIn.Rows : GuessColumns();
        }

        return headings.Exists(IsAboutAnOrder) ? JobsIn.Rows : null;
    }

    /// <summary>Jobs too may be called "Drill" and "Saw", in a factory that makes those.</summary>
    private JobsIn GuessColumns()
    {
        _context.Findings.Guess(
            "Each row was taken for a machine, by the rows' names. To confirm or correct that, add "
                + $"{_context.NameOf(RequestSetting.JobsIn, JobsIn.Columns)} "
                + $"or {_context.NameOf(RequestSetting.JobsIn, JobsIn.Rows)}."
        );
        return JobsIn.Columns;
    }

    private static bool NamesWork(string name) =>
        new Heading(name) is { NamesProcess: true } or { Measure.Unit: not null };

    private static bool IsAboutAnOrder(string heading) =>
        Vocabulary.Of(heading) is Meaning.Quantity or Meaning.Status or Meaning.Priority;

    private List<string> FirstRowNames()
    {
        if (_nameColumn is not { } column)
        {
            return [];
        }

        return [.. _table.CellsOf(column).Take(MostNamesLookedAt).Select(_table.Grid.TextOf)];
    }

    /// <summary>What names such as J1 and M1 show; null if there are none, or they contradict each other.</summary>
    private static JobsIn? DetectByNumberedNames(List<string> headings, List<string> rowNames, Meaning corner)
    {
        var headingsAreJobs = AreMostly(headings, Vocabulary.IsNumberedJob);
        var headingsAreMachines = AreMostly(headings, Vocabulary.IsNumberedMachine);
        var suggestsRows = headingsAreMachines || AreMostly(rowNames, Vocabulary.IsNumberedJob);
        var suggestsColumns = headingsAreJobs || AreMostly(rowNames, Vocabulary.IsNumberedMachine);
        if (suggestsRows == suggestsColumns)
        {
            return null;
        }

        if (suggestsRows)
        {
            return JobsIn.Rows;
        }

        // Under the heading "Job", names such as M1 may well be the jobs'.
        var cornerHeadsNames = corner == Meaning.Job && !headingsAreJobs;
        return cornerHeadsNames ? null : JobsIn.Columns;
    }

    private static bool AreMostly(List<string> names, Func<string, bool> isMatch) =>
        2 * names.Count(isMatch) > names.Count;

    private static bool IsAboutAJob(string heading) =>
        Vocabulary.Of(heading) is Meaning.Weight or Meaning.Due or Meaning.Release;

    private void ReportGuess()
    {
        var message =
            "Each row was taken for a job. "
            + $"If that is right, add {_context.NameOf(RequestSetting.JobsIn, JobsIn.Rows)}; "
            + $"if the rows are machines, {_context.NameOf(RequestSetting.JobsIn, JobsIn.Columns)}.";
        if (_table.Header is null)
        {
            var headerOption = _context.NameOfOption("table.header", "yes");
            message = $"The table has no headings; if its first row has them, add {headerOption}. {message}";
        }

        _context.Findings.Guess(message);
    }

    /// <summary>The column of names becomes the header, and the header becomes the first column.</summary>
    private Table Transpose()
    {
        var otherColumns = _table.Columns.FindAll(column => column != _nameColumn);
        var descriptions = otherColumns.FindAll(DescribesMachines);
        if (descriptions.Count > 0)
        {
            ReportDescriptions(descriptions);
        }

        List<int> jobs = [.. otherColumns.Except(descriptions)];
        var headerAndMachines = _table.Header is { } header ? [header, .. _table.Rows] : _table.Rows;
        return new Table(_table.Grid, Rows: jobs, Columns: headerAndMachines, Header: _nameColumn)
        {
            IsTransposed = true,
            TitleMeasure = _table.TitleMeasure,
        };
    }

    private bool DescribesMachines(int column) =>
        _labelColumns.Contains(column)
        || _counts[column].IsOnlyText
        || CountsMachines(column)
        || _table.ParseHeading(column) is { Meaning: Meaning.Other } or { Measure.OtherUnit: not null };

    private bool CountsMachines(int column) =>
        _table.ParseHeading(column)
            is { Meaning: Meaning.Quantity }
                or { Words: ["machines"] or ["number", "of", "machines"] }
        && _counts[column].HasNumbers
        && column != _nameColumn;

    private void ReportDescriptions(List<int> columns)
    {
        var finding =
            $"These columns describe the machines, and are not used: {Quoting.List(columns.Select(_table.NameOf))}.";
        var hasParallelMachines = columns.Exists(column =>
            CountsMachines(column) && _table.CellsOf(column).Any(cell => _context.Numbers.Approximate(cell) > 1)
        );
        if (hasParallelMachines)
        {
            var remedy = "Parallel machines are not modelled, so each stage is planned as one machine.";
            _context.Findings.Ask(GuessKind.OtherTables, finding, remedy);
        }
        else
        {
            _context.Findings.Note(finding);
        }
    }
}
