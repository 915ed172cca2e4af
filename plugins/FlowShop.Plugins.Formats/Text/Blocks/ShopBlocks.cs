namespace FlowShop.Plugins.Formats;

/// <summary>The lines of a text that give each part of a shop, however they were found.</summary>
/// <param name="Input">The text.</param>
/// <param name="SizeLine">The line that gives the size, or else the first of the times.</param>
/// <param name="Size">The size.</param>
/// <param name="Times">The rows of times, perhaps each with an id or a label first.</param>
internal sealed record ShopBlocks(TextInput Input, Line SizeLine, SizeLine Size, List<Line> Times)
{
    /// <summary>What a list gives for a job that has no such date.</summary>
    private const decimal NoDate = -1;

    /// <summary>The lists that have a value for each job: releases, due dates, deadlines and weights.</summary>
    public Dictionary<KeyKind, Block> Lists { get; } = [];

    /// <summary>One matrix of setups, or one for each machine; null if there are none.</summary>
    public Block? Setups { get; set; }

    /// <summary>Which of the three indexes of the setups is the machine, from 0.</summary>
    public int MachineIndexOfSetups { get; init; }

    /// <summary>Which way round the times are, if the text says.</summary>
    public JobsIn? KnownJobsIn { get; init; }

    /// <summary>Which way round the times are taken, with a warning, if nothing shows it.</summary>
    public JobsIn UsualJobsIn { get; init; } = JobsIn.Rows;

    /// <summary>The numbers of the jobs' labels, where those are no longer in the rows.</summary>
    public List<long> JobNumbers { get; init; } = [];

    /// <summary>Whether some rows are the times of a shop, with or without ids.</summary>
    public static bool AreTimes(TextInput input, List<Line> rows, SizeLine size) =>
        HaveShapeOfTimes(rows, size.Jobs, size.Machines) || FindLabels(input, rows, size) is not null;

    /// <summary>Whether there is a row of times for each job, or for each machine.</summary>
    public static bool HaveShapeOfTimes(List<Line> rows, long jobs, long machines) =>
        HaveShape(rows, jobs, machines) || HaveShape(rows, machines, jobs);

    /// <summary>Whether each row is machine-and-time pairs, which name each of several machines once.</summary>
    public static bool ArePairs(TextInput input, List<Line> rows) =>
        rows.TrueForAll(row =>
            row.WordCount >= 4 && row.WordCount % 2 == 0 && Route.IsValid(Route.OfPairs(input, row))
        );

    public Instance Build(ReaderContext context)
    {
        var hasPairs = HaveShape(Times, Size.Jobs, 2L * Size.Machines) && ArePairs(Input, Times);
        var (builder, shape, givenNames) = hasPairs ? ReadPairs(context) : ReadMatrix(context);
        if (Lists.Count == 0 && Setups is null)
        {
            return builder.Build();
        }

        var jobNames = givenNames ?? [.. Enumerable.Range(1, shape.Jobs).Select(number => $"{number}")];
        TakeLoneDeadlinesForDueDates(context);
        foreach (var (kind, list) in Lists)
        {
            ReadList(kind, list, jobNames, builder);
        }

        if (Setups is not null)
        {
            new SetupMatrices(Input, shape, builder, jobNames).Read(Setups, MachineIndexOfSetups, context);
        }

        return builder.Build();
    }

    private (InstanceBuilder Builder, MatrixShape Shape, List<string>? JobNames) ReadMatrix(ReaderContext context)
    {
        var labels = FindLabels(Input, Times, Size);
        var rows = labels is null ? Times : Times.ConvertAll(Input.WithoutFirstWord);
        var part = Input.Part([SizeLine, .. rows], Input.Name);
        var known = KnownJobsIn ?? (labels is null ? null : JobsInByLabel(labels[0]));
        var shape = MatrixShapeFinder.Find(part, Size, context, known, UsualJobsIn);

        var jobNames = shape.JobsIn == JobsIn.Rows && known != JobsIn.Columns ? labels : null;
        if (JobNumbers.Count == shape.Jobs)
        {
            jobNames = JobNumbers.ConvertAll(number => $"{number}");
        }

        return (MatrixReader.ReadTimes(part, shape, jobNames, context), shape, jobNames);
    }

