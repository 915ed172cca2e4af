namespace FlowShop;

/// <summary>A shop: jobs that each pass the same machines in the same order. Immutable and valid once built.</summary>
/// <remarks>
/// Jobs and machines are numbered from 0. Times are exact integers called <em>ticks</em>: the user's decimals
/// times 10^<see cref="TimeDecimals"/>. Weights are scaled likewise. An objective in these integers is a
/// <em>cost</em>; in the user's units it is a <em>value</em>. Build one with <see cref="InstanceBuilder"/>.
/// </remarks>
public sealed partial class Instance
{
    /// <summary>No sum of times and no cost is above this, so adding up to nine of them cannot overflow.</summary>
    public const long MaxCost = 1_000_000_000_000_000_000;

    /// <summary>Indexed by the job and then the machine.</summary>
    private readonly long[] _times;

    private readonly long[] _weights;
    private readonly long[] _jobLengths;
    private readonly long[] _machineLoads;
    private readonly Lazy<Dictionary<string, int>> _jobsByName;

    internal Instance(
        string name,
        string[] jobNames,
        string[] machineNames,
        long[] times,
        int timeDecimals,
        long[] weights,
        int weightDecimals,
        RuleTables ruleTables
    )
    {
        Name = name;
        JobNames = Array.AsReadOnly(jobNames);
        MachineNames = Array.AsReadOnly(machineNames);
        JobCount = jobNames.Length;
        MachineCount = machineNames.Length;
        TimeDecimals = timeDecimals;
        WeightDecimals = weightDecimals;
        _times = times;
        _weights = weights;
        _jobsByName = new(NumberJobsByName);
        _zeroPerMachine = new long[MachineCount];

        _jobLengths = new long[JobCount];
        _machineLoads = new long[MachineCount];
        for (var job = 0; job < JobCount; job++)
        {
            var jobTimes = TimesOf(job);
            for (var machine = 0; machine < jobTimes.Length; machine++)
            {
                _jobLengths[job] += jobTimes[machine];
                _machineLoads[machine] += jobTimes[machine];
            }

            TotalTime += _jobLengths[job];
            TotalWeight += weights[job];
        }

        TrivialBound = Math.Max(_jobLengths.Max(), _machineLoads.Max());
        SetRuleTables(ruleTables);
    }

    /// <summary>The name shown in results.</summary>
    public string Name { get; }

    /// <summary>The number of jobs, at least 1.</summary>
    public int JobCount { get; }

    /// <summary>The number of machines, at least 1.</summary>
    public int MachineCount { get; }

    /// <summary>The jobs' names, all different. Unnamed jobs are <c>1</c>…<c>n</c>.</summary>
    public IReadOnlyList<string> JobNames { get; }

    /// <summary>The machines' names from first to last, all different.</summary>
    public IReadOnlyList<string> MachineNames { get; }

    /// <summary>The decimal places that a tick stands for: with 2, a time of 30.55 is 3055 ticks.</summary>
    public int TimeDecimals { get; }

    /// <inheritdoc cref="InstanceBuilder.HasCutTimes"/>
    public bool HasCutTimes { get; internal init; }

    /// <summary>The decimal places by which <see cref="Weights"/> are scaled.</summary>
    public int WeightDecimals { get; }

    /// <summary>Each job's scaled weight.</summary>
    public ReadOnlySpan<long> Weights => _weights;

    /// <summary>Each job's ticks, summed over the machines.</summary>
    public ReadOnlySpan<long> JobLengths => _jobLengths;

    /// <summary>Each machine's ticks, summed over the jobs.</summary>
    public ReadOnlySpan<long> MachineLoads => _machineLoads;

    /// <summary>The sum of all times, in ticks.</summary>
    public long TotalTime { get; }

    /// <summary>The sum of all scaled weights.</summary>
    public long TotalWeight { get; }

    /// <summary>The larger of the longest job and the heaviest machine load, in ticks. No makespan is less.</summary>
    /// <remarks>The paper's guarantees are multiples of this. It takes no account of the shop's rules.</remarks>
    public long TrivialBound { get; }

    /// <summary>Null unless the shop has cut times, and those are simple fractions.</summary>
    internal TimeGrid? TimeGrid { get; init; }

