namespace FlowShop.Plugins.Formats;

/// <summary>What may follow the pairs. Anything that would change the problem and cannot be kept is refused, never skipped.</summary>
internal static class PairsSections
{
    public static void Read(TextInput input, List<Line> lines, int jobs, InstanceBuilder builder, ReaderContext context)
    {
        var hasWeights = false;
        for (var index = 0; index < lines.Count; index++)
        {
            var (line, word) = (lines[index], input.First(lines[index]));
            switch (input.TextOf(word).TrimEnd(':').ToString().ToUpperInvariant())
            {
                case "RELDUE" when !hasWeights && line.Words == 1:
                    var rows = lines.Skip(index + 1).TakeWhile(row => !input.IsHeading(row)).ToList();
                    ReadReldue(input, line, rows, jobs, builder, context);
                    (hasWeights, index) = (true, index + rows.Count);
                    break;
                case "LB" or "UB":
                    // The file's own note of a bound, which no result relies on.
                    break;
                case "SSD":
                    throw input.Fault(InputDiagnostics.OtherProblem, "The shop has setup times, which FlowShop does not handle. Remove the section to schedule it without them.", line);
                default:
                    throw input.Fault(InputDiagnostics.UnknownLayout, $"{input.Quote(word)} is not expected here. Only one 'Reldue' section may follow the pairs; remove this, or put # before it.", line, word);
            }
        }
    }

    /// <summary>A line for each job: release date, due date, deadline and weight, with −1 for none.</summary>
    private static void ReadReldue(TextInput input, Line heading, List<Line> rows, int jobs, InstanceBuilder builder, ReaderContext context)
    {
        if (rows.Count != jobs || rows.Exists(row => row.Words != 4))
        {
            throw input.Fault(InputDiagnostics.WrongCount, $"'Reldue' needs a line of 4 values for each of the {jobs} jobs, such as '-1 90 -1 2' for a due date of 90 and a weight of 2. It has {rows.Count} lines.",
                rows.FirstOrDefault(row => row.Words != 4, heading));
        }

        var hasDueDates = false;
        foreach (var (job, row) in rows.Index())
        {
            var release = input.First(row);
            var due = input.Next(row, release);
            var deadline = input.Next(row, due);
            if (input.AsNumber(row, release) is not (-1 or 0) || input.AsNumber(row, deadline) != -1)
            {
                throw input.Fault(InputDiagnostics.OtherProblem, "The job has a release date or a deadline, which FlowShop does not handle. Put -1 first and third to schedule it without them.", row);
            }

            hasDueDates |= input.AsNumber(row, due) > 0;
            input.Store(row, input.Next(row, deadline), (builder, job), static (cell, weight) => cell.builder.SetWeight(cell.job, weight));
        }

        if (hasDueDates)
        {
            context.ReportDiagnostic(InputDiagnostics.LeftOut, "The due dates under 'Reldue' are not used by any objective; the weights are read.", input.Place(heading));
        }
    }
}
