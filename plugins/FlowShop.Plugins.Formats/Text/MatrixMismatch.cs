namespace FlowShop.Plugins.Formats;

/// <summary>Finds the most helpful error for lines that are no matrix of the size that the first line gives.</summary>
internal static class MatrixMismatch
{
    /// <summary>Makes the error that the caller should throw.</summary>
    /// <remarks>
    /// If the line at fault has a word that is no number, this method throws the error for that itself.
    /// </remarks>
    /// <param name="input">The whole input.</param>
    /// <param name="size">What its first line says.</param>
    /// <param name="lines">The lines after the first.</param>
    public static InputException Explain(TextInput input, SizeLine size, List<Line> lines)
    {
        var shape = LikelierShape(size, lines);
        var wrongRow = lines.Take(shape.Rows).FirstOrDefault(line => line.WordCount != shape.Columns);
        var lineAtFault = wrongRow ?? FirstExtraOrLastLine(input, shape);

        // A word that is no number is a likelier cause than a wrong count, and more useful to hear of.
        RequireNumbers(input, lineAtFault);

        var message = DescribeWrongCount(size, shape, lines, wrongRow);
        return input.Fault(InputDiagnostics.WrongCount, message, lineAtFault);
    }

    /// <summary>Throws if a matrix of different routes follows the times.</summary>
    public static void RefuseJobShop(TextInput input, SizeLine size)
    {
        if (FindJobShop(input, size, [.. input.Lines.Skip(1)]) is { } jobShop)
        {
            throw jobShop;
        }
    }

    /// <summary>
    /// The error for a job shop, in which the jobs visit the machines in different orders; null if it is none.
    /// </summary>
    /// <remarks>Taillard's job shops have a row of times for each job, and then a route for each job.</remarks>
    private static InputException? FindJobShop(TextInput input, SizeLine size, List<Line> lines)
    {
        if (lines.Count != 2L * size.Jobs || size.Machines <= 1)
        {
            return null;
        }

        var routeLines = lines[size.Jobs..];
        var routes = routeLines.ConvertAll(input.AsWholeNumbers);
        if (!routes.TrueForAll(route => route.Count == size.Machines && Route.IsValid(route)))
        {
            return null;
        }

        var differingJob = routes.FindIndex(route => !route.SequenceEqual(routes[0]));
        if (differingJob < 0)
        {
            return null;
        }

        return Refusals.JobShop(
            "A matrix of routes follows the times, "
                + $"and job {differingJob + 1} visits the machines in another order than job 1",
            input.Locate(routeLines[differingJob])
        );
    }

    /// <summary>The shape that more of the lines fit by their length. A tie gives a row for each machine.</summary>
    private static MatrixShape LikelierShape(SizeLine size, List<Line> lines)
    {
        var jobRows = lines.Count(line => line.WordCount == size.Machines);
        var machineRows = lines.Count(line => line.WordCount == size.Jobs);
        return jobRows > machineRows ? MatrixShape.WithJobRows(size) : MatrixShape.WithMachineRows(size);
    }

    /// <summary>The first line after the matrix, or the last line of an input that ends before that.</summary>
    private static Line FirstExtraOrLastLine(TextInput input, MatrixShape shape)
    {
        var afterSizeLineAndRows = 1 + shape.Rows;
        return input.Lines[Math.Min(afterSizeLineAndRows, input.Lines.Count - 1)];
    }

    private static void RequireNumbers(TextInput input, Line line)
    {
        for (var word = input.FirstWord(line); !word.IsEndOfLine; word = input.NextWord(line, word))
        {
            if (input.TextOf(word).Equals("Reldue", StringComparison.OrdinalIgnoreCase))
            {
                throw input.Fault(
                    InputDiagnostics.UnknownLayout,
                    "'Reldue' follows a matrix. To give weights, write each job as a line of machine-and-time pairs.",
                    line
                );
            }

            _ = input.ReadNumber(line, word);
        }
    }

    private static string DescribeWrongCount(SizeLine size, MatrixShape shape, List<Line> lines, Line? wrongRow)
    {
        var found = lines.Sum(line => (long)line.WordCount);
        var need =
            $"{size.Jobs} jobs on {size.Machines} machines need {size.Operations} times, "
            + $"in {shape.Rows} rows of {shape.Columns}";

        if (wrongRow is not null)
        {
            return $"This row has {wrongRow.WordCount} values, but {need}; the input has {found}. "
                + "Mend the row, or the first line.";
        }

        if (found < size.Operations)
        {
            return $"The input ends after {found} values, but {need}. Supply the rest, or mend the first line.";
        }

        return $"The input goes on here and has {found} values, but {need}. Remove the rest, or mend the first line.";
    }
}
