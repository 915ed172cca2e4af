namespace FlowShop.Hosting;

/// <summary>The past as the floor reports it.</summary>
internal static class ReportedPast
{
    /// <summary>Matches the rows to today's shop by their names.</summary>
    /// <param name="rows">The report.</param>
    /// <param name="today">Today's shop.</param>
    /// <param name="now">The time of the report.</param>
    /// <param name="plannedJobs">The jobs of the earlier plan. A finished one need not be in today's shop.</param>
    /// <exception cref="InputException">A name is unknown, or an operation is given twice.</exception>
    public static List<BegunOperation> Of(
        IReadOnlyList<ProgressRow> rows,
        Instance today,
        decimal now,
        IReadOnlyList<string> plannedJobs
    )
    {
        var machines = today.MachineNames.ToList();
        var mayBeGone = plannedJobs.ToHashSet();
        var operations = new Dictionary<Operation, BegunOperation>();
        foreach (var row in rows)
        {
            var job = today.IndexOfJob(row.Job);
            if (job < 0 && row.End <= now && mayBeGone.Contains(row.Job))
            {
                continue;
            }

            var operation = new Operation(
                job >= 0 ? job : Find(row.Job, today.JobNames, "job", row),
                machines.IndexOf(row.Machine) is >= 0 and var machine
                    ? machine
                    : Find(row.Machine, machines, "machine", row)
            );
            if (FindFault(row, operation, today, isRepeated: operations.ContainsKey(operation)) is { } fault)
            {
                var message = $"'{row.Job}' on '{row.Machine}' {fault}. Correct the progress.";
                throw new InputException(InputDiagnostics.ImpossibleProgress, message, row.Location);
            }

            operations.Add(operation, new BegunOperation(operation, row.Start, row.End) { Location = row.Location });
        }

        return
        [
            .. operations.Values,
            .. operations.Values.SelectMany(last => StepsWithNoWork(last, today, now, operations)),
        ];
    }

    private static string? FindFault(ProgressRow row, Operation operation, Instance today, bool isRepeated) =>
        row switch
        {
            _ when isRepeated => "is reported twice",
            { Start: < 0 } or { End: < 0 } => "has a time before the start of the plan",
            _ when !today.Visits(operation.Job, operation.Machine) => "is reported, but the job skips that machine",
            _ => null,
        };

    /// <summary>Finds a name in any letter case.</summary>
    private static int Find(string name, IReadOnlyList<string> names, string noun, ProgressRow row)
    {
        var matches = names
            .Index()
            .Where(other => other.Item.Equals(name, StringComparison.OrdinalIgnoreCase))
            .ToList();
        return matches is [var only]
            ? only.Index
            : throw new InputException(
                InputDiagnostics.ImpossibleProgress,
                $"The progress names '{name}', which is no {noun} of the shop. {Spelling.Suggest(name, names)}",
                row.Location
            );
    }

    /// <summary>Nobody reports a step with no work. A job that has only such steps left is done.</summary>
    private static IEnumerable<BegunOperation> StepsWithNoWork(
        BegunOperation last,
        Instance today,
        decimal now,
        Dictionary<Operation, BegunOperation> reported
    )
    {
        var (job, machine) = last.Operation;
        var later = Enumerable
            .Range(machine + 1, today.MachineCount - machine - 1)
            .Select(next => new Operation(job, next));
        var isDone =
            last.End <= now && later.All(step => today.Time(job, step.Machine) == 0 && !reported.ContainsKey(step));
        return isDone ? later.Select(step => last with { Operation = step, Start = last.End!.Value }) : [];
    }
}
