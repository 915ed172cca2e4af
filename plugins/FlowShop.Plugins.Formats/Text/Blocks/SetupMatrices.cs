namespace FlowShop.Plugins.Formats;

/// <summary>Reads one square matrix of setups for all machines, or one for each. A row is the job before.</summary>
/// <param name="input">The text.</param>
/// <param name="shape">The shop's size.</param>
/// <param name="builder">The shop, which has its jobs.</param>
/// <param name="jobNames">The jobs' names; null if they are only numbered.</param>
internal sealed class SetupMatrices(TextInput input, MatrixShape shape, InstanceBuilder builder, List<string>? jobNames)
{
    public static bool Fit(List<Line> rows, SizeLine size) =>
        (rows.Count == size.Jobs || rows.Count == size.Operations)
        && rows.TrueForAll(row => row.WordCount == size.Jobs);

    public void Read(List<Line> rows, ReaderContext context)
    {
        var jobCount = shape.Jobs;
        InputLimits.CheckSetups(context, jobCount, shape.Machines);

        var valueCount = rows.Sum(row => (long)row.WordCount);
        var valuesOfMatrix = (long)jobCount * jobCount;
        var isForAll = valueCount == valuesOfMatrix;
        var hasRowsOfMatrix = rows.Count == 1 || rows.TrueForAll(row => row.WordCount == jobCount);
        if (!hasRowsOfMatrix || (!isForAll && valueCount != valuesOfMatrix * shape.Machines))
        {
            throw input.Fault(
                InputDiagnostics.WrongCount,
                $"There are {valueCount} setups in {rows.Count} rows. Give {jobCount} rows of {jobCount}, "
                    + $"once or for each of the {shape.Machines} machines, with a row for the job before.",
                rows[0]
            );
        }

        var names = jobNames ?? [.. Enumerable.Range(1, jobCount).Select(number => $"{number}")];
        long index = 0;
        foreach (var row in rows)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            foreach (var word in input.WordsOf(row))
            {
                var from = names[(int)(index / jobCount % jobCount)];
                var to = names[(int)(index % jobCount)];
                int? machine = isForAll ? null : (int)(index / valuesOfMatrix);
                index++;

                // No job follows itself, and some files mark that with a negative or a huge number.
                if (from != to)
                {
                    input.Store(row, word, (builder, from, to, machine), static (target, time) =>
                        target.builder.SetSetup(target.from, target.to, time, target.machine)
                    );
                }
            }
        }
    }
}
