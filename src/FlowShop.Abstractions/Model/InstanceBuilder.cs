using System.Globalization;

namespace FlowShop;

/// <summary>Collects jobs and their times, checks each as it comes, and builds an <see cref="Instance"/>.</summary>
/// <remarks>
/// Bad data throws an <see cref="InputException"/> that names the job and the machine, and leaves the builder usable.
/// A builder is not thread-safe.
/// </remarks>
public sealed partial class InstanceBuilder
{
    internal const string DefaultName = "shop";

    private readonly string[] _machineNames;

    /// <summary>Null for a job that is called by its place.</summary>
    private readonly List<string?> _jobNames = [];

    private readonly FixedPointList _times = new("time");
    private readonly FixedPointList _weights = new("weight");

    /// <summary>Starts a shop whose machines are named <c>1</c>…<c>m</c>.</summary>
    public InstanceBuilder(int machines)
        : this(Enumerable.Range(0, Math.Max(machines, 0)).Select(NameByPlace)) { }

    /// <summary>Starts a shop with these machines, from first to last.</summary>
    public InstanceBuilder(IEnumerable<string> machineNames)
    {
        ArgumentNullException.ThrowIfNull(machineNames);
        _machineNames = [.. machineNames];
        RequireValidNames(_machineNames, "machine");
    }

    /// <summary>The name shown in results.</summary>
    public string Name { get; set; } = DefaultName;

    /// <summary>For a reader: finds a job, a machine, both or neither in the input.</summary>
    /// <remarks>Diagnostics use it to point there. It gets the job and the machine, and must be thread-safe.</remarks>
    public Func<int?, int?, Location?>? Locator { get; set; }

    /// <summary>Whether times that do not end were cut, as 40 seconds are to 0.66666666 minutes.</summary>
    /// <remarks>
    /// If all times are simple fractions, results are then given as if none was cut: three such times are 2 minutes.
    /// </remarks>
    public bool HasCutTimes { get; set; }

    private int JobCount => _jobNames.Count;

    private int MachineCount => _machineNames.Length;

    /// <summary>Adds a job with a time for each machine. Without a name it is called by its place, from 1.</summary>
    public InstanceBuilder AddJob(string? name, ReadOnlySpan<decimal> times, decimal weight = 1)
    {
        var job = JobCount;
        if (times.Length != MachineCount)
        {
            throw new InputException(
                InputDiagnostics.WrongCount,
                $"The job's number of times is {times.Length}, but that of the machines is {MachineCount}. "
                    + "Give one time for each machine, 0 where there is no work.",
                new Location { Job = name ?? NameByPlace(job) }
            );
        }

        AddJobs(1);
        _jobNames[job] = name;
        try
        {
            for (var machine = 0; machine < times.Length; machine++)
            {
                SetTime(job, machine, times[machine]);
            }

            return SetWeight(job, weight);
        }
        catch (InputException)
        {
            RemoveLastJob();
            throw;
        }
    }

    /// <summary>Takes the memory for this many jobs at once, so that a large shop is not copied as it grows.</summary>
    public void Reserve(int jobs)
    {
        var operations = (long)jobs * MachineCount;
        _times.Reserve((int)Math.Min(operations, Array.MaxLength));
    }

    /// <summary>Adds unnamed jobs with times of 0 and a weight of 1, for data that does not come job by job.</summary>
    public InstanceBuilder AddJobs(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var jobs = (long)JobCount + count;
        if (jobs * MachineCount > Array.MaxLength)
        {
            throw new InputException(
                InputDiagnostics.PastLimit,
                $"{jobs} jobs on {MachineCount} machines pass the limit of {Array.MaxLength} operations in memory. "
                    + "Use a smaller shop."
            );
        }

        _times.Resize((int)jobs * MachineCount);
        _weights.Resize((int)jobs);
        for (var job = JobCount; job < jobs; job++)
        {
            _jobNames.Add(null);
            SetWeight(job, 1);
        }

        return this;
    }

    /// <summary>Sets the time of a job that was added.</summary>
    /// <remarks>With a time of zero the job still waits its turn at the machine, unless zeros are skipped.</remarks>
    public InstanceBuilder SetTime(int job, int machine, decimal time)
    {
        RequireJob(job);
        RequireMachine(machine);
        if (_times.TrySet((job * MachineCount) + machine, time) is { } fault)
        {
            var place = new Location { Job = NameOf(job), Machine = _machineNames[machine] };
            throw new InputException(fault.Descriptor, fault.Message, place);
        }

        return this;
    }

