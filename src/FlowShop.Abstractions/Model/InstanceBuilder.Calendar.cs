using static System.FormattableString;

namespace FlowShop;

// Open hours, transport, and what has been done so far.
public sealed partial class InstanceBuilder
{
    private readonly List<CalendarRow> _calendarRows = [];
    private readonly HashSet<int> _unbroken = [];
    private readonly FixedPointList _transport = new("transport time");

    /// <summary>The start and then the end of each closed time.</summary>
    private readonly FixedPointList _closedTimes = new("closed time");

    /// <summary>The machine of each closed time; null for all.</summary>
    private readonly List<int?> _closedMachines = [];

    private ProgressBuilder? _progress;

    private int DecimalsOfCalendar
    {
        get
        {
            var ofRows = CalendarGrid.DecimalsOf(CalendarStep) ?? CalendarGrid.MostDecimals;
            return Math.Max(
                Math.Max(ofRows, _closedTimes.Decimals),
                Math.Max(_transport.Decimals, _progress?.Decimals ?? 0)
            );
        }
    }

    private decimal CalendarStep =>
        _calendarRows.Count == 0 || Clock is null ? 1 : CalendarGrid.StepOf(_calendarRows, Clock);

    /// <summary>Adds a shift, a break, a holiday or downtime. The shop then needs a <see cref="Clock"/>.</summary>
    /// <exception cref="InputException">The row names no machine of the shop.</exception>
    public InstanceBuilder AddCalendarRow(CalendarRow row)
    {
        ArgumentNullException.ThrowIfNull(row);
        if (row.Machine is { } name && !_machineNames.Contains(name))
        {
            throw new InputException(
                InputDiagnostics.InvalidName,
                $"The calendar names '{name}', which is no machine of the shop. "
                    + $"Use the shop's own names, '{_machineNames[0]}' to '{_machineNames[^1]}'."
            );
        }

        if (!_calendarRows.Contains(row))
        {
            _calendarRows.Add(row);
        }

        return this;
    }

    /// <summary>Closes a machine for a while, in the shop's own time. That needs no clock.</summary>
    /// <param name="machine">The machine; null for all.</param>
    /// <param name="from">When it closes.</param>
    /// <param name="to">When it opens again.</param>
    public InstanceBuilder AddClosedTime(int? machine, decimal from, decimal to)
    {
        if (machine is not null)
        {
            RequireMachine(machine.Value);
        }

        var place = machine is null ? null : new Location { Machine = _machineNames[machine.Value] };
        if (to <= from)
        {
            var message = Invariant($"The closed time from {from} to {to} does not end after it begins. Correct it.");
            throw new InputException(InputDiagnostics.InvalidValue, message, place);
        }

        var index = 2 * _closedMachines.Count;
        _closedTimes.Resize(index + 2);
        if ((_closedTimes.TrySet(index, from) ?? _closedTimes.TrySet(index + 1, to)) is { } fault)
        {
            _closedTimes.Resize(index);
            throw new InputException(fault.Descriptor, fault.Message, place);
        }

        _closedMachines.Add(machine);
        return this;
    }

    /// <summary>Says whether a machine's operations wait for an open stretch that holds them whole.</summary>
    /// <remarks>Otherwise they pause while it is closed. Setups may always pause.</remarks>
    public InstanceBuilder SetUnbroken(int machine, bool isUnbroken = true)
    {
        RequireMachine(machine);
        _ = isUnbroken ? _unbroken.Add(machine) : _unbroken.Remove(machine);
        return this;
    }

    /// <summary>Sets the time that a job takes from a machine to the next. It passes in closed hours too.</summary>
    /// <exception cref="InputException">The time is out of range, or the machine is the last.</exception>
    public InstanceBuilder SetTransport(int machine, decimal time)
    {
        RequireMachine(machine);
        var place = new Location { Machine = _machineNames[machine] };
        if (machine == MachineCount - 1 && time != 0)
        {
            const string Message = "The last machine has no next one to go to. Name the machine that the job leaves.";
            throw new InputException(InputDiagnostics.NoMeaning, Message, place);
        }

        _transport.Resize(MachineCount);
        return _transport.TrySet(machine, time) is { } fault
            ? throw new InputException(fault.Descriptor, fault.Message, place)
            : this;
    }

    /// <summary>
    /// Sets the time before which nothing starts but what is given as progress; null for a shop with no past.
    /// </summary>
    /// <remarks>It clears any progress that was set.</remarks>
    public InstanceBuilder SetNow(decimal? time)
    {
        _progress = time is null ? null : new ProgressBuilder(time.Value);
        return this;
    }

    /// <summary>Says that an operation has begun. It keeps these times in every schedule, whatever the rules.</summary>
    /// <param name="job">The job.</param>
    /// <param name="machine">The machine.</param>
    /// <param name="start">When it started.</param>
    /// <param name="end">When it ended. For work that is running, when it will.</param>
    /// <exception cref="InvalidOperationException"><see cref="SetNow"/> has not been called.</exception>
    public InstanceBuilder SetProgress(int job, int machine, decimal start, decimal end)
    {
        ProgressOf(job, machine).SetOperation(new Operation(job, machine), start, end);
        return this;
    }

    /// <summary>
    /// Says that a machine has spent some time already on its setup for a job that has not begun there.
    /// </summary>
    /// <remarks>That time is saved if a job of the same family comes next, and lost otherwise.</remarks>
    /// <inheritdoc cref="SetProgress" path="/exception"/>
    public InstanceBuilder SetSetupDone(int job, int machine, decimal time)
    {
        ProgressOf(job, machine).SetSetupDone(new Operation(job, machine), time);
        return this;
    }

    private ProgressBuilder ProgressOf(int job, int machine)
    {
        RequireJob(job);
        RequireMachine(machine);
        return _progress ?? throw new InvalidOperationException("Progress needs a time for now. Call SetNow first.");
    }

    private long[]? BuildTransport(int decimals) =>
        _transport.ToArray(decimals) is var ticks && ticks.AsSpan().ContainsAnyExcept(0) ? ticks : null;

    private CalendarTables? BuildCalendar(int decimals)
    {
        if (_calendarRows.Count == 0 && _closedMachines.Count == 0 && _unbroken.Count == 0)
        {
            return null;
        }

        if (_calendarRows.Count > 0 && Clock is null)
        {
            const string Message = "Shifts and dates need to know when the plan begins. Give the shop a clock.";
            throw new InputException(InputDiagnostics.UnclearDate, Message);
        }

        var ticks = _closedTimes.ToArray(decimals);
        var closedTimes = _closedMachines
            .Index()
            .ToLookup(time => time.Item, time => new TickRange(ticks[2 * time.Index], ticks[(2 * time.Index) + 1]));
        var machines = Enumerable.Range(0, MachineCount).ToList();
        return new CalendarTables(
            [.. _calendarRows],
            [.. machines.Select(machine => closedTimes[null].Concat(closedTimes[machine]).Distinct().ToArray())],
            [.. machines.Select(_unbroken.Contains)]
        );
    }
}