    /// <summary>Builds a shop of unnamed jobs from a row of times for each job.</summary>
    /// <exception cref="InputException">There is no time, rows differ in length, or a time is out of range.</exception>
    public static Instance FromTimes(IEnumerable<decimal[]> jobs, string name = InstanceBuilder.DefaultName)
    {
        ArgumentNullException.ThrowIfNull(jobs);
        var rows = jobs.ToList();

        // With no rows any number of machines will do, and Build then says that there is no job.
        var machines = rows.Count == 0 ? 1 : rows[0].Length;
        var builder = new InstanceBuilder(machines) { Name = name };
        foreach (var row in rows)
        {
            builder.AddJob(name: null, row);
        }

        return builder.Build();
    }

    /// <summary>The ticks that a job takes on a machine.</summary>
    public long Time(int job, int machine) => TimesOf(job)[machine];

    /// <summary>The ticks that a job takes on each machine.</summary>
    public ReadOnlySpan<long> TimesOf(int job) => _times.AsSpan(checked(job * MachineCount), MachineCount);

    /// <summary>The number of the job with exactly this name, or −1.</summary>
    public int IndexOfJob(string name) => _jobsByName.Value.GetValueOrDefault(name, -1);

    /// <summary>Converts ticks to the user's units, exactly.</summary>
    /// <remarks>If the shop <see cref="HasCutTimes"/>, what a sum of them lost by the cuts is given back.</remarks>
    public decimal ToTime(long ticks) => Unscale(Restore(ticks), TimeDecimals);

    /// <summary>Converts a scaled weight to the user's units, exactly.</summary>
    public decimal ToWeight(long weight) => Unscale(weight, WeightDecimals);

    /// <summary>Converts a cost to the user's units, exactly.</summary>
    public decimal ToValue(Objective objective, long cost) =>
        ViewFor(objective)?.Goal.ToValue(cost)
        ?? Unscale(Restore(cost), ObjectiveFormula.Of(objective).DecimalsOf(this));

    /// <summary>The nearest tick to a time in the user's units.</summary>
    internal long ToTicks(decimal time) =>
        (long)Math.Clamp(decimal.Round(time * (decimal)Math.Pow(10, TimeDecimals)), -MaxCost, MaxCost);

    /// <summary>The shop of only these jobs, renumbered in the given order. Ticks, names and rules are kept.</summary>
    /// <remarks>So are the constraints that name no other job.</remarks>
    /// <exception cref="ArgumentException">There are no jobs, or one is out of range or repeated.</exception>
    public Instance Subset(IReadOnlyList<int> jobs)
    {
        ArgumentNullException.ThrowIfNull(jobs);
        var areInRange = jobs.All(job => job >= 0 && job < JobCount);
        var areDifferent = jobs.Distinct().Count() == jobs.Count;
        if (jobs.Count == 0 || !areInRange || !areDifferent)
        {
            throw new ArgumentException("A subset needs one or more different jobs of the instance.", nameof(jobs));
        }

        var names = new string[jobs.Count];
        var weights = new long[jobs.Count];
        var times = new long[jobs.Count * MachineCount];
        for (var index = 0; index < jobs.Count; index++)
        {
            var job = jobs[index];
            names[index] = JobNames[job];
            weights[index] = _weights[job];
            TimesOf(job).CopyTo(times.AsSpan(index * MachineCount));
        }

        var ruleTables = _ruleTables.Subset(jobs);
        return new Instance(Name, names, [.. MachineNames], times, TimeDecimals, weights, WeightDecimals, ruleTables)
        {
            Clock = Clock,
            HasCutTimes = HasCutTimes,
            TimeGrid = TimeGrid,
            GoalView = GoalView?.Subset(jobs),
        };
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Name} ({JobCount} × {MachineCount})";

    /// <summary>Puts the decimal point back: 3050 with two places is 30.5.</summary>
    internal static decimal Unscale(long scaled, int decimals)
    {
        // A decimal prints its trailing zeros, so they are dropped first.
        while (decimals > 0 && scaled % 10 == 0)
        {
            scaled /= 10;
            decimals--;
        }

        var magnitude = (ulong)Int128.Abs(scaled);
        return new decimal(
            lo: (int)magnitude,
            mid: (int)(magnitude >> 32),
            hi: 0,
            isNegative: scaled < 0,
            scale: (byte)decimals
        );
    }

    private long Restore(long ticks) => TimeGrid?.Restore(ticks) ?? ticks;

    private Dictionary<string, int> NumberJobsByName()
    {
        var numbers = new Dictionary<string, int>(JobCount, StringComparer.Ordinal);
        for (var job = 0; job < JobCount; job++)
        {
            numbers.Add(JobNames[job], job);
        }

        return numbers;
    }
}
