namespace FlowShop.Plugins.Formats;

/// <summary>How the values after a size line form a table, and which way round it is.</summary>
internal sealed record MatrixShape(int Rows, int Columns, JobsIn JobsIn)
{
    /// <summary>Tells the shape from the lengths of the lines, and says so where they allow both.</summary>
    public static MatrixShape Find(TextInput input, SizeLine size, ReaderContext context, bool hasMachineRows)
    {
        var lines = input.Lines.Skip(1).ToList();
        var isWhole = lines.Sum(line => (long)line.Words) == (long)size.Jobs * size.Machines;
        var byMachine = new MatrixShape(size.Machines, size.Jobs, JobsIn.Columns);
        var byJob = new MatrixShape(size.Jobs, size.Machines, JobsIn.Rows);
        List<MatrixShape> fitting = isWhole
            ? [.. new[] { byMachine, byJob }.Where(shape => lines.TrueForAll(line => line.Words == shape.Columns))]
            : [];
        var isPlain = fitting.Count > 0;
        if (isWhole && !isPlain)
        {
            fitting = [.. new[] { byMachine, byJob }.Where(shape => shape.IsReflowedAs(lines))];
        }

        if (fitting.Count == 0)
        {
            throw Mismatch(input, size, lines);
        }

        if (context.Request.JobsIn is { } asked)
        {
            if (!fitting.Exists(shape => shape.JobsIn == asked))
            {
                context.ReportDiagnostic(
                    InputDiagnostics.Assumed,
                    $"With the jobs in {Identifier.Of(asked)}, the first line was taken to give the machines first: {size.Machines} jobs on {size.Jobs} machines. If it gives the jobs first, leave out --jobs-in.",
                    input.Place(input.Lines[0])
                );
            }

            return fitting.FirstOrDefault(shape => shape.JobsIn == asked, fitting[0] with { JobsIn = asked });
        }

        if (((fitting.Count > 1 && !hasMachineRows) || !isPlain) && size.Jobs > 1 && size.Machines > 1)
        {
            var (taken, other, flag) =
                fitting[0].JobsIn == JobsIn.Columns ? ("machine", "job", "rows") : ("job", "machine", "columns");
            context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                $"The times were read {taken} by {taken}. If they are listed {other} by {other}, add --jobs-in {flag}.",
                input.Place()
            );
        }

        return fitting[0];
    }

    /// <summary>Names the first line that does not fit, or else the count.</summary>
    private static InputException Mismatch(TextInput input, SizeLine size, List<Line> lines)
    {
        var (expected, found) = ((long)size.Jobs * size.Machines, lines.Sum(line => (long)line.Words));
        if (
            lines.Count == 2L * size.Jobs
            && size.Machines > 1
            && lines.Skip(size.Jobs).Select(input.Counts).ToList() is var routes
            && routes.TrueForAll(route => route.Count == size.Machines && PairsReader.IsRoute([.. route]))
            && routes.FindIndex(route => !route.SequenceEqual(routes[0])) is > 0 and var other
        )
        {
            return Requests.JobShop(
                $"A matrix of routes follows the times, and job {other + 1} visits the machines in another order than job 1",
                input.Place(lines[size.Jobs + other])
            );
        }

        var byJob = lines.Count(line => line.Words == size.Machines) > lines.Count(line => line.Words == size.Jobs);
        var (rows, columns) = byJob ? (size.Jobs, size.Machines) : (size.Machines, size.Jobs);
        var needs = $"{size.Jobs} jobs on {size.Machines} machines need {expected} times, in {rows} rows of {columns}";
        var odd = lines.FindIndex(line => line.Words != columns);
        var place =
            lines.Count == 0 ? input.Lines[0] : lines[odd >= 0 && odd < rows ? odd : Math.Min(rows, lines.Count - 1)];
        for (var word = input.First(place); word.Length > 0; word = input.Next(place, word))
        {
            if (input.TextOf(word).Equals("Reldue", StringComparison.OrdinalIgnoreCase))
            {
                return input.Fault(
                    InputDiagnostics.UnknownLayout,
                    "'Reldue' follows a matrix. To give weights, write each job as a line of machine-and-time pairs.",
                    place
                );
            }

            // A word that is no number is the likelier cause, and the more useful one to hear of.
            input.AsNumber(place, word);
        }

        return input.Fault(
            InputDiagnostics.WrongCount,
            odd >= 0 && odd < rows
                    ? $"This row has {place.Words} values, but {needs}; the input has {found}. Mend the row, or the first line."
                : found < expected
                    ? $"The input ends after {found} values, but {needs}. Supply the rest, or mend the first line."
                : $"The input goes on here and has {found} values, but {needs}. Remove the rest, or mend the first line.",
            place
        );
    }

    /// <summary>Whether the lines are the rows all run together, or each row wrapped in the same way.</summary>
    private bool IsReflowedAs(List<Line> lines)
    {
        var perRow = lines.Count / Rows;
        return lines.Count == 1
            || (
                lines.Count % Rows == 0
                && lines.Take(perRow).Sum(line => line.Words) == Columns
                && lines.Index().All(line => line.Item.Words == lines[line.Index % perRow].Words)
            );
    }
}
