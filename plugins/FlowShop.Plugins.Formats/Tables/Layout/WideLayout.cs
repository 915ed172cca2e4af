using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Reads a table with a row for each job and a column for each machine, or the other way round.</summary>
internal static class WideLayout
{
    public static Instance Read(Table table, Reading reading)
    {
        table = Footers.Drop(Orientation.JobsInRows(WithoutRoutes(table, reading), reading), reading);
        var roles = table.Rows.Count > 0 ? new ColumnRoles(table, reading) : null;
        if (roles is not { Machines.Count: > 0 })
        {
            throw new InputException(
                InputDiagnostics.Empty,
                "No column of times was found. Name the machines with --machine-columns.",
                table.Grid.Place()
            );
        }

        Requests.RequireWithinLimit(reading.Context, (long)table.Rows.Count * roles.Machines.Count);
        List<string> Counted(int count) => [.. Enumerable.Range(1, count).Select(number => $"{number}")];
        RefuseStrayCells(table, roles);
        var machines = table.Header is { } header
            ? Reading.Names(
                table,
                roles.Machines.Select(column => (header, column)),
                "machine",
                ", or name the machines with --machine-columns"
            )
            : Counted(roles.Machines.Count);
        Reading.RequireOneUnit(
            roles.Machines.Select(column =>
                (
                    table.HeadingOf(column),
                    Vocabulary.UnitIn(table.HeadingOf(column)),
                    table.Place(table.Header ?? table.Rows[0], column)
                )
            )
        );
        var jobs = roles.Job is { } side
            ? Reading.Names(
                table,
                table.Rows.Select(row => (row, side)),
                "job",
                ", or name the column of names with --job-column"
            )
            : Counted(table.Rows.Count);
        var builder = new InstanceBuilder(machines) { Locator = Locator(table, roles) };
        builder.Reserve(jobs.Count);
        Fill(table, reading, roles, jobs, machines, builder);
        roles.Facts.Store(table, reading, table.Rows.Select((row, job) => (row, job)), roles.Machines, builder);
        return reading.Finish(table, builder);
    }

    private static void RefuseStrayCells(Table table, ColumnRoles roles)
    {
        var last = roles.Machines[^1];
        if (
            table.Header is not null
            && table.HeadingOf(last).Length == 0
            && table.Rows.FindAll(row => !table[row, last].IsEmpty) is [var first, ..] filled
            && filled.Count < table.Rows.Count
        )
        {
            throw new InputException(
                InputDiagnostics.WrongCount,
                $"{Requests.Quote(table.TextAt(first, last))} has no heading. If a comma in a name or a number has split a cell, put that cell in double quotes; else add a heading, or remove the value.",
                table.Place(first, last)
            );
        }
    }

    private static Func<int?, int?, Location?> Locator(Table table, ColumnRoles roles) =>
        (job, machine) =>
            job is null && machine is null
                ? table.Grid.Place()
                : table.Place(
                    job is { } row ? table.Rows[row] : table.Header ?? table.Rows[0],
                    machine is { } column ? roles.Machines[column] : roles.Job ?? roles.Machines[0]
                );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(
        Table table,
        Reading reading,
        ColumnRoles roles,
        List<string> jobs,
        List<string> machines,
        InstanceBuilder builder
    )
    {
        var times = new decimal[machines.Count];
        for (var job = 0; job < jobs.Count; job++)
        {
            reading.Context.CancellationToken.ThrowIfCancellationRequested();
            var row = table.Rows[job];
            for (var machine = 0; machine < times.Length; machine++)
            {
                times[machine] = reading.Time(table, row, roles.Machines[machine], jobs[job], machines[machine]);
            }

            var weight = roles.Weight is { } column ? reading.Weight(table, row, column) : 1;
            try
            {
                builder.AddJob(jobs[job], times, weight);
            }
            catch (InputException refusal)
            {
                throw Reading.At(
                    refusal,
                    table.Place(
                        row,
                        refusal.Diagnostic.Location?.Machine is { } machine
                            ? roles.Machines[machines.IndexOf(machine)]
                            : roles.Weight ?? roles.Machines[0]
                    )
                );
            }
        }
    }

    /// <summary>Columns may alternate between a machine and its time. Then every row must name the same machines in the same order.</summary>
    private static Table WithoutRoutes(Table table, Reading reading)
    {
        var routes = table.Columns.Skip(table.Columns.Count % 2).Where((_, index) => index % 2 == 0).ToList();
        var first = routes.ConvertAll(column => table[table.Rows[0], column]);
        var areMachines =
            first.Distinct().Count() == first.Count
            && (
                first.TrueForAll(cell => table.Grid.KindOf(cell) == Kind.Text)
                || Table.CountsUp(first.OrderBy(cell => cell.Bits), mostFirst: 1)
            );
        if (
            routes.Count < 2
            || table.Rows.Count < 2
            || routes.Count * table.Rows.Count < 6
            || reading.Request.MachineColumns.Count > 0
            || !areMachines
            || !table.Rows.TrueForAll(row => routes.Select(column => table[row, column]).ToHashSet().SetEquals(first))
        )
        {
            return table;
        }

        if (
            table.Rows.FirstOrDefault(row => !routes.Select(column => table[row, column]).SequenceEqual(first), -1)
            is >= 0
                and var other
        )
        {
            throw Requests.JobShop(
                "This row visits the machines in another order than the first",
                table.Place(other, routes[0])
            );
        }

        reading.LeaveOut(
            table,
            $"These columns name a machine for the time beside them, and are not used: {Requests.List(routes.Select(table.NameOf))}. If they are times, name the machines with --machine-columns."
        );
        return table with { Columns = [.. table.Columns.Except(routes)] };
    }
}
