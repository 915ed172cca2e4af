namespace FlowShop.Plugins.Formats;

/// <summary>Reads a size line, then a line of machine-and-time pairs for each job.</summary>
/// <remarks>
/// Sections with releases, due dates or setups may follow; see <see cref="PairsSections"/>. This is a shop of three
/// jobs on two machines:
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
        var opening = new TextInput(context, TextInput.QuickLook);
        if (opening.Lines.Count < 2 || opening.Lines[0].WordCount != 2)
        {
            return Recognition.No;
        }

        if (opening.AsWholeNumbers(opening.Lines[0]) is not [long jobs and > 0, long machines and > 0])
        {
            return Recognition.No;
        }

        // The numbers in the size line can be so large that their products overflow a long.
        var rowLength = 2 * (Int128)machines;
        var operations = (Int128)jobs * machines;

        var firstRows = opening.Lines.Skip(1).Take(RowsToSample);
        if (!firstRows.Any(row => row.WordCount == rowLength))
        {
            return Recognition.No;
        }

        if (
            operations > Math.Min(context.Request.MaxOperations, int.MaxValue)
            || TextInput.HasTooManySetups(new((int)jobs, (int)machines), context)
        )
        {
            // Reading will refuse it, so the rest is not worth decoding.
            return Recognition.Likely;
        }

        var wholeFile = context.Content.Length > TextInput.QuickLook ? new TextInput(context) : opening;
        return DistinguishFromMatrix(wholeFile, jobs, machines, context);
    }

    public Instance Read(ReaderContext context)
    {
        UnusedSettings.Refuse(context, "one shop in pairs");
        return Read(TextInput.DecodeWithinLimit(context), context);
    }

    /// <summary>Reads pairs that are a whole file, or one instance of a collection.</summary>
    public static Instance Read(TextInput input, ReaderContext context) =>
        Read(input, SizeLine.Read(input, context), context);

    /// <summary>Whether the line after the size line is pairs that name each machine once.</summary>
    public static bool BeginsWithPairs(TextInput input, SizeLine size) =>
        input.Lines is [_, var row, ..]
        && row.WordCount == 2L * size.Machines
        && Route.IsValid(Route.OfPairs(input, row));

    /// <summary>Reads the pairs in the lines after the first.</summary>
    public static Instance Read(TextInput input, SizeLine size, ReaderContext context)
    {
        var (builder, machineNames) = ReadJobs(input, size, context);
        new PairsSections(input, size, machineNames, builder, context).Read();
        return builder.Build();
    }

    /// <summary>Starts a shop with the rows of pairs, and leaves the sections after them.</summary>
    public static (InstanceBuilder Builder, string[] MachineNames) ReadJobs(
        TextInput input,
        SizeLine size,
        ReaderContext context
    )
    {
        if (!BeginsWithPairs(input, size))
        {
            OtherProblems.RefuseByRows(input, size);
        }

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

        return (builder, machineNames);
    }

    /// <summary>Decides whether a file whose rows have the length of pairs holds pairs, or a matrix of times.</summary>
    /// <remarks>
    /// After the size line "6 3", a job's three pairs are six values. So are a machine's six times in a matrix. But the
    /// pairs have six such rows, and the matrix only three.
    /// </remarks>
    private static Recognition DistinguishFromMatrix(TextInput input, long jobs, long machines, ReaderContext context)
    {
        bool NamesEachMachineOnce(Line row) => Route.IsValid(Route.OfPairs(input, row));

        var rows = input.Lines.Skip(1).ToList();
        var valueCount = rows.Sum(row => (long)row.WordCount);
        var hasValueCountOfMatrix = valueCount == (Int128)jobs * machines;
        if (!hasValueCountOfMatrix)
        {
            var hasRowLengthOfMatrix = jobs == 2 * machines;
            var isDamagedMatrix = hasRowLengthOfMatrix && !rows.Take(RowsToSample).Any(NamesEachMachineOnce);
            var hasLabels = rows.Take(RowsToSample).All(row => char.IsLetter(input.TextOf(input.FirstWord(row))[0]));
            return isDamagedMatrix || hasLabels ? Recognition.No : Recognition.Certain;
        }

        // The file is a complete matrix, or else pairs with half of the jobs missing. It is taken for pairs only if
        // every row names each machine once. With one machine, that is too little to go by.
        if (machines == 1 || !rows.TrueForAll(NamesEachMachineOnce))
        {
            return Recognition.No;
        }

        // With two machines, times such as 1 and 2 can look like the machines' numbers by chance.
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
            // The error points at the first row too many, or else at the last row. Line 0 is the size line.
            var faultyLine = rows.Count > size.Jobs ? size.Jobs + 1 : rows.Count;
            throw input.Fault(
                InputDiagnostics.WrongCount,
                $"There are {rows.Count} lines of pairs, but the first line says {size.Jobs} jobs. "
                    + "Give one line for each job, or mend the first line.",
                input.Lines[faultyLine]
            );
        }

        return rows;
    }

    /// <summary>Names the machines along the route by their numbers from 1, even if the file counts from 0.</summary>
    /// <remarks>The route 2 0 1 gives the names "3", "1" and "2".</remarks>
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

            // The tuple carries what the lambda needs, so that no closure is allocated for each time.
            input.Store(row, timeWord, (builder, job, machine), static (target, time) =>
                target.builder.SetTime(target.job, target.machine, time)
            );
            machineWord = input.NextWord(row, timeWord);
        }
    }

    /// <summary>Where in the file a diagnostic about a job, a machine or both should point.</summary>
    /// <remarks>Given only one of them, it is that one's first time. Given neither, it is the size line.</remarks>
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