    private (InstanceBuilder Builder, MatrixShape Shape, List<string>? JobNames) ReadPairs(ReaderContext context)
    {
        var (builder, _) = PairsReader.ReadJobs(Input.Part([SizeLine, .. Times], Input.Name), Size, context);
        var route = Route.OfPairs(Input, Times[0]);
        if (Setups is not null && !route.SequenceEqual(route.Order()))
        {
            throw Input.Fault(
                InputDiagnostics.UnknownLayout,
                "It is not clear whether the setups follow the machines' numbers or the route. "
                    + "Number the machines along the route.",
                Setups.Rows[0]
            );
        }

        return (builder, MatrixShape.WithJobRows(Size), null);
    }

    /// <summary>As in a table, what is only called a deadline may be missed.</summary>
    private void TakeLoneDeadlinesForDueDates(ReaderContext context)
    {
        if (!Lists.ContainsKey(KeyKind.DueDates) && Lists.Remove(KeyKind.Deadlines, out var deadlines))
        {
            Lists[KeyKind.DueDates] = deadlines;
            var message =
                "The deadlines were read as due dates, which a plan may miss. If that is right, call them 'due'.";
            context.ReportDiagnostic(InputDiagnostics.Assumed, message, Input.Locate(deadlines.Rows[0]));
        }
    }

    private static bool HaveShape(List<Line> rows, long rowCount, long length) =>
        rows.Count == rowCount && rows.TrueForAll(row => row.WordCount == length);

    /// <summary>A label such as J1 or M1 tells what the rows are. A bare id or a name such as "Saw" does not.</summary>
    private static JobsIn? JobsInByLabel(string text) =>
        RowLabel.Parse(text) is { } label ? (label.IsJob ? JobsIn.Rows : JobsIn.Columns) : null;

    /// <summary>The rows' first words, if each is a label or a number that counts up; otherwise null.</summary>
    private static List<string>? FindLabels(TextInput input, List<Line> rows, SizeLine size)
    {
        var mayBeJobs = HaveShape(rows, size.Jobs, size.Machines + 1L);
        var mayBeMachines = HaveShape(rows, size.Machines, size.Jobs + 1L);
        if (!mayBeJobs && !mayBeMachines)
        {
            return null;
        }

        var labels = rows.ConvertAll(row => $"{input.TextOf(input.FirstWord(row)).TrimEnd(':')}");
        var cells = labels.Select(label => Cell.SimpleOrEmpty(label, isStoredNumber: false));
        var areNames = labels.TrueForAll(label => label is [var first, ..] && char.IsLetter(first));
        return areNames || Numbering.CountsUp(cells) ? labels : null;
    }

    private void ReadList(KeyKind kind, Block list, List<string> jobNames, InstanceBuilder builder)
    {
        var noun = Identifier.Of(kind).Replace('-', ' ');
        var rounding = new Rounding(builder, () => Input.SumOf(Times), jobNames.Count);
        foreach (var (job, line, word) in ValuesOfJobs.Find(Input, list, noun, jobNames))
        {
            Input.Store(line, word, job, (job, number) => _ = kind switch
                {
                    KeyKind.Releases => builder.SetRelease(job, number == NoDate ? 0 : rounding.Down(number)),
                    KeyKind.DueDates => builder.SetDue(job, number == NoDate ? null : rounding.Up(number)),
                    KeyKind.Deadlines => builder.SetDeadline(job, number == NoDate ? null : rounding.Up(number)),
                    _ => builder.SetWeight(job, number),
                });
        }
    }
}
