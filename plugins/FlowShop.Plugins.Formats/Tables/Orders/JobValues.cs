namespace FlowShop.Plugins.Formats;

/// <summary>Reads a column that has one value for each job, though a job may have several rows.</summary>
internal static class JobValues
{
    /// <summary>
    /// Each job's value with its row. A job needs a value in only one of its rows, and may have none.
    /// </summary>
    /// <param name="jobs">The jobs.</param>
    /// <param name="column">The column of the values.</param>
    /// <param name="read">Gives the value in a row, or null for none.</param>
    /// <exception cref="InputException">A job's rows give different values.</exception>
    public static Dictionary<int, (TValue Value, int Row)> Read<TValue>(
        JobList jobs,
        int column,
        Func<int, TValue?> read
    )
    {
        var values = new Dictionary<int, (TValue Value, int Row)>();
        foreach (var (job, row) in jobs.Rows)
        {
            if (read(row) is not { } value)
            {
                continue;
            }

            var isFirstValue = values.TryAdd(job, (value, row));
            if (!isFirstValue && !value.Equals(values[job].Value))
            {
                throw new InputException(
                    InputDiagnostics.InvalidValue,
                    $"The job {Quoting.Quote(jobs.Names[job])} has another {jobs.Table.QuotedNameOf(column)} here "
                        + "than before. Give it one.",
                    jobs.Table.Locate(row, column)
                );
            }
        }

        return values;
    }

    /// <summary>Reads each job's value and hands it to the model. If the model refuses one, says where it is.</summary>
    public static void Store<TValue>(JobList jobs, int column, Func<int, TValue?> read, Action<int, TValue> store)
    {
        foreach (var (job, (value, row)) in Read(jobs, column, read))
        {
            try
            {
                store(job, value);
            }
            catch (InputException refusal)
            {
                throw Refusals.At(refusal, jobs.Table.Locate(row, column));
            }
        }
    }
}
