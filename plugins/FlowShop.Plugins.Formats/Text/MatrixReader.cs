using System.Globalization;

namespace FlowShop.Plugins.Formats;

/// <summary>Reads a size line, then a row of times for each machine or for each job.</summary>
/// <remarks>
/// The rows' lengths tell which of the two it is. This is a shop of three jobs on two machines:
/// <code>
/// 3 2
/// 12 25 9
/// 35 70 14
/// </code>
/// </remarks>
[ExportReader(
    "matrix",
    "A line with the numbers of jobs and machines, then a row of times for each machine or each job."
)]
internal sealed class MatrixReader : IReader
{
    public Recognition Recognize(ReaderContext context)
    {
        var input = new TextInput(context, TextInput.QuickLook);
        if (input.Lines.Count == 0)
        {
            // Reading it gives the clearest message about an empty input.
            return Recognition.Possible;
        }

        var firstLine = input.Lines[0];
        var firstWord = input.TextOf(input.FirstWord(firstLine));
        if (!double.TryParse(firstWord, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        {
            return Recognition.No;
        }

        if (SizeLine.LineCountIn(input) == 2 || OtherProblems.HasLongSizeLine(input))
        {
            return SectionsRecognizer.Fits(context) ? Recognition.No : Recognition.Certain;
        }

        if (firstLine.WordCount == 2 && input.AsWholeNumbers(firstLine) is [{ } jobs, { } machines])
        {
            var sawWholeInput = context.Content.Length <= TextInput.QuickLook;
            var mayBeTable = sawWholeInput && IsTableOfTwoColumns(input, operations: (Int128)jobs * machines);
            return mayBeTable ? Recognition.Possible : Recognition.Likely;
        }

        OtherProblems.WarnIfFirstRowMayBeSize(input, context);
        return IsWiderTable(input.Lines) ? Recognition.No : Recognition.Possible;
    }

    public Instance Read(ReaderContext context)
    {
        UnusedSettings.Refuse(context, "one matrix");
        return Read(TextInput.DecodeWithinLimit(context), context, isKnownToHaveMachineRows: false);
    }

    /// <summary>Reads a matrix that is a whole file, or one instance of a collection.</summary>
    /// <param name="input">The size line and the rows.</param>
    /// <param name="context">The request.</param>
    /// <param name="isKnownToHaveMachineRows">
    /// Whether the file's layout always has a row for each machine. A square shop is then no guess.
    /// </param>
    public static Instance Read(TextInput input, ReaderContext context, bool isKnownToHaveMachineRows)
    {
        var size = SizeLine.Read(input, context);
        var isSizeOnTwoLines = SizeLine.LineCountIn(input) == 2;
        input = SizeLine.WithOneLine(input);
        if (input.Lines.Skip(1).Sum(line => (long)line.WordCount) != size.Operations)
        {
            OtherProblems.RefuseByRows(input, size);
            if (isSizeOnTwoLines && PairsReader.BeginsWithPairs(input, size))
            {
                return PairsReader.Read(input, size, context);
            }

            MatrixMismatch.RefuseJobShop(input, size);
            if (UnnamedBlocks.Find(input, size, context) is { } blocks)
            {
                return blocks.Build(context);
            }
        }

        // Taillard's files have a row for each machine. Those with the size on two lines have one for each job.
        var usual = isSizeOnTwoLines ? JobsIn.Rows : JobsIn.Columns;
        var shape = MatrixShapeFinder.Find(input, size, context, isKnownToHaveMachineRows ? usual : null, usual);
        return ReadTimes(input, shape, jobNames: null, context).Build();
    }

    /// <summary>Starts a shop with the times in the lines after the first.</summary>
    public static InstanceBuilder ReadTimes(
        TextInput input,
        MatrixShape shape,
        List<string>? jobNames,
        ReaderContext context
    )
    {
        var builder = new InstanceBuilder(shape.Machines) { Name = input.Name };
        builder.Locator = (job, machine) => Locate(input, shape, job, machine);
        builder.AddJobs(jobNames is null ? shape.Jobs : 0);
        foreach (var name in jobNames ?? [])
        {
            builder.AddJob(name, new decimal[shape.Machines]);
        }

        var rounding = new Rounding(builder, () => input.SumOf(input.Lines.Skip(1)), shape.Jobs);
        FillMatrix(input, shape, builder, rounding, context.CancellationToken);
        rounding.Report(context);
        return builder;
    }

    /// <summary>Whether the text is a table of two columns, whose first row only looks like a size line.</summary>
    /// <remarks>
    /// It is if the first line has a tab and every line has two words, unless the later lines hold just as many times
    /// as the first line calls for.
    /// </remarks>
    private static bool IsTableOfTwoColumns(TextInput input, Int128 operations)
    {
        var hasTab = input.TextOf(input.Lines[0]).Contains('\t');
        var valuesAfterFirstLine = 2 * (input.Lines.Count - 1);
        return hasTab && input.Lines.All(line => line.WordCount == 2) && operations != valuesAfterFirstLine;
    }

    /// <summary>Lines that all have the same length, of three or more, are a table with no size line.</summary>
    private static bool IsWiderTable(IReadOnlyList<Line> lines)
    {
        var width = lines[0].WordCount;
        if (lines.Count < 2 || width <= 2)
        {
            return false;
        }

        // Only the start of the file was decoded, which may have cut the last line short. So that line is left out,
        // unless there are only two.
        var linesToCompare = lines.Take(Math.Max(2, lines.Count - 1));
        return linesToCompare.All(line => line.WordCount == width);
    }

    /// <summary>Fills the matrix row by row. A row need not be a line, so the line breaks play no part.</summary>
    private static void FillMatrix(
        TextInput input,
        MatrixShape shape,
        InstanceBuilder builder,
        Rounding rounding,
        CancellationToken cancellation
    )
    {
        var rowsAreJobs = shape.JobsIn == JobsIn.Rows;
        var row = 0;
        var column = 0;
        foreach (var line in input.Lines.Skip(1))
        {
            cancellation.ThrowIfCancellationRequested();
            for (var word = input.FirstWord(line); !word.IsEndOfLine; word = input.NextWord(line, word))
            {
                var job = rowsAreJobs ? row : column;
                var machine = rowsAreJobs ? column : row;
                input.Store(line, word, (builder, job, machine, rounding), static (target, time) =>
                    target.builder.SetTime(target.job, target.machine, target.rounding.Down(time))
                );

                column++;
                if (column == shape.Columns)
                {
                    column = 0;
                    row++;
                }
            }
        }
    }

    /// <summary>Where in the file a diagnostic about a job, a machine or both should point.</summary>
    /// <remarks>Given only one of them, it is that one's first time. Given neither, it is the size line.</remarks>
    private static Location Locate(TextInput input, MatrixShape shape, int? job, int? machine)
    {
        if (job is null && machine is null)
        {
            return input.Locate(input.Lines[0]);
        }

        return input.LocateValue(shape.IndexOf(job ?? 0, machine ?? 0));
    }
}
