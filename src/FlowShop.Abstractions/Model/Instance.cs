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
        RuleTables rules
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
        _jobLengths = new long[JobCount];
        _machineLoads = new long[MachineCount];
        _jobsByName = new(() =>
            jobNames.Index().ToDictionary(job => job.Item, job => job.Index, StringComparer.Ordinal)
        );
        for (var job = 0; job < JobCount; job++)
        {
            var row = TimesOf(job);
            for (var machine = 0; machine < row.Length; machine++)
            {
                _jobLengths[job] += row[machine];
                _machineLoads[machine] += row[machine];
            }

            TotalTime += _jobLengths[job];
            TotalWeight += weights[job];
        }

        TrivialBound = Math.Max(_jobLengths.Max(), _machineLoads.Max());
        _zeros = new long[MachineCount];
        Adopt(rules);
    }

    /// <summary>The name shown in results.</summary>
    public string Name { get; }

    /// <summary>The number of jobs, at least 1.</summary>
    public int JobCount { get; }

    /// <summary>The number of machines, at least 1.</summary>
    public int MachineCount { get; }

    /// <summary>The jobs' names, all different. Unnamed jobs are <c>1</c>…<c>n</c>.</summary>
    public IReadOnlyList<string> JobNames { get; }

    /// <summary>The machines' names in the order that jobs pass them, all different.</summary>
    public IReadOnlyList<string> MachineNames { get; }

    /// <summary>The decimal places that a tick stands for: with 2, a time of 30.55 is 3055 ticks.</summary>
    public int TimeDecimals { get; }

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

    /// <summary>The larger of the longest job and the heaviest machine load, in ticks: the paper's yardstick, which knows no rule. No makespan is below it.</summary>
    public long TrivialBound { get; }

    /// <summary>What the reader assumed or left out. Every result for this instance repeats it.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; private set; } = [];

    internal Func<int?, int?, Location?>? Locator { get; set; }

    /// <summary>What the program that read this shop calls its settings.</summary>
    internal SettingNames SettingNames { get; private set; } = SettingNames.Library;

    private string? Source { get; set; }

    /// <summary>Builds a shop of unnamed jobs from a row of times for each job.</summary>
    /// <exception cref="InputException">There are no times, the rows differ in length, or a time is out of range.</exception>
    public static Instance FromTimes(IEnumerable<decimal[]> jobs, string name = InstanceBuilder.DefaultName)
    {
        ArgumentNullException.ThrowIfNull(jobs);
        var rows = jobs.ToList();
        var builder = new InstanceBuilder(rows.Count == 0 ? 1 : rows[0].Length) { Name = name };
        rows.ForEach(row => builder.AddJob(null, row));
        return builder.Build();
    }

    /// <summary>The ticks that a job takes on a machine.</summary>
    public long Time(int job, int machine) => TimesOf(job)[machine];

    /// <summary>The ticks that a job takes on each machine.</summary>
    public ReadOnlySpan<long> TimesOf(int job) => _times.AsSpan(checked(job * MachineCount), MachineCount);

    /// <summary>The number of the job with exactly this name, or −1.</summary>
    public int IndexOfJob(string name) => _jobsByName.Value.GetValueOrDefault(name, -1);

    /// <summary>The place of a job, a machine, one operation or the whole shop: by name, and in the input if its reader says where.</summary>
    public Location Locate(int? job = null, int? machine = null)
    {
        var (jobName, machineName) = (
            job is { } row ? JobNames[row] : null,
            machine is { } column ? MachineNames[column] : null
        );
        return (Locator?.Invoke(job, machine) ?? new Location { File = Source }) with
        {
            Job = jobName,
            Machine = machineName,
        };
    }

    /// <summary>Converts ticks to the user's units, exactly.</summary>
    public decimal ToTime(long ticks) => FixedPoint.ToDecimal(ticks, TimeDecimals);

    /// <summary>Converts a scaled weight to the user's units, exactly.</summary>
    public decimal ToWeight(long weight) => FixedPoint.ToDecimal(weight, WeightDecimals);

    /// <summary>Converts a cost to the user's units, exactly.</summary>
    public decimal ToValue(Objective objective, long cost) =>
        FixedPoint.ToDecimal(cost, objective == Objective.Makespan ? TimeDecimals : TimeDecimals + WeightDecimals);

    /// <summary>The shop of only these jobs, renumbered in the given order. Ticks, names and rules are kept.</summary>
    /// <exception cref="ArgumentException">There are no jobs, or one is out of range or repeated.</exception>
    public Instance Subset(IReadOnlyList<int> jobs)
    {
        ArgumentNullException.ThrowIfNull(jobs);
        if (jobs.Count == 0 || jobs.Any(job => (uint)job >= JobCount) || jobs.Distinct().Count() != jobs.Count)
        {
            throw new ArgumentException("A subset needs one or more different jobs of the instance.", nameof(jobs));
        }

        var times = new long[jobs.Count * MachineCount];
        for (var index = 0; index < jobs.Count; index++)
        {
            TimesOf(jobs[index]).CopyTo(times.AsSpan(index * MachineCount));
        }

        return new(
            Name,
            [.. jobs.Select(job => JobNames[job])],
            [.. MachineNames],
            times,
            TimeDecimals,
            [.. jobs.Select(job => _weights[job])],
            WeightDecimals,
            _rules.Subset(jobs)
        )
        {
            Clock = Clock,
        };
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Name} ({JobCount} × {MachineCount})";

    internal Instance WithSource(string? source, IReadOnlyList<Diagnostic> diagnostics, SettingNames settingNames)
    {
        var copy = (Instance)MemberwiseClone();
        copy.Source = source;
        copy.Diagnostics = diagnostics;
        copy.SettingNames = settingNames;
        return copy;
    }
}
