namespace FlowShop.Plugins.Formats;

/// <summary>Tells from the lengths of the lines whether a matrix has a row for each machine or for each job.</summary>
/// <remarks>Where both fit, it takes the layout's usual way, and says so.</remarks>
internal static class MatrixShapeFinder
{
    /// <param name="input">A size line and the rows.</param>
    /// <param name="size">The size.</param>
    /// <param name="context">The request.</param>
    /// <param name="known">Which way round the file's layout says that they are, if it does.</param>
    /// <param name="preferred">The layout's usual way.</param>
    /// <exception cref="InputException">The lines fit neither shape.</exception>
    public static MatrixShape Find(
        TextInput input,
        SizeLine size,
        ReaderContext context,
        JobsIn? known,
        JobsIn preferred
    )
    {
        var lines = input.Lines.Skip(1).ToList();
        if (lines.Sum(line => (long)line.WordCount) != size.Operations)
        {
            throw MatrixMismatch.Explain(input, size, lines);
        }

        List<MatrixShape> candidates = [MatrixShape.WithMachineRows(size), MatrixShape.WithJobRows(size)];
        candidates = [.. candidates.OrderBy(shape => shape.JobsIn != (known ?? preferred))];
        var fitting = candidates.FindAll(shape => HasLineForEachRow(lines, shape));
        var linesAreRows = fitting.Count > 0;
        if (!linesAreRows)
        {
            fitting = candidates.FindAll(shape => HasRowsJoinedOrWrapped(lines, shape));
        }

        if (fitting.Count == 0)
        {
            throw MatrixMismatch.Explain(input, size, lines);
        }

        if (context.Request.JobsIn is { } requested)
        {
            return TakeRequested(input, size, context, fitting, requested);
        }

        var isGuess = fitting[0].JobsIn != known && (fitting.Count > 1 || !linesAreRows);

        // With one job or one machine, both readings give the same shop.
        var guessMatters = size.Jobs > 1 && size.Machines > 1;
        if (isGuess && guessMatters)
        {
            ReportGuess(input, context, fitting[0].JobsIn);
        }

        return fitting[0];
    }

    private static bool HasLineForEachRow(List<Line> lines, MatrixShape shape) =>
        lines.TrueForAll(line => line.WordCount == shape.Columns);

    /// <summary>Whether all rows are on one line, or each row is wrapped over several in the same way.</summary>
    /// <remarks>For example, every row of 20 times may be a line of 12 and then a line of 8.</remarks>
    private static bool HasRowsJoinedOrWrapped(List<Line> lines, MatrixShape shape)
    {
        if (lines.Count == 1)
        {
            return true;
        }

        if (lines.Count % shape.Rows != 0)
        {
            return false;
        }

        var linesPerRow = lines.Count / shape.Rows;
        var firstRowLength = lines.Take(linesPerRow).Sum(line => line.WordCount);
        if (firstRowLength != shape.Columns)
        {
            return false;
        }

        for (var index = linesPerRow; index < lines.Count; index++)
        {
            if (lines[index].WordCount != lines[index % linesPerRow].WordCount)
            {
                return false;
            }
        }

        return true;
    }

    private static MatrixShape TakeRequested(
        TextInput input,
        SizeLine size,
        ReaderContext context,
        List<MatrixShape> fitting,
        JobsIn requested
    )
    {
        if (fitting.Find(shape => shape.JobsIn == requested) is { } match)
        {
            return match;
        }

        // The rows fit only the other way round, so the size line must have its two numbers swapped.
        context.ReportDiagnostic(
            InputDiagnostics.Noted,
            $"With the jobs in {Identifier.Of(requested)}, the first line was taken to give the machines first: "
                + $"{size.Machines} jobs on {size.Jobs} machines. "
                + $"If it gives the jobs first, leave out {context.SettingNames.Name(RequestSetting.JobsIn)}.",
            input.Locate(input.Lines[0])
        );
        return fitting[0] with { JobsIn = requested };
    }

    public static void ReportGuess(TextInput input, ReaderContext context, JobsIn guess)
    {
        var rowsAreJobs = guess == JobsIn.Rows;
        var taken = rowsAreJobs ? "job by job" : "machine by machine";
        var other = rowsAreJobs ? "machine by machine" : "job by job";
        var remedy = context.SettingNames.Name(RequestSetting.JobsIn, rowsAreJobs ? JobsIn.Columns : JobsIn.Rows);
        context.Settle(options => options with { JobsIn = guess });
        context.ReportDiagnostic(
            InputDiagnostics.Assumed,
            $"The times were read {taken}. If that is right, "
                + $"add {context.SettingNames.Name(RequestSetting.JobsIn, guess)}. "
                + $"If they are listed {other}, add {remedy}.",
            input.Locate()
        );
    }
}
