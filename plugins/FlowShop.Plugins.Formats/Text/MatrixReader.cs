using System.Globalization;

namespace FlowShop.Plugins.Formats;

/// <summary>A size line, then a row of times for each machine or for each job. The rows' lengths tell which.</summary>
[ExportReader(
    "matrix",
    "A line with the numbers of jobs and machines, then a row of times for each machine or each job."
)]
internal sealed class MatrixReader : IReader
{
    public Recognition Recognize(ReaderContext context)
    {
        var input = new TextInput(context, TextInput.QuickLook);
        if (
            input.Lines is [var first, ..]
            && !double.TryParse(
                input.TextOf(input.First(first)),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out _
            )
        )
        {
            return Recognition.No;
        }

        // Two columns between tabs are a table, unless they are as many as the first line says; so are longer rows of one length.
        return input.Lines is [{ Words: 2 } size, ..] && input.Counts(size) is [{ } jobs, { } machines]
                ? (
                    input.TextOf(size).Contains('\t')
                    && input.Lines.All(line => line.Words == 2)
                    && (Int128)jobs * machines != 2 * (input.Lines.Count - 1)
                    && context.Content.Length <= TextInput.QuickLook
                        ? Recognition.Possible
                        : Recognition.Likely
                )
            : input.Lines.Count > 1
            && input.Lines.Take(Math.Max(2, input.Lines.Count - 1)).All(line => line.Words == input.Lines[0].Words)
            && input.Lines[0].Words > 2
                ? Recognition.No
            : Recognition.Possible;
    }

    public Instance Read(ReaderContext context)
    {
        Requests.RefuseUnused(context, "one matrix");
        return Read(TextInput.WithinLimit(context), context, hasMachineRows: false);
    }

    /// <param name="input">The size line and the rows.</param>
    /// <param name="context">The request.</param>
    /// <param name="hasMachineRows">Whether the layout says so, which settles a square shop.</param>
    public static Instance Read(TextInput input, ReaderContext context, bool hasMachineRows)
    {
        var size = SizeLine.Read(input, context.Request);
        var shape = MatrixShape.Find(input, size, context, hasMachineRows);
        var (jobs, machines) = shape.JobsIn == JobsIn.Rows ? (shape.Rows, shape.Columns) : (shape.Columns, shape.Rows);
        var builder = new InstanceBuilder(machines) { Name = input.Name }.AddJobs(jobs);
        builder.Locator = (job, machine) =>
            job is null && machine is null
                ? input.Place(input.Lines[0])
                : input.PlaceOfValue(
                    shape.JobsIn == JobsIn.Rows
                        ? ((long)(job ?? 0) * machines) + (machine ?? 0)
                        : ((long)(machine ?? 0) * jobs) + (job ?? 0)
                );
        var (row, column) = (0, 0);
        foreach (var line in input.Lines.Skip(1))
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            for (var word = input.First(line); word.Length > 0; word = input.Next(line, word))
            {
                var (job, machine) = shape.JobsIn == JobsIn.Rows ? (row, column) : (column, row);
                input.Store(line, word, (builder, job, machine), static (cell, time) =>
                    cell.builder.SetTime(cell.job, cell.machine, time)
                );
                (row, column) = column + 1 == shape.Columns ? (row + 1, 0) : (row, column + 1);
            }
        }

        return builder.Build();
    }
}
