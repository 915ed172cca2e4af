using System.Globalization;

namespace FlowShop;

/// <summary>Collects jobs and their times, checks each as it comes, and builds an <see cref="Instance"/>. Not thread-safe.</summary>
/// <remarks>Bad data throws <see cref="InputException"/>, located by job and machine, and leaves the builder usable.</remarks>
public sealed partial class InstanceBuilder
{
    internal const string DefaultName = "shop";

    private readonly string[] _machineNames;
    private readonly List<string?> _jobNames = [];
    private readonly FixedPoint _times = new("time");
    private readonly FixedPoint _weights = new("weight");

    /// <summary>Starts a shop whose machines are named <c>1</c>…<c>m</c>.</summary>
    public InstanceBuilder(int machines)
        : this(Enumerable.Range(0, Math.Max(machines, 0)).Select(Ordinal)) { }

    /// <summary>Starts a shop with these machines, in the order that jobs pass them.</summary>
    public InstanceBuilder(IEnumerable<string> machineNames)
    {
        ArgumentNullException.ThrowIfNull(machineNames);
        _machineNames = [.. machineNames];
        RequireNames(_machineNames, "machine");
    }

    /// <summary>The name shown in results.</summary>
    public string Name { get; set; } = DefaultName;

    /// <summary>For a reader: finds a job, a machine, both or neither in the input, so that diagnostics can point there. It must be thread-safe.</summary>
    public Func<int?, int?, Location?>? Locator { get; set; }

    /// <summary>Adds a job with a time for each machine. Without a name it is called by its place, from 1.</summary>
    public InstanceBuilder AddJob(string? name, ReadOnlySpan<decimal> times, decimal weight = 1)
    {
        var job = _jobNames.Count;
        if (times.Length != _machineNames.Length)
        {
            throw new InputException(
                InputDiagnostics.WrongCount,
                $"The job's number of times is {times.Length}, but that of the machines is {_machineNames.Length}. Give one time for each machine, 0 where there is no work.",
                new Location { Job = name ?? Ordinal(job) }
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
            _jobNames.RemoveAt(job);
            _times.Resize(job * _machineNames.Length);
            _weights.Resize(job);
            throw;
        }
    }

    /// <summary>Takes the memory for this many jobs in all at once, which spares a large shop its doubling.</summary>
    public void Reserve(int jobs) => _times.Reserve((int)Math.Min((long)jobs * _machineNames.Length, Array.MaxLength));

    /// <summary>Adds unnamed jobs with times of 0 and a weight of 1, for data that does not come job by job.</summary>
    public InstanceBuilder AddJobs(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var jobs = (long)_jobNames.Count + count;
        if (jobs * _machineNames.Length > Array.MaxLength)
        {
            throw new InputException(
                InputDiagnostics.PastLimit,
                $"{jobs} jobs on {_machineNames.Length} machines pass the limit of {Array.MaxLength} operations in memory. Use a smaller shop."
            );
        }

        _times.Resize((int)jobs * _machineNames.Length);
        _weights.Resize((int)jobs);
        while (_jobNames.Count < jobs)
        {
            _jobNames.Add(null);
            SetWeight(_jobNames.Count - 1, 1);
        }

        return this;
    }

    /// <summary>Sets the time of a job that was added. A zero means that the job passes the machine in its turn, unless zeros are skipped.</summary>
    public InstanceBuilder SetTime(int job, int machine, decimal time)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)job, (uint)_jobNames.Count, nameof(job));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(
            (uint)machine,
            (uint)_machineNames.Length,
            nameof(machine)
        );
        return _times.TrySet((job * _machineNames.Length) + machine, time) is { } fault
            ? throw new InputException(
                fault.Descriptor,
                fault.Message,
                new Location { Job = NameOf(job), Machine = _machineNames[machine] }
            )
            : this;
    }

    /// <summary>Sets the weight of a job that was added. It may be zero.</summary>
    public InstanceBuilder SetWeight(int job, decimal weight) => Store(_weights, job, weight);

    /// <summary>Builds the instance. Later changes to the builder do not reach it.</summary>
    /// <exception cref="InputException">There is no job, a name is blank, repeated or unknown, or the numbers pass a limit.</exception>
    public Instance Build()
    {
        string[] jobNames = [.. Enumerable.Range(0, _jobNames.Count).Select(NameOf)];
        RequireNames(jobNames, "job");
        var decimals = Math.Max(
            Math.Max(_times.Decimals, _setupTimes.Decimals),
            Math.Max(_releases.Decimals, _dueDates.Decimals)
        );
        return new Instance(
            Name,
            jobNames,
            _machineNames,
            _times.ToArray(decimals),
            decimals,
            _weights.ToArray(_weights.Decimals),
            _weights.Decimals,
            BuildRules(jobNames, decimals)
        )
        {
            Locator = Locator,
        }.WithClock(Clock);
    }

    private static string Ordinal(int index) => (index + 1).ToString(CultureInfo.InvariantCulture);

    private static void RequireNames(string[] names, string noun)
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

    private string NameOf(int job) => _jobNames[job] ?? Ordinal(job);
}