    /// <summary>Sets the weight of a job that was added. It may be zero.</summary>
    public InstanceBuilder SetWeight(int job, decimal weight)
    {
        SetForJob(_weights, job, weight);
        return this;
    }

    /// <summary>Builds the instance. Later changes to the builder do not reach it.</summary>
    /// <exception cref="InputException">
    /// There is no job, a name is blank, repeated or unknown, the precedence has a cycle, some work finds no open
    /// hours, the progress is impossible, or the numbers pass a limit.
    /// </exception>
    public Instance Build()
    {
        string[] jobNames = [.. Enumerable.Range(0, JobCount).Select(NameOf)];
        RequireValidNames(jobNames, "job");

        // All times are added to each other, so they share one scale.
        var timeDecimals = Math.Max(_times.Decimals, Math.Max(DecimalsOfRules, DecimalsOfCalendar));
        var times = _times.ToArray(timeDecimals);
        _progress?.Shorten(times, MachineCount, timeDecimals);
        var weights = _weights.ToArray(_weights.Decimals);
        var rules = BuildRuleTables(jobNames, timeDecimals);

        var hasCutTimes = HasCutTimes || CalendarGrid.DecimalsOf(CalendarStep) is null;
        var shop = new Instance(Name, jobNames, _machineNames, times, timeDecimals, weights, _weights.Decimals, rules)
        {
            Locator = Locator,
            HasCutTimes = hasCutTimes,
            TimeGrid = hasCutTimes ? FindTimeGrid(times, rules, timeDecimals) : null,
        };
        RequireNoCycle(shop);

        shop = shop.WithClockAlone(Clock);
        shop = _progress is null ? shop : shop.WithProgress(_progress.Build(shop));
        return shop.WithOpenHours();
    }

    private TimeGrid? FindTimeGrid(long[] times, RuleTables rules, int decimals)
    {
        var stepOfCalendar = (long)(CalendarStep % 1 * (decimal)Math.Pow(10, decimals));
        var others = rules.AllTicks().Concat(_progress?.ToTicks(decimals) ?? []).Append(stepOfCalendar);
        return TimeGrid.Find(times.Concat(others), decimals);
    }

    private static string NameByPlace(int index) => (index + 1).ToString(CultureInfo.InvariantCulture);

    private static void RequireValidNames(string[] names, string noun)
    {
        if (names.Length == 0)
        {
            throw new InputException(InputDiagnostics.Empty, $"The shop has no {noun}. Give at least one.");
        }

        var seen = new HashSet<string>(StringComparer.Ordinal);
        for (var index = 0; index < names.Length; index++)
        {
            if (string.IsNullOrWhiteSpace(names[index]))
            {
                throw new InputException(
                    InputDiagnostics.InvalidName,
                    $"The name of {noun} {index + 1} is blank. Give it a name."
                );
            }

            if (!seen.Add(names[index]))
            {
                throw new InputException(
                    InputDiagnostics.InvalidName,
                    $"Two {noun}s are named '{names[index]}'. Give each a name of its own."
                );
            }
        }
    }

    private string NameOf(int job) => _jobNames[job] ?? NameByPlace(job);

    // As unsigned numbers, negative ones are too large as well.
    private void RequireJob(int job) =>
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)job, (uint)JobCount, nameof(job));

    private void RequireMachine(int machine) =>
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)machine, (uint)MachineCount, nameof(machine));

    /// <summary>Stores a value in a list that has one for each job.</summary>
    private void SetForJob(FixedPointList values, int job, decimal value)
    {
        RequireJob(job);
        values.Resize(JobCount);
        if (values.TrySet(job, value) is { } fault)
        {
            throw new InputException(fault.Descriptor, fault.Message, new Location { Job = NameOf(job) });
        }
    }

    private void SetForJob(OptionalTimes times, int job, decimal? time)
    {
        RequireJob(job);
        if (times.TrySet(job, time) is { } fault)
        {
            throw new InputException(fault.Descriptor, fault.Message, new Location { Job = NameOf(job) });
        }
    }

    private void RemoveLastJob()
    {
        _jobNames.RemoveAt(JobCount - 1);
        _times.Resize(JobCount * MachineCount);
        _weights.Resize(JobCount);
    }
}
