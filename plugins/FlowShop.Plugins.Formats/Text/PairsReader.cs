namespace FlowShop.Plugins.Formats;

/// <summary>A size line, then for each job a line of machine-and-time pairs, then perhaps the sections <c>Reldue</c> and <c>SSD</c>.</summary>
[ExportReader(
    "pairs",
    "A line with the numbers of jobs and machines, then a line of machine-and-time pairs for each job, and perhaps 'Reldue' and 'SSD'."
)]
internal sealed class PairsReader : IReader
{
    public Recognition Recognize(ReaderContext context)
    {
        var input = new TextInput(context, TextInput.QuickLook);
        if (
            input.Lines is not [{ Words: 2 } first, _, ..]
            || input.Counts(first) is not [> 0 and var jobs, > 0 and var machines]
            || !input.Lines.Skip(1).Take(2).Any(line => line.Words == 2 * (Int128)machines)
        )
        {
            return Recognition.No;
        }

        if ((Int128)jobs * machines > context.Request.MaxOperations)
        {
            return Recognition.Likely;
        }

        // A matrix can have rows of this length too. If it has just enough values, only machine numbers in every row speak against it.
        input = context.Content.Length > TextInput.QuickLook ? new TextInput(context) : input;
        var rows = input.Lines.Skip(1).ToList();
        if (rows.Sum(line => (long)line.Words) != (Int128)jobs * machines)
        {
            return jobs == 2 * machines && !rows.Take(2).Any(line => IsRoute(RouteOf(input, line)))
                ? Recognition.No
                : Recognition.Certain;
        }

        var hasRoutes = machines > 1 && rows.TrueForAll(line => IsRoute(RouteOf(input, line)));
        if (hasRoutes && machines == 2)
        {
            context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                "This was read as a matrix. If its rows are machine-and-time pairs, half of the jobs are missing.",
                input.Place()
            );
        }

        return hasRoutes && machines > 2 ? Recognition.Certain : Recognition.No;
    }

    public Instance Read(ReaderContext context)
    {
        Requests.RefuseUnused(context, "one shop in pairs");
        return Read(TextInput.WithinLimit(context), context);
    }

    public static Instance Read(TextInput input, ReaderContext context)
    {
        var (jobs, machines) = SizeLine.Read(input, context.Request);
        var rows = input.Lines.Skip(1).TakeWhile(line => !input.IsHeading(line)).ToList();
        if (rows.Find(line => line.Words != 2 * machines) is { Words: > 0 } odd)
        {
            throw input.Fault(
                InputDiagnostics.WrongCount,
                $"This line has {odd.Words} values, but {machines} machine-and-time pairs are {2 * machines}. Mend the line, or the first line.",
                odd
            );
        }

        if (rows.Count != jobs)
        {
            throw input.Fault(
                InputDiagnostics.WrongCount,
                $"There are {rows.Count} lines of pairs, but the first line says {jobs} jobs. Give one line for each job, or mend the first line.",
                input.Lines[Math.Min(jobs + 1, rows.Count)]
            );
        }

        // Machines are named from 1 however the file counts them, and stand in the order that the jobs pass them.
        var route = RouteOf(input, rows[0]);
        string[] names = IsRoute(route)
            ? [.. route.Select(machine => $"{machine - route.Min() + 1}")]
            : throw NoRoute(input, rows[0], machines);
        var builder = new InstanceBuilder(names) { Name = input.Name }.AddJobs(jobs);
        builder.Locator = (job, machine) =>
            job is null && machine is null
                ? input.Place(input.Lines[0])
                : input.PlaceOfValue((2 * (((long)(job ?? 0) * machines) + (machine ?? 0))) + 1);
        for (var job = 0; job < jobs; job++)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            ReadJob(input, rows[job], job, route, builder);
        }

        PairsSections.Read(input, [.. input.Lines.Skip(1 + jobs)], (jobs, names), builder, context);
        return builder.Build();
    }

    private static void ReadJob(TextInput input, Line line, int job, long?[] route, InstanceBuilder builder)
    {
        var word = input.First(line);
        for (var machine = 0; machine < route.Length; machine++, word = input.Next(line, word))
        {
            if (input.AsCount(word) != route[machine])
            {
                throw RouteOf(input, line).Order().SequenceEqual(route.Order())
                    ? Requests.JobShop(
                        $"Job {job + 1} visits the machines in another order than job 1",
                        input.Place(line, word)
                    )
                    : NoRoute(input, line, route.Length);
            }

            word = input.Next(line, word);
            input.Store(line, word, (builder, job, machine), static (cell, time) =>
                cell.builder.SetTime(cell.job, cell.machine, time)
            );
        }
    }

    private static long?[] RouteOf(TextInput input, Line line) =>
        [.. input.Counts(line).Where((_, index) => index % 2 == 0)];

    public static bool IsRoute(long?[] route) =>
        route.Min() is (0 or 1) and var least
        && route.Order().Index().All(machine => machine.Item == least + machine.Index);

    private static InputException NoRoute(TextInput input, Line line, int machines) =>
        input.Fault(
            InputDiagnostics.InvalidValue,
            $"This line has the length of {machines} machine-and-time pairs, but does not name each machine once. Number them 0 to {machines - 1}, or 1 to {machines}, alike in every line.",
            line
        );
}
