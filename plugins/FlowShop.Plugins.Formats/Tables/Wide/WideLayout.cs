using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Reads a table with a row for each job and a column for each machine, or the other way round.</summary>
internal sealed class WideLayout
{
    private readonly Table _table;
    private readonly ColumnRoles _roles;
    private readonly TableContext _context;
    private readonly TimeCells _times;

    private WideLayout(Table table, ColumnRoles roles, TableContext context)
    {
        _table = table;
        _roles = roles;
        _context = context;
        _times = new TimeCells(table, context);
    }

    public static Instance Read(Table table, TableContext context)
    {
        table = RouteColumns.RemoveFrom(table, context);
        table = Orientation.WithJobsInRows(table, context);
        table = NonJobRows.RemoveFrom(table, context);

        var roles = table.Rows.Count > 0 ? new ColumnRoleFinder(table, context).Find() : null;
        if (roles is null || roles.Machines.Count == 0)
        {
            throw new InputException(
                InputDiagnostics.Empty,
                "No column of times was found. "
                    + $"Name the machines with {context.NameOf(RequestSetting.MachineColumns)}.",
                context.Origin
            );
        }

        InputLimits.CheckOperations(context.Reader, (long)table.Rows.Count * roles.Machines.Count);
        return new WideLayout(table, roles, context).BuildShop();
    }

    private Instance BuildShop()
    {
        RefuseStrayCells();
        var machineNames = ReadMachineNames();
        if (_table.Header is { } header)
        {
            TimeUnits.RequireOne(_table, header, _roles.Machines, TimeUnits.InBrackets);
        }

        var jobNames = ReadJobNames();
        var builder = new InstanceBuilder(machineNames) { Locator = LocatorOf(_table, _roles) };
        builder.Reserve(jobNames.Count);
        AddJobs(builder, jobNames, machineNames);

        var jobRows = _table.Rows.Select((row, job) => new JobRow(job, row));
        var unit = _times.FindUnit(_roles.Machines);
        new JobDetailReader(_table, _context, jobRows, jobNames, builder).Read(_roles.Details, unit);

        _times.Finish();
        return _context.Build(builder);
    }

    /// <summary>
    /// Refuses a last machine column that has no heading and is only partly filled. Such cells come from rows that were
    /// split wrongly, as by a comma in a name.
    /// </summary>
    private void RefuseStrayCells()
    {
        var column = _roles.Machines[^1];
        var lacksHeading = _table.Header is not null && _table.HeadingOf(column).Length == 0;
        if (!lacksHeading)
        {
            return;
        }

        var filledRows = _table.Rows.FindAll(row => !_table[row, column].IsEmpty);
        if (filledRows.Count > 0 && filledRows.Count < _table.Rows.Count)
        {
            throw new InputException(
                InputDiagnostics.WrongCount,
                $"{_table.QuotedTextAt(filledRows[0], column)} has no heading. "
                    + "If a comma in a name or a number has split a cell, put that cell in double quotes; "
                    + "else add a heading, or remove the value.",
                _table.Locate(filledRows[0], column)
            );
        }
    }

    private List<string> ReadMachineNames()
    {
        if (_table.Header is not { } header)
        {
            return NumbersFromOne(_roles.Machines.Count);
        }

        var names = _roles.Machines.ConvertAll(_table.HeadingOf);
        if (FindFaultyName(names) is { } machine)
        {
            var remedy = $"name the machines with {_context.NameOf(RequestSetting.MachineColumns)}";
            throw FaultyName(names[machine], "machine", remedy, _table.Locate(header, _roles.Machines[machine]));
        }

        return names;
    }

    private List<string> ReadJobNames()
    {
        if (_roles.Job is not { } column)
        {
            return NumbersFromOne(_table.Rows.Count);
        }

        var names = _table.Rows.ConvertAll(row => _table.TextAt(row, column));
        if (FindFaultyName(names) is { } job)
        {
            var remedy = $"name the column of names with {_context.NameOf(RequestSetting.JobColumn)}";
            throw FaultyName(names[job], "job", remedy, _table.Locate(_table.Rows[job], column));
        }

        return names;
    }

    private static List<string> NumbersFromOne(int count) =>
        [.. Enumerable.Range(1, count).Select(number => $"{number}")];

    /// <summary>The index of the first name that is empty or repeated; null if there is none.</summary>
    private static int? FindFaultyName(List<string> names)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        for (var index = 0; index < names.Count; index++)
        {
            if (names[index].Length == 0 || !seen.Add(names[index]))
            {
                return index;
            }
        }

        return null;
    }

    private static InputException FaultyName(string name, string noun, string otherRemedy, Location place)
    {
        var finding = name.Length == 0 ? $"This {noun} has no name" : $"Two {noun}s are named {Quoting.Quote(name)}";
        return new InputException(
            InputDiagnostics.InvalidName,
            $"{finding}. Give each a name of its own, or {otherRemedy}.",
            place
        );
    }

    /// <summary>Makes the function that gives a message the cell of a job, a machine or an operation.</summary>
    /// <remarks>
    /// The shop keeps the function. This method is static so that the function does not keep the reader's context
    /// alive.
    /// </remarks>
    private static Func<int?, int?, Location?> LocatorOf(Table table, ColumnRoles roles) =>
        (job, machine) =>
        {
            if (job is null && machine is null)
            {
                return table.Grid.Origin;
            }

            var row = job is null ? table.TopRow : table.Rows[job.Value];
            var columnOfJob = roles.Job ?? roles.Machines[0];
            var column = machine is null ? columnOfJob : roles.Machines[machine.Value];
            return table.Locate(row, column);
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddJobs(InstanceBuilder builder, List<string> jobNames, List<string> machineNames)
    {
        var machineColumns = _roles.Machines;
        var times = new decimal[machineNames.Count];
        for (var job = 0; job < jobNames.Count; job++)
        {
            _context.Reader.CancellationToken.ThrowIfCancellationRequested();

            var row = _table.Rows[job];
            for (var machine = 0; machine < times.Length; machine++)
            {
                times[machine] = _times.Read(row, machineColumns[machine], jobNames[job], machineNames[machine]);
            }

            var weight = _roles.Weight is { } column ? _times.ReadWeight(row, column) : 1;
            try
            {
                builder.AddJob(jobNames[job], times, weight);
            }
            catch (InputException refusal)
            {
                throw Refusals.At(refusal, _table.Locate(row, RefusedColumn(refusal, machineNames)));
            }
        }
    }

    /// <summary>A refusal that names a machine is about a time, and any other is about the weight.</summary>
    private int RefusedColumn(InputException refusal, List<string> machineNames)
    {
        if (refusal.Diagnostic.Location?.Machine is { } machineName)
        {
            return _roles.Machines[machineNames.IndexOf(machineName)];
        }

        return _roles.Weight ?? _roles.Machines[0];
    }
}
