namespace FlowShop.Plugins.Formats;

/// <summary>Tells whether a table's rows are jobs or machines, and turns it so that they are jobs.</summary>
internal static class Orientation
{
    private const int MostNamesLookedAt = 200;

    public static Table JobsInRows(Table table, Reading reading)
    {
        var census = table.Census();
        var labels = table
            .Columns.TakeWhile(column => census[column].Texts > census[column].Numbers || IsIndex(table, column))
            .ToList();
        labels = labels.Count == table.Columns.Count ? labels[..^1] : labels;
        var label =
            labels.Count == 0
                ? (int?)null
                : labels.Where(column => census[column].Texts > 0).DefaultIfEmpty(labels[^1]).First();
        var jobsIn = reading.Request.JobsIn ?? table.SaysJobsIn ?? Evidence(table, label, reading.Request);
        if (jobsIn is null)
        {
            reading.Assume(
                table,
                $"{(table.Header is null ? "The table has no headings; if its first row has them, add --set table.header=yes. " : "")}Each row was taken for a job. If the rows are machines, add --jobs-in columns."
            );
        }

        if (jobsIn != JobsIn.Columns)
        {
            return table;
        }

        // What describes a machine must not become a job.
        var aside = table.Columns.FindAll(column =>
            column != label && (labels.Contains(column) || (census[column].Numbers == 0 && census[column].Texts > 0))
        );
        if (aside.Count > 0)
        {
            reading.LeaveOut(
                table,
                $"These columns describe the machines, and are not used: {Requests.List(aside.Select(table.NameOf))}."
            );
        }

        return new Table(
            table.Grid,
            [.. table.Columns.Where(column => column != label).Except(aside)],
            table.Header is { } header ? [header, .. table.Rows] : table.Rows,
            label
        )
        {
            IsTurned = true,
        };
    }

    private static bool IsIndex(Table table, int column) =>
        Vocabulary.OfCorner(table.HeadingOf(column)) is Meaning.Machine or Meaning.Id or Meaning.Step or Meaning.Job
        || (
            table.Rows.Count > 2
            && Vocabulary.OfNumbered(table.HeadingOf(column)) == Meaning.None
            && Table.CountsUp(table.Rows.Select(row => table[row, column]), mostFirst: 1)
        );

    private static JobsIn? Evidence(Table table, int? label, ReadOptions request)
    {
        var headings = table
            .Columns.Where(column => column != label)
            .Take(MostNamesLookedAt)
            .Select(table.HeadingOf)
            .ToList();
        List<string> names = label is { } side
            ? [.. table.Rows.Take(MostNamesLookedAt).Select(row => table.TextAt(row, side))]
            : [];
        static bool AreMostly(List<string> texts, Meaning meaning) =>
            2 * texts.Count(text => Vocabulary.OfNumbered(text) == meaning) > texts.Count;
        static bool HasJobFacts(List<string> texts) =>
            texts.Exists(text => Vocabulary.Of(text) is Meaning.Weight or Meaning.Due or Meaning.Release);

        // Numbered names go before the corner, which in "Job, J1, J2" heads the row and not the column.
        var corner = label is { } column ? Vocabulary.OfCorner(table.HeadingOf(column)) : Meaning.None;
        var (forRows, forColumns) = (
            AreMostly(headings, Meaning.Machine) || AreMostly(names, Meaning.Job),
            AreMostly(headings, Meaning.Job) || AreMostly(names, Meaning.Machine)
        );
        return forRows != forColumns && !(forColumns && corner == Meaning.Job && !AreMostly(headings, Meaning.Job))
                ? (forRows ? JobsIn.Rows : JobsIn.Columns)
            : corner == Meaning.Job
            || HasJobFacts(headings)
            || request.JobColumn is not null
            || request.MachineColumns.Count > 0
                ? JobsIn.Rows
            : corner is Meaning.Machine or Meaning.Step || HasJobFacts(names) ? JobsIn.Columns
            : null;
    }
}
