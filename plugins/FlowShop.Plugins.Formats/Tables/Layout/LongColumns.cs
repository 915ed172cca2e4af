namespace FlowShop.Plugins.Formats;

/// <summary>The columns of a table with a row for each operation.</summary>
/// <param name="Job">The jobs' names.</param>
/// <param name="Machine">The machines' names.</param>
/// <param name="Time">The times.</param>
/// <param name="Step">Each operation's place in its job's route, if the table says.</param>
/// <param name="Weight">The jobs' weights.</param>
/// <param name="Facts">Their releases, due dates and families.</param>
internal sealed record LongColumns(int Job, int Machine, int Time, int? Step, int? Weight, JobFacts Facts)
{
    private const int MostColumns = 12;

    /// <summary>Null if the table is not of this kind: one in which two columns repeat their values, and no two rows have the same pair.</summary>
    public static LongColumns? Find(Table table, Reading reading)
    {
        var request = reading.Request;
        var isAsked = request.TimeColumn is not null;
        if (
            !isAsked
            && (
                table.Columns.Count is < 3 or > MostColumns
                || request.MachineColumns.Count > 0
                || request.JobsIn is not null
            )
        )
        {
            return null;
        }

        var meanings = table.Columns.ToDictionary(column => column, column => Vocabulary.Of(table.HeadingOf(column)));
        IEnumerable<int?> With(Meaning meaning) =>
            table.Columns.Where(column => meanings[column] == meaning).Select(column => (int?)column);
        int? Named(string? name) => name is null ? null : table.ColumnNamed(name);
        bool IsFree(int column) =>
            meanings[column] is not (Meaning.Release or Meaning.Due or Meaning.Weight or Meaning.Family);
        var census = table.Census();

        // Of "operation" and "machine", the one that counts up within each job is the step.
        var job = Named(request.JobColumn) ?? With(Meaning.Job).FirstOrDefault();
        var machine = request.MachineColumns is [var only]
            ? Named(only)
            : With(Meaning.Machine).OrderBy(column => IsStep(table.HeadingOf(column!.Value))).FirstOrDefault();
        if (
            job is null
            || machine is null
            || !(isAsked || With(Meaning.Time).Any() || AreCrossed(table, job.Value, machine.Value, census))
        )
        {
            var pair = (
                from first in table.Columns
                from second in table.Columns
                where
                    first != second
                    && IsFree(first)
                    && IsFree(second)
                    && first == (job ?? first)
                    && second == (machine ?? second)
                    && AreCrossed(table, first, second, census)
                select (first, second)
            )
                .OrderBy(found => Vocabulary.OfNumbered(table.TextAt(table.Rows[0], found.first)) == Meaning.Machine)
                .ThenBy(found => census[found.second].Texts == 0)
                .Cast<(int Job, int Machine)?>()
                .FirstOrDefault();
            if (pair is null)
            {
                return isAsked
                    ? throw Fault(
                        table,
                        "It is not clear which columns name the job and the machine. Name them with --job-column and --machine-columns."
                    )
                    : null;
            }

            (job, machine) = pair.Value;
            reading.Assume(
                table,
                $"Each row was taken for an operation of the job in {Requests.Quote(table.NameOf(job.Value))} on the machine in {Requests.Quote(table.NameOf(machine.Value))}. "
                    + "To choose otherwise add --job-column, --machine-columns and --time-column; if each row is a job, add --jobs-in rows."
            );
        }

        var rest = table.Columns.FindAll(column => column != job && column != machine);
        var facts = JobFacts.Find(table, reading, rest, meanings);
        rest.RemoveAll(facts.Columns.Contains);
        var step = rest.Where(column =>
                meanings[column] is Meaning.Step or Meaning.Machine && census[column].Texts == 0
            )
            .Select(column => (int?)column)
            .FirstOrDefault();
        var weight = Named(request.WeightColumn) ?? With(Meaning.Weight).FirstOrDefault();
        var time = Named(request.TimeColumn)
            ?? TimeAmong(
                table,
                rest.FindAll(column => column != step && column != weight && census[column].Numbers > 0),
                meanings
            );
        rest.RemoveAll(column => column == step || column == weight || column == time);
        facts = facts.WithFamilyAmong(table, reading, rest, meanings);
        if (rest.FindAll(column => column != facts.Family) is [_, ..] unused)
        {
            reading.LeaveOut(table, $"These columns are not used: {Requests.List(unused.Select(table.NameOf), 30)}.");
        }

        return new(job.Value, machine.Value, time, step, weight, facts);
    }

    private static bool IsStep(string heading) => heading.StartsWith("op", StringComparison.OrdinalIgnoreCase);

    private static int TimeAmong(Table table, List<int> numeric, Dictionary<int, Meaning> meanings)
    {
        var possible = numeric.Exists(column => meanings[column] == Meaning.Time)
            ? numeric.FindAll(column => meanings[column] == Meaning.Time)
            : numeric.FindAll(column =>
                meanings[column] == Meaning.None
                && !(numeric.Count > 1 && Table.CountsUp(table.Rows.Select(row => table[row, column])))
            );
        return possible is [var time]
            ? time
            : throw Fault(
                table,
                $"It is not clear which column has the operations' times. Name one of {Requests.List(numeric.Select(table.NameOf))} with --time-column."
            );
    }

    /// <summary>Numbers can be crossed by chance, so they must give every pair, and be numbered from 0 or 1.</summary>
    private static bool AreCrossed(Table table, int first, int second, Dictionary<int, (int Numbers, int Texts)> census)
    {
        HashSet<(long, long)> pairs = [];
        HashSet<long> firsts = [],
            seconds = [];
        foreach (var row in table.Rows)
        {
            var (one, other) = (table[row, first].Bits, table[row, second].Bits);
            firsts.Add(one);
            seconds.Add(other);
            if (!pairs.Add((one, other)) || (long)firsts.Count * seconds.Count > 2L * table.Rows.Count)
            {
                return false;
            }
        }

        bool IsNamed(int column) => census[column].Texts > census[column].Numbers;
        bool IsNumbered(HashSet<long> values) =>
            Table.CountsUp(values.Order().Select(bits => new Cell(bits)), mostFirst: 1);
        var hasOwnNames = table.Columns.Exists(column => IsNamed(column) && table.IsUnique(column));
        return firsts.Count > 1
            && seconds.Count > 1
            && firsts.Count < pairs.Count
            && seconds.Count < pairs.Count
            && !hasOwnNames
            && (
                IsNamed(first) && IsNamed(second)
                    ? (long)firsts.Count * seconds.Count <= 1.5 * pairs.Count
                    : pairs.Count >= 6
                        && (long)firsts.Count * seconds.Count == pairs.Count
                        && (IsNamed(second) || IsNumbered(seconds))
                        && (IsNamed(first) || IsNamed(second) || IsNumbered(firsts))
            );
    }

    private static InputException Fault(Table table, string message) =>
        new(InputDiagnostics.UnknownLayout, message, table.Grid.Place());
}
