namespace FlowShop;

// Releases, due dates and setups.
public sealed partial class InstanceBuilder
{
    private readonly FixedPointList _releases = new("release");
    private readonly OptionalTimes _dueDates = new("due date");
    private readonly SetupsBuilder _setups = new();

    /// <summary>Whether there is blocking, no waiting, or skipping of zeros.</summary>
    /// <remarks>Other rules are ignored here. They follow from the releases and setups that are set.</remarks>
    public ShopRules Rules
    {
        get;
        set => field = value & RuleTables.AllSwitches;
    }

    /// <summary>What the times mean on the calendar.</summary>
    public Clock? Clock { get; set; }

    private int DecimalsOfRules =>
        Math.Max(Math.Max(_setups.Decimals, _releases.Decimals), Math.Max(_dueDates.Decimals, _deadlines.Decimals));

    /// <summary>Sets the time before which a job does not start.</summary>
    public InstanceBuilder SetRelease(int job, decimal time)
    {
        SetForJob(_releases, job, time);
        return this;
    }

    /// <summary>Sets the time by which a job should end; null for none.</summary>
    /// <remarks>It is negative for a job that is overdue from the start.</remarks>
    public InstanceBuilder SetDue(int job, decimal? time)
    {
        SetForJob(_dueDates, job, time);
        return this;
    }

    /// <summary>Puts a job in a family, whose jobs share their setups.</summary>
    /// <remarks>A job with no family is a family of its own, which has the job's name.</remarks>
    public InstanceBuilder SetFamily(int job, string? family)
    {
        RequireJob(job);
        _setups.SetFamily(job, family);
        return this;
    }

    /// <summary>Sets the time that a machine needs between two jobs. What is not set is 0.</summary>
    /// <param name="from">The family of the job before. <see cref="Build"/> refuses one that no job has.</param>
    /// <param name="to">The family of the job after.</param>
    /// <param name="time">The time.</param>
    /// <param name="machine">The machine; null for all.</param>
    public InstanceBuilder SetSetup(string from, string to, decimal time, int? machine = null)
    {
        ArgumentNullException.ThrowIfNull(from);
        return AddSetup(from, to, time, machine);
    }

    /// <summary>Sets the time that a machine needs before its first job. What is not set is 0.</summary>
    /// <param name="to">The family of that job.</param>
    /// <param name="time">The time.</param>
    /// <param name="machine">The machine; null for all.</param>
    public InstanceBuilder SetFirstSetup(string to, decimal time, int? machine = null) =>
        AddSetup(from: null, to, time, machine);

    private InstanceBuilder AddSetup(string? from, string to, decimal time, int? machine)
    {
        ArgumentNullException.ThrowIfNull(to);
        if (machine is not null)
        {
            RequireMachine(machine.Value);
        }

        if (_setups.TryAdd(from, to, machine, time) is { } fault)
        {
            var place = machine is null ? null : new Location { Machine = _machineNames[machine.Value] };
            throw new InputException(fault.Descriptor, fault.Message, place);
        }

        return this;
    }

    private RuleTables BuildRuleTables(string[] jobNames, int decimals)
    {
        var releases = _releases.Count == 0 ? null : TicksOfEveryJob(_releases, decimals);
        var families = _setups.BuildFamilies(jobNames);
        var (setups, firstSetups) = _setups.BuildTables(families?.Names ?? [], MachineCount, decimals);
        return new RuleTables
        {
            Switches = Rules,
            Releases = releases,
            DueDates = _dueDates.Build(JobCount, decimals),
            Constraints = BuildConstraints(decimals),
            Families = families,
            Attributes = BuildAttributes(),
            Setups = setups,
            FirstSetups = firstSetups,
            Calendar = BuildCalendar(decimals),
            Transport = BuildTransport(decimals),
        };
    }

    /// <summary>A list's values in ticks, with 0 for the jobs that were added after it was last set.</summary>
    private long[] TicksOfEveryJob(FixedPointList values, int decimals)
    {
        var ticks = values.ToArray(decimals);
        Array.Resize(ref ticks, JobCount);
        return ticks;
    }
}
