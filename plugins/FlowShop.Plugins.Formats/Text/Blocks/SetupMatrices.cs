namespace FlowShop.Plugins.Formats;

/// <summary>Reads one square matrix of setups for all machines, or one for each. A row is the job before.</summary>
/// <param name="input">The text.</param>
/// <param name="shape">The shop's size.</param>
/// <param name="builder">The shop, which has its jobs.</param>
/// <param name="jobNames">The jobs' names.</param>
internal sealed class SetupMatrices(TextInput input, MatrixShape shape, InstanceBuilder builder, List<string> jobNames)
{
    public static bool Fit(List<Line> rows, SizeLine size) =>
        (rows.Count == size.Jobs || rows.Count == size.Operations)
        && rows.TrueForAll(row => row.WordCount == size.Jobs);

    /// <param name="setups">The rows.</param>
    /// <param name="machineIndex">Which of the three indexes is the machine, from 0.</param>
    /// <param name="context">The request.</param>
    public void Read(Block setups, int machineIndex, ReaderContext context)
    {
        var rows = setups.Rows;
        var jobCount = shape.Jobs;
        InputLimits.CheckSetups(context, jobCount, shape.Machines);

        var valueCount = rows.Sum(row => (long)row.WordCount);
        var valuesOfMatrix = (long)jobCount * jobCount;
        var isForAll = valueCount == valuesOfMatrix;

        // Nested lists such as setup[before][after][machine] have a row for each pair of jobs.
        var hasRowsOfPairs =
            jobCount != shape.Machines
            && rows.Count == valuesOfMatrix
            && rows.TrueForAll(row => row.WordCount == shape.Machines);
        var hasRowsOfMatrix = rows.Count == 1 || hasRowsOfPairs || rows.TrueForAll(row => row.WordCount == jobCount);
        if (!hasRowsOfMatrix || (!isForAll && valueCount != valuesOfMatrix * shape.Machines))
        {
            throw input.Fault(
                InputDiagnostics.WrongCount,
                $"There are {valueCount} setups in {rows.Count} rows. Give {jobCount} rows of {jobCount}, "
                    + $"once or for each of the {shape.Machines} machines, with a row for the job before.",
                rows[0]
            );
        }

        RequireLabelsInOrder(setups, matrixCount: isForAll ? 1 : shape.Machines);

        var placeOfMachine =
            isForAll ? 0
            : hasRowsOfPairs ? 2
            : machineIndex;
        var diagonal = new SetupDiagonal(input);
        long index = 0;
        foreach (var row in rows)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            foreach (var word in input.WordsOf(row))
            {
                var (matrix, before, after) = Split(index++, placeOfMachine);
                if (before == after)
                {
                    diagonal.Add(matrix, row, word);
                    continue;
                }

                int? machine = isForAll ? null : matrix;
                input.Store(
                    row,
                    word,
                    (builder, from: jobNames[before], to: jobNames[after], machine),
                    static (target, time) => target.builder.SetSetup(target.from, target.to, time, target.machine)
                );
            }
        }

        diagonal.Report(context);
    }

    /// <summary>What the value with this index is for, when the last of the three indexes changes fastest.</summary>
    private (int Machine, int Before, int After) Split(long index, int placeOfMachine)
    {
        var middleCount = placeOfMachine == 1 ? shape.Machines : shape.Jobs;
        var lastCount = placeOfMachine == 2 ? shape.Machines : shape.Jobs;
        var first = (int)(index / lastCount / middleCount);
        var middle = (int)(index / lastCount % middleCount);
        var last = (int)(index % lastCount);
        return placeOfMachine switch
        {
            0 => (first, middle, last),
            1 => (middle, first, last),
            _ => (last, first, middle),
        };
    }

    /// <summary>The values are taken by their places, so labels that say otherwise must not pass.</summary>
    private void RequireLabelsInOrder(Block setups, int matrixCount)
    {
        var machines = RowLabel.NumbersOf(setups.Labels, areJobs: false);
        var namesEachMachine = machines.Count == shape.Machines && matrixCount == shape.Machines;
        if (machines.Count > 0 && !(namesEachMachine && machines.SequenceEqual(machines.Distinct().Order())))
        {
            throw input.Fault(
                InputDiagnostics.UnknownLayout,
                $"The setups must name each of the {shape.Machines} machines once, in the order of their numbers. "
                    + "Sort the matrices, or give one for all machines with no label.",
                setups.Rows[0]
            );
        }

        var inOrder = Enumerable.Range(0, shape.Jobs);
        var jobs = RowLabel.NumbersOf(setups.Labels, areJobs: true).Select(number => (long?)number);
        if (!jobs.Chunk(shape.Jobs).All(ids => ValuesOfJobs.JobsOf([.. ids], jobNames)?.SequenceEqual(inOrder) == true))
        {
            const string Message = "The setups list the jobs in another order than the times. Use one order for both.";
            throw input.Fault(InputDiagnostics.UnknownLayout, Message, setups.Rows[0]);
        }
    }
}
