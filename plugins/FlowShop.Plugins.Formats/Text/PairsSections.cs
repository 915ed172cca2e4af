namespace FlowShop.Plugins.Formats;

/// <summary>What may follow the pairs. Anything that would change the problem and cannot be kept is refused, never skipped.</summary>
internal static class PairsSections
{
    public static void Read(
        TextInput input,
        List<Line> lines,
        (int Jobs, string[] Machines) size,
        InstanceBuilder builder,
        ReaderContext context
    )
    {
        var (hasWeights, hasSetups) = (false, false);
        for (var index = 0; index < lines.Count; index++)
        {
            var (line, word) = (lines[index], input.First(lines[index]));
            switch (input.TextOf(word).TrimEnd(':').ToString().ToUpperInvariant())
            {
                case "RELDUE" when !hasWeights && line.Words == 1:
                    var rows = lines.Skip(index + 1).TakeWhile(row => !input.IsHeading(row)).ToList();
                    ReadReldue(input, line, rows, size.Jobs, builder);
                    (hasWeights, index) = (true, index + rows.Count);
                    break;
                case "SSD" when !hasSetups && line.Words == 1:
                    (hasSetups, index) = (true, ReadSetups(input, lines, index, size, builder, context));
                    break;
                case "LB" or "UB":
                    // The file's own note of a bound, which no result relies on.
                    break;
                default:
                    throw input.Fault(
                        InputDiagnostics.UnknownLayout,
                        $"{input.Quote(word)} is not expected here. Only one 'Reldue' and one 'SSD' section may follow the pairs; remove this, or put # before it.",
                        line,
                        word
                    );
            }
        }
    }

    /// <summary>A matrix for each machine by rising number, perhaps under a line such as M0, in which a row is the job before. Returns the index of its last line.</summary>
    private static int ReadSetups(
        TextInput input,
        List<Line> lines,
        int index,
        (int Jobs, string[] Machines) size,
        InstanceBuilder builder,
        ReaderContext context
    )
    {
        Requests.RequireSetupsWithinLimit(context, size.Jobs, size.Machines.Length);
        var (names, firstLabel) = (Enumerable.Range(1, size.Jobs).Select(job => $"{job}").ToList(), (int?)null);
        for (var number = 0; number < size.Machines.Length; number++)
        {
            if (
                index + 1 < lines.Count
                && input.IsHeading(lines[index + 1])
                && int.TryParse(
                    string.Concat(input.TextOf(lines[index + 1]).ToString().Where(char.IsAsciiDigit)),
                    out var label
                )
            )
            {
                index +=
                    label - number == (firstLabel ??= label - number) && firstLabel is 0 or 1
                        ? 1
                        : throw input.Fault(
                            InputDiagnostics.UnknownLayout,
                            "The matrices under 'SSD' are not in the order of the machines' numbers. Sort them.",
                            lines[index + 1]
                        );
            }

            var machine = Array.IndexOf(size.Machines, $"{number + 1}");
            foreach (var from in names)
            {
                context.CancellationToken.ThrowIfCancellationRequested();
                var row =
                    ++index < lines.Count && lines[index].Words == size.Jobs && !input.IsHeading(lines[index])
                        ? lines[index]
                        : throw input.Fault(
                            InputDiagnostics.WrongCount,
                            $"'SSD' needs {size.Jobs} lines of {size.Jobs} setups for each of the {size.Machines.Length} machines. Matrix {number + 1} lacks the line for job {from}.",
                            lines[Math.Min(index, lines.Count - 1)]
                        );
                var word = input.First(row);
                foreach (var to in names)
                {
                    // No job follows itself, and some files mark that with a negative or a huge number.
                    if (from != to)
                    {
                        input.Store(row, word, (builder, from, to, machine), static (cell, time) =>
                            cell.builder.SetSetup(cell.from, cell.to, time, cell.machine)
                        );
                    }

                    word = input.Next(row, word);
                }
            }
        }

        return index;
    }

    /// <summary>A line for each job: release date, due date, deadline and weight, with −1 for none.</summary>
    private static void ReadReldue(TextInput input, Line heading, List<Line> rows, int jobs, InstanceBuilder builder)
    {
        if (rows.Count != jobs || rows.Exists(row => row.Words != 4))
        {
            throw input.Fault(
                InputDiagnostics.WrongCount,
                $"'Reldue' needs a line of 4 values for each of the {jobs} jobs, such as '-1 90 -1 2' for a due date of 90 and a weight of 2. It has {rows.Count} lines.",
                rows.FirstOrDefault(row => row.Words != 4, heading)
            );
        }

        foreach (var (job, row) in rows.Index())
        {
            var release = input.First(row);
            var due = input.Next(row, release);
            var deadline = input.Next(row, due);
            if (input.AsNumber(row, deadline) != -1)
            {
                throw input.Fault(
                    InputDiagnostics.OtherProblem,
                    "The job has a deadline that must be met, which FlowShop does not handle. Put -1 third, and give it as a due date with a high weight.",
                    row,
                    deadline
                );
            }

            input.Store(row, release, (builder, job), static (cell, time) =>
                cell.builder.SetRelease(cell.job, time == -1 ? 0 : time)
            );
            input.Store(row, due, (builder, job), static (cell, time) =>
                cell.builder.SetDue(cell.job, time == -1 ? null : time)
            );
            input.Store(row, input.Next(row, deadline), (builder, job), static (cell, weight) =>
                cell.builder.SetWeight(cell.job, weight)
            );
        }
    }
}
