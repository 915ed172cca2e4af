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
    public Dictionary<KeyKind, List<Line>> Lists { get; } = [];

    /// <summary>One matrix of setups, or one for each machine.</summary>
    public List<Line> Setups { get; set; } = [];

    /// <summary>Which way round the times are, if the text says.</summary>
    public JobsIn? KnownJobsIn { get; init; }

    /// <summary>Whether some rows are the times of a shop, with or without ids.</summary>
    public static bool AreTimes(TextInput input, List<Line> rows, SizeLine size) =>
        HaveShape(rows, size.Jobs, size.Machines)
        || HaveShape(rows, size.Machines, size.Jobs)
        || LabelledAs(input, rows, size) is not null;

    public Instance Build(ReaderContext context)
    {
        var labelledAs = LabelledAs(Input, Times, Size);
        var rows = labelledAs is null ? Times : Times.ConvertAll(Input.WithoutFirstWord);
        var labels = labelledAs is null
            ? null
            : Times.ConvertAll(row => $"{Input.TextOf(Input.FirstWord(row)).TrimEnd(':')}");

        var part = Input.Part([SizeLine, .. rows], Input.Name);
        var shape = MatrixShapeFinder.Find(part, Size, context, labelledAs ?? KnownJobsIn, preferred: JobsIn.Rows);
        var jobNames = labelledAs == JobsIn.Rows && shape.JobsIn == JobsIn.Rows ? labels : null;
        var builder = MatrixReader.ReadTimes(part, shape, jobNames, context);

        foreach (var (kind, lines) in Lists)
        {
            ReadList(kind, lines, shape.Jobs, builder);
        }

        if (Setups.Count > 0)
        {
            new SetupMatrices(Input, shape, builder, jobNames).Read(Setups, context);
        }

        return builder.Build();
    }

    private static bool HaveShape(List<Line> rows, int rowCount, long length) =>
        rows.Count == rowCount && rows.TrueForAll(row => row.WordCount == length);

    /// <summary>
    /// What the rows are, if each begins with a label or with a number that counts up; otherwise null.
    /// </summary>
    private static JobsIn? LabelledAs(TextInput input, List<Line> rows, SizeLine size)
    {
        var mayBeJobs = HaveShape(rows, size.Jobs, size.Machines + 1L);
        var mayBeMachines = HaveShape(rows, size.Machines, size.Jobs + 1L);
        if (!mayBeJobs && !mayBeMachines)
        {
            return null;
        }

        var labels = rows.ConvertAll(row => $"{input.TextOf(input.FirstWord(row))}");
        var cells = labels.Select(label => Cell.SimpleOrEmpty(label.TrimEnd(':'), isStoredNumber: false));
        var areLabels = labels.TrueForAll(label => char.IsLetter(label[0])) || Numbering.CountsUp(cells);
        if (!areLabels)
        {
            return null;
        }

        return mayBeJobs && !(mayBeMachines && Vocabulary.IsNumberedMachine(labels[0])) ? JobsIn.Rows : JobsIn.Columns;
    }

    private void ReadList(KeyKind kind, List<Line> lines, int jobCount, InstanceBuilder builder)
    {
        // A list may have a line for each job, with its id first.
        var ids = lines.Select(line => Cell.SimpleOrEmpty(Input.TextOf(Input.FirstWord(line)), isStoredNumber: false));
        var hasIds = HaveShape(lines, jobCount, length: 2) && Numbering.CountsUp(ids);
        var values = hasIds ? lines.ConvertAll(Input.WithoutFirstWord) : lines;
        var count = values.Sum(line => (long)line.WordCount);
        if (count != jobCount)
        {
            var noun = Identifier.Of(kind).Replace('-', ' ');
            var message = $"There are {count} {noun} for {jobCount} jobs. Give one for each.";
            throw Input.Fault(InputDiagnostics.WrongCount, message, lines[0]);
        }

        var rounding = new Rounding(() => Input.SumOf(Times), jobCount);
        var words = values.SelectMany(line => Input.WordsOf(line).Select(word => (Line: line, Word: word)));
        foreach (var (job, (line, word)) in words.Index())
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
