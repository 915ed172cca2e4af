namespace FlowShop.Plugins.Formats;

/// <summary>Reads a size line, then a line of machine-and-time pairs for each job.</summary>
/// <remarks>
/// The <see cref="PairsSections"/> may follow. This is a shop of three jobs on two machines:
/// <code>
/// 3 2
/// 0 12  1 35
/// 0 25  1 70
/// 0 9   1 14
/// </code>
/// </remarks>
[ExportReader(
    "pairs",
    "A line with the numbers of jobs and machines, then a line of machine-and-time pairs for each job, "
        + "and perhaps 'Reldue' and 'SSD'."
)]
internal sealed class PairsReader : IReader
{
    /// <summary>Two rows are looked at, so that one with a mistake does not hide the layout.</summary>
    private const int RowsToSample = 2;

    public Recognition Recognize(ReaderContext context)
    {
        var start = new TextInput(context, TextInput.QuickLook);
        if (start.Lines.Count < 2 || start.Lines[0].WordCount != 2)
        {
            return Recognition.No;
        }

        if (start.AsWholeNumbers(start.Lines[0]) is not [long jobs and > 0, long machines and > 0])
        {
            return Recognition.No;
        }

        var firstRows = start.Lines.Skip(1).Take(RowsToSample);
        if (!firstRows.Any(row => row.WordCount == 2 * (Int128)machines))
        {
            return Recognition.No;
        }

        if ((Int128)jobs * machines > context.Request.MaxOperations)
        {
            // Reading will refuse it, so the rest is not worth decoding.
            return Recognition.Likely;
        }

        var whole = context.Content.Length > TextInput.QuickLook ? new TextInput(context) : start;
        return TellFromMatrix(whole, jobs, machines, context);
    }

    public Instance Read(ReaderContext context)
    {
        UnusedSettings.Refuse(context, "one shop in pairs");
        return Read(TextInput.DecodeWithinLimit(context), context);
    }

    /// <summary>Reads pairs that are a whole file, or one instance of a collection.</summary>
    public static Instance Read(TextInput input, ReaderContext context)
    {
        var size = SizeLine.Read(input, context);
        var rows = FindJobRows(input, size);
        var route = Route.OfPairs(input, rows[0]);
        if (!Route.IsValid(route))
        {
            throw InvalidRoute(input, rows[0], size.Machines);
        }

        var machineNames = NameMachines(route);
        var builder = new InstanceBuilder(machineNames) { Name = input.Name };
        builder.AddJobs(size.Jobs);
        builder.Locator = (job, machine) => Locate(input, size, job, machine);
        for (var job = 0; job < size.Jobs; job++)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            ReadJob(input, rows[job], job, route, builder);
        }

        new PairsSections(input, size, machineNames, builder, context).Read();
        return builder.Build();
    }

    /// <summary>Tells pairs from a matrix with twice as many jobs as machines, whose rows are just as long.</summary>
    private static Recognition TellFromMatrix(TextInput input, long jobs, long machines, ReaderContext context)
    {
        bool HasRoute(Line row) => Route.IsValid(Route.OfPairs(input, row));

        var rows = input.Lines.Skip(1).ToList();
        var hasValueCountOfMatrix = rows.Sum(row => (long)row.WordCount) == (Int128)jobs * machines;
        if (!hasValueCountOfMatrix)
        {
            var isDamagedMatrix = jobs == 2 * machines && !rows.Take(RowsToSample).Any(HasRoute);
            return isDamagedMatrix ? Recognition.No : Recognition.Certain;
        }

        // It is a sound matrix. Only machine numbers in every row can show it to be pairs that lack half their jobs.
        if (machines == 1 || !rows.TrueForAll(HasRoute))
        {
            return Recognition.No;
        }

        // The numbers of just two machines may well be times by chance.
        if (machines == 2)
        {
            context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                "This was read as a matrix. If its rows are machine-and-time pairs, half of the jobs are missing.",
                input.Locate()
            );
            return Recognition.No;
        }

        return Recognition.Certain;
    }

    /// <summary>The lines between the size line and the first section, each with a pair for every machine.</summary>
    private static List<Line> FindJobRows(TextInput input, SizeLine size)
    {
        var rows = input.Lines.Skip(1).TakeWhile(line => !input.IsHeading(line)).ToList();

        var rowLength = 2 * size.Machines;
        if (rows.Find(row => row.WordCount != rowLength) is { } wrongRow)
        {
            throw input.Fault(
                InputDiagnostics.WrongCount,
                $"This line has {wrongRow.WordCount} values, but {size.Machines} machine-and-time pairs "
                    + $"are {rowLength}. Mend the line, or the first line.",
                wrongRow
            );
        }

        if (rows.Count != size.Jobs)
        {
            var firstExtraOrLastRow = input.Lines[Math.Min(size.Jobs + 1, rows.Count)];
            throw input.Fault(
                InputDiagnostics.WrongCount,
                $"There are {rows.Count} lines of pairs, but the first line says {size.Jobs} jobs. "
                    + "Give one line for each job, or mend the first line.",
                firstExtraOrLastRow
            );
        }

        return rows;
    }

    /// <summary>Names the machines along the route by their numbers from 1, even if the file counts from 0.</summary>
    private static string[] NameMachines(long?[] route)
    {
        var firstNumber = route.Min();
        return Array.ConvertAll(route, number => $"{number - firstNumber + 1}");
    }

    private static void ReadJob(TextInput input, Line row, int job, long?[] route, InstanceBuilder builder)
    {
        var machineWord = input.FirstWord(row);
        for (var machine = 0; machine < route.Length; machine++)
        {
            if (input.AsWholeNumber(machineWord) != route[machine])
            {
                throw DifferentRoute(input, row, machineWord, job, route);
            }

            var timeWord = input.NextWord(row, machineWord);
            input.Store(row, timeWord, (builder, job, machine), static (target, time) =>
                target.builder.SetTime(target.job, target.machine, time)
            );
            machineWord = input.NextWord(row, timeWord);
        }
    }

    /// <summary>The place of an operation's time, of a job's or a machine's first time, or of the size line.</summary>
    private static Location Locate(TextInput input, SizeLine size, int? job, int? machine)
    {
        if (job is null && machine is null)
        {
            return input.Locate(input.Lines[0]);
        }

        // Each pair is two values, and its time is the second.
        var pairsBefore = MatrixShape.WithJobRows(size).IndexOf(job ?? 0, machine ?? 0);
        return input.LocateValue((2 * pairsBefore) + 1);
    }

    private static InputException DifferentRoute(TextInput input, Line row, Word word, int job, long?[] firstRoute)
    {
        var hasSameMachines = Route.OfPairs(input, row).Order().SequenceEqual(firstRoute.Order());
        if (!hasSameMachines)
        {
            return InvalidRoute(input, row, firstRoute.Length);
        }

        return Refusals.JobShop(
            $"Job {job + 1} visits the machines in another order than job 1",
            input.Locate(row, word)
        );
    }

    private static InputException InvalidRoute(TextInput input, Line row, int machines) =>
        input.Fault(
            InputDiagnostics.InvalidValue,
            $"This line has the length of {machines} machine-and-time pairs, but does not name each machine once. "
                + $"Number them 0 to {machines - 1}, or 1 to {machines}, alike in every line.",
            row
        );
}
