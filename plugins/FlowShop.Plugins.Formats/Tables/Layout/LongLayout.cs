namespace FlowShop.Plugins.Formats;

/// <summary>Reads a table with a row for each operation. A job's rows give its route, by their steps or else by their order.</summary>
internal sealed class LongLayout(Table table, Reading reading, LongColumns columns)
{
    private readonly Names _jobs = new();
    private readonly Names _machines = new();
    private readonly List<(int Row, int Job, int Machine)> _operations = new(table.Rows.Count);

    public static Instance? TryRead(Table table, Reading reading)
    {
        // A total or a note under the rows would hide that two columns are crossed.
        var body =
            table.Rows.Count > 2
            && table.Columns.Exists(column => table[table.Rows[^1], column].IsEmpty)
            && Vocabulary.Of(table.TextAt(table.Rows[^1], table.Columns[0])) == Meaning.Total
                ? table with
                {
                    Rows = table.Rows[..^1],
                }
                : table;
        if (LongColumns.Find(body, reading) is not { } columns)
        {
            return null;
        }

        if (body.Rows.Count < table.Rows.Count)
        {
            reading.LeaveOut(table, $"The total in row {table.Grid.NumberOf(table.Rows[^1])} is not used.");
        }

        return new LongLayout(body, reading, columns).Read();
    }

    private Instance Read()
    {
        foreach (var row in table.Rows)
        {
            // A job's name may stand only in its first row, as in merged cells.
            var job =
                table[row, columns.Job].IsEmpty && _operations.Count > 0
                    ? _operations[^1].Job
                    : _jobs.IndexOf(table, row, columns.Job, "job");
            _operations.Add((row, job, _machines.IndexOf(table, row, columns.Machine, "machine")));
        }

        Requests.RequireWithinLimit(reading.Context, (long)_jobs.All.Count * _machines.All.Count);
        var route = Route();
        var (places, count) = (new int[route.Count], route.Count);
        route.Index().ToList().ForEach(machine => places[machine.Item] = machine.Index);
        var rows = new int[_jobs.All.Count * count];
        Array.Fill(rows, -1);
        var builder = new InstanceBuilder(route.Select(machine => _machines.All[machine]))
        {
            Locator = (job, machine) =>
                job is { } number && rows[(number * count) + (machine ?? 0)] is >= 0 and var row
                    ? table.Place(row, machine is null ? columns.Job : columns.Time)
                    : table.Grid.Place(),
        };
        builder.Reserve(_jobs.All.Count);
        var (zeros, weights) = (new decimal[count], new decimal?[_jobs.All.Count]);
        _jobs.All.ForEach(name => builder.AddJob(name, zeros));
        foreach (var (row, job, machine) in _operations)
        {
            reading.Context.CancellationToken.ThrowIfCancellationRequested();
            rows[(job * count) + places[machine]] = row;
            var time = reading.Time(table, row, columns.Time, _jobs.All[job], _machines.All[machine]);
            var weight =
                columns.Weight is { } column && !(table[row, column].IsEmpty && weights[job] is not null)
                    ? reading.Weight(table, row, column)
                    : weights[job] ?? 1;
            if ((weights[job] ??= weight) != weight)
            {
                throw new InputException(
                    InputDiagnostics.InvalidValue,
                    $"The job {Requests.Quote(_jobs.All[job])} has another weight here than before. Give it one.",
                    table.Place(row, columns.Weight!.Value)
                );
            }

            try
            {
                builder.SetTime(job, places[machine], time).SetWeight(job, weight);
            }
            catch (InputException refusal)
            {
                throw Reading.At(
                    refusal,
                    table.Place(
                        row,
                        refusal.Diagnostic.Location?.Machine is null ? columns.Weight ?? columns.Time : columns.Time
                    )
                );
            }
        }

        if (Array.IndexOf(rows, -1) is >= 0 and var missing)
        {
            reading.Assume(
                table,
                $"An operation with no row was given a time of 0: {Requests.Quote(_jobs.All[missing / count])} on {Requests.Quote(_machines.All[route[missing % count]])}"
                    + (rows.Length - _operations.Count > 1 ? $", and {rows.Length - _operations.Count - 1} more." : ".")
            );
        }

        columns.Facts.Store(
            table,
            reading,
            _operations.Select(operation => (operation.Row, operation.Job)),
            [columns.Time],
            builder
        );
        return reading.Finish(table, builder);
    }

    /// <summary>The one order of the machines that every job follows, though it may skip some.</summary>
    private List<int> Route()
    {
        var (count, last) = (_machines.All.Count, new int[_jobs.All.Count]);
        var (isVisited, links) = (
            new System.Collections.BitArray(last.Length * count),
            new Dictionary<(int From, int To), int>()
        );
        Array.Fill(last, -1);
        foreach (
            var (row, job, machine) in columns.Step is { } step
                ? _operations.OrderBy(operation => reading.Numbers.Roughly(table[operation.Row, step]))
                : _operations.AsEnumerable()
        )
        {
            if (isVisited[(job * count) + machine])
            {
                throw new InputException(
                    InputDiagnostics.OtherProblem,
                    $"The job {Requests.Quote(_jobs.All[job])} is on {Requests.Quote(_machines.All[machine])} a second time here. In a flow shop a job passes each machine once; remove the row, or add the times up.",
                    table.Place(row, columns.Machine)
                );
            }

            if (last[job] >= 0)
            {
                links.TryAdd((last[job], machine), row);
            }

            (isVisited[(job * count) + machine], last[job]) = (true, machine);
        }

        var (waiting, successors, route) = (
            new int[count],
            links.Keys.ToLookup(link => link.From, link => link.To),
            new List<int>()
        );
        links.Keys.ToList().ForEach(link => waiting[link.To]++);
        for (
            var ready = new SortedSet<int>(Enumerable.Range(0, count).Where(machine => waiting[machine] == 0));
            ready.Count > 0;

        )
        {
            route.Add(ready.Min);
            ready.Remove(route[^1]);
            ready.UnionWith(successors[route[^1]].Where(next => --waiting[next] == 0).ToList());
        }

        if (route.Count == count)
        {
            return route;
        }

        var ((from, to), at) = links
            .Where(link => waiting[link.Key.From] > 0 && waiting[link.Key.To] > 0)
            .OrderBy(link => link.Key.From < link.Key.To)
            .First();
        throw Requests.JobShop(
            $"Here {Requests.Quote(_machines.All[to])} comes after {Requests.Quote(_machines.All[from])}, against the other jobs' order",
            table.Place(at, columns.Machine)
        );
    }

    /// <summary>Numbers names in the order of their first row. Neither letter case nor the way an accent is encoded tells two apart.</summary>
    private sealed class Names
    {
        private readonly Dictionary<long, int> _byCell = [];
        private readonly Dictionary<string, int> _byText = [];

        public List<string> All { get; } = [];

        public int IndexOf(Table table, int row, int column, string noun)
        {
            if (_byCell.TryGetValue(table[row, column].Bits, out var index))
            {
                return index;
            }

            var name = table.TextAt(row, column) is [_, ..] text
                ? text
                : throw new InputException(
                    InputDiagnostics.InvalidName,
                    $"This row names no {noun}. Give it one, or remove the row.",
                    table.Place(row, column)
                );
            var key = NameKey.Of(name);
            if (_byText.TryAdd(key, All.Count))
            {
                All.Add(name);
            }

            return _byCell[table[row, column].Bits] = _byText[key];
        }
    }
}
