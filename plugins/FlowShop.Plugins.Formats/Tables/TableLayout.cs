namespace FlowShop.Plugins.Formats;

/// <summary>Tells what a row of a table is, takes out the rows that are no jobs, and has the columns judged.</summary>
internal static class TableLayout
{
    /// <summary>Two sums that differ by less than this share are the same.</summary>
    private const double RelativeNoise = 1e-9;

    /// <exception cref="InputException">No job is left, or the table cannot be read as the request says.</exception>
    public static JudgedTable Judge(Table table, TableContext context)
    {
        if (context.Part != TablePart.Orders && TryJudgeAsOperations(table, context) is { } operations)
        {
            return operations;
        }

        // The key of orders or routings has shown which way round they are.
        if (context.Part == TablePart.Shop)
        {
            table = RouteColumns.RemoveFrom(table, context);
            table = Orientation.WithJobsInRows(table, context);
        }

        RouteColumns.RefuseOwnRoutes(table, context);
        table = NonJobRows.RemoveFrom(table, context);
        if (table.Rows.Count == 0)
        {
            throw NoTimes(table, context);
        }

        return ColumnJudge.Judge(table, context, keys: null);
    }

    public static InputException NoTimes(Table table, TableContext context) =>
        new(
            InputDiagnostics.Empty,
            $"No column of times was found. Name the machines with {context.NameOf(RequestSetting.MachineColumns)}. "
                + "If this lists orders, give the times of their products with "
                + $"{context.NameOf(RequestSetting.RoutingsFile)}.",
            table.Grid.Origin
        );

    private static JudgedTable? TryJudgeAsOperations(Table table, TableContext context)
    {
        // A last row of totals is set aside first. It would count as one more job or machine, and could hide that the
        // other rows pair jobs with machines.
        var endsWithTotal = EndsWithTotal(table, context.Numbers);
        var body = endsWithTotal ? table with { Rows = table.Rows[..^1] } : table;
        if (OperationKeyFinder.Find(body, context) is not { } keys)
        {
            return null;
        }

        // Orders and products may pair up by chance, beside several columns of times.
        var judged = ColumnJudge.Judge(body, context, keys);
        var areBothOfJobs = judged.HeadingOf(keys.Machine).Meaning == Meaning.Job;
        if (keys.IsGuess && areBothOfJobs && judged.ColumnOf(ColumnRole.Time) is null)
        {
            return null;
        }

        // A column that is headed as a key may be empty, or have been given another role.
        var hasJobs = context.Part == TablePart.Routings || judged.ColumnOf(ColumnRole.Job) is not null;
        if (!hasJobs || judged.ColumnOf(ColumnRole.Machine) is null)
        {
            var column = hasJobs ? keys.Machine : keys.Job;
            throw new InputException(
                InputDiagnostics.UnknownLayout,
                $"Each row seems to be an operation, but {table.QuotedNameOf(column)} names no "
                    + $"{(hasJobs ? "machine" : "job")}. Fill it in, or if each row is a job, add "
                    + $"{context.NameOf(RequestSetting.JobsIn, JobsIn.Rows)}.",
                table.Locate(table.TopRow, column)
            );
        }

        if (keys.IsGuess)
        {
            ReportGuess(keys, body, context);
        }

        if (endsWithTotal)
        {
            context.Findings.Note($"The total in row {table.AddressOfRow(table.Rows[^1])} is not used.");
        }

        return judged;
    }

    private static void ReportGuess(OperationKeys keys, Table table, TableContext context) =>
        context.Findings.Guess(
            $"Each row was taken for an operation of the job in {table.QuotedNameOf(keys.Job)} "
                + $"on the machine in {table.QuotedNameOf(keys.Machine)}. "
                + $"To confirm or correct that, add {context.NameOf(RequestSetting.JobColumn)}, "
                + $"{context.NameOf(RequestSetting.MachineColumns)} and {context.NameOf(RequestSetting.TimeColumn)}; "
                + $"if each row is a job, add {context.NameOf(RequestSetting.JobsIn, JobsIn.Rows)}."
        );

    /// <summary>Whether the last of three rows or more is labelled as a total, and has a blank or a sum.</summary>
    private static bool EndsWithTotal(Table table, NumberReader numbers)
    {
        var lastRow = table.Rows[^1];
        return table.Rows.Count > 2
            && Vocabulary.Of(table.TextAt(lastRow, table.Columns[0])) == Meaning.Total
            && table.Columns.Exists(column => table[lastRow, column].IsEmpty || EndsWithSum(column));

        bool EndsWithSum(int column)
        {
            var values = table.CellsOf(column).Select(numbers.Approximate).ToList();
            var sum = values.SkipLast(1).Where(double.IsFinite).Sum();
            return sum > 0 && Math.Abs(values[^1] - sum) <= RelativeNoise * sum;
        }
    }
}
