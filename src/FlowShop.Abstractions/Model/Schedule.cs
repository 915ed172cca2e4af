using System.Collections.Immutable;

namespace FlowShop;

/// <summary>An order of all the jobs, with the time of every operation. Immutable.</summary>
public sealed class Schedule
{
    /// <summary>Made at first use, since a search asks most schedules only for their cost.</summary>
    private readonly Lazy<Timetable> _times;

    private readonly Lazy<MachineQueues> _queues;

    /// <summary>Schedules the jobs in this order.</summary>
    /// <exception cref="InputException">The sequence does not hold every job exactly once.</exception>
    public Schedule(Instance instance, ReadOnlySpan<int> sequence)
    {
        ArgumentNullException.ThrowIfNull(instance);
        Instance = instance;
        Sequence = [.. sequence];
        if (FindFault(instance, Sequence.AsSpan()) is { } fault)
        {
            throw new InputException(
                InputDiagnostics.InvalidSequence,
                $"The sequence {fault}. List every job exactly once."
            );
        }

        _times = new(() => new Timetable(Instance, Sequence));
        _queues = new(() => new MachineQueues(Instance, Sequence, _times.Value));
    }

    /// <summary>The shop.</summary>
    public Instance Instance { get; }

    /// <summary>The jobs' numbers, first to last.</summary>
    public ImmutableArray<int> Sequence { get; }

    /// <summary>The jobs' names, first to last.</summary>
    public IReadOnlyList<string> JobNames => field ??= [.. Sequence.Select(job => Instance.JobNames[job])];

    /// <summary>The time at which the last job ends, in the user's units.</summary>
    public decimal Makespan => Value(Objective.Makespan);

    /// <summary>Schedules the jobs in the order that the instance lists them.</summary>
    /// <remarks>Jobs that have begun come first, if the floor has taken them in another order.</remarks>
    public static Schedule InListedOrder(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return new(instance, PastOrder.Of(instance, [.. Enumerable.Range(0, instance.JobCount)]));
    }

    /// <summary>Schedules the jobs in the order of these names.</summary>
    /// <exception cref="InputException">A name is unknown or repeated, or a job is left out.</exception>
    public static Schedule FromNames(Instance instance, IEnumerable<string> jobNames)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(jobNames);
        return new(instance, [.. jobNames.Select(name => JobNamed(instance, name))]);
    }

    /// <summary>The objective in the instance's integers.</summary>
    public long Cost(Objective objective) => new Evaluator(Instance, objective).Evaluate(Sequence.AsSpan());

    /// <summary>The objective in the user's units.</summary>
    public decimal Value(Objective objective) => Instance.ToValue(objective, Cost(objective));

    /// <summary>The tick at which a job starts on a machine, or goes by a machine that it skips.</summary>
    public long StartTick(int job, int machine) => _times.Value.Start(job, machine);

    /// <summary>The tick at which a job ends on a machine. That of the last machine is when the job is done.</summary>
    public long EndTick(int job, int machine) => _times.Value.End(job, machine);

    /// <summary>The tick at which a job frees a machine: its end there, or later if it is blocked.</summary>
    public long LeaveTick(int job, int machine) => _times.Value.Leave(job, machine);

    /// <summary>
    /// The ticks of setup that a machine needs for a job. They fit in the open time before its start.
    /// </summary>
    public long SetupTicks(int job, int machine) => _times.Value.Setup(job, machine);

    /// <summary>The last tick at which that setup can begin. It pauses while the machine is closed.</summary>
    public long SetupStartTick(int job, int machine)
    {
        var start = StartTick(job, machine);
        var setup = SetupTicks(job, machine);
        var latest = Instance.OpenHoursOf(machine).LatestStartOfWork(start, setup);

        // The past may have been worked in closed hours.
        var wasClosed =
            Instance.PastOf(job, machine) is not null && Instance.OpenHoursOf(machine).NextOpenTick(start) > start;
        return wasClosed || latest < 0 ? Math.Max(0, start - setup) : latest;
    }

    /// <summary>How many ticks after its due date a job is done; 0 if it is on time or has none.</summary>
    public long TardinessTicks(int job)
    {
        // This spares a shop without due dates the timetable.
        if (Instance.DueTick(job) is null)
        {
            return 0;
        }

        var done = EndTick(job, Instance.MachineCount - 1);
        return Instance.TardinessAt(job, done);
    }

    /// <summary>One chain of operations that decides the makespan, first to last.</summary>
    /// <remarks>
    /// Any delay of one of them delays the end, unless closed hours take it up. Of the operations that have begun, only
    /// the first of the chain can be one.
    /// </remarks>
    public IReadOnlyList<Operation> FindCriticalPath() =>
        FindCriticalPathTo(Sequence.Reverse().MaxBy(job => EndTick(job, Instance.MachineCount - 1)));

    /// <summary>One chain of operations that decides when a job ends, first to last.</summary>
    /// <inheritdoc cref="FindCriticalPath" path="/remarks"/>
    public IReadOnlyList<Operation> FindCriticalPathTo(int job) =>
        new CriticalPathFinder(Instance, _times.Value, _queues.Value).FindTo(RequireJob(job));

    /// <summary>Splits a job's time from 0 to its end into work, waiting, closed hours and the like.</summary>
    /// <remarks>After the first call, the time that it takes hardly grows with the number of jobs.</remarks>
    public JobExplanation Explain(int job) => new(Instance, _times.Value, _queues.Value, RequireJob(job));

    /// <summary>The machine that is busy for the largest share of its open time; null if no work is left.</summary>
    public Bottleneck? FindBottleneck() => Bottleneck.Find(Instance, _times, Cost(Objective.Makespan));

    /// <summary>The time at which a job starts on a machine, in the user's units.</summary>
    public decimal Start(int job, int machine) => Instance.ToTime(StartTick(job, machine));

    /// <summary>The time at which a job ends on a machine, in the user's units.</summary>
    public decimal End(int job, int machine) => Instance.ToTime(EndTick(job, machine));

    /// <summary>How long after its due date a job is done, in the user's units.</summary>
    public decimal Tardiness(int job) => Instance.ToTime(TardinessTicks(job));

    /// <summary>Says how a sequence fails to hold every job once; null if it does not fail.</summary>
    /// <returns>The end of a sentence about the sequence, such as "holds job 'A' twice".</returns>
    internal static string? FindFault(Instance instance, ReadOnlySpan<int> sequence)
    {
        var seen = new bool[instance.JobCount];
        foreach (var job in sequence)
        {
            if (job < 0 || job >= seen.Length)
            {
                return $"holds the number {job}, where jobs are numbered 0 to {seen.Length - 1}";
            }

            if (seen[job])
            {
                return $"holds job '{instance.JobNames[job]}' twice";
            }

            seen[job] = true;
        }

        var missingCount = seen.Length - sequence.Length;
        if (missingCount == 0)
        {
            return null;
        }

        var firstMissing = instance.JobNames[Array.IndexOf(seen, false)];
        var others = missingCount > 1 ? $" and {missingCount - 1} more" : "";
        return $"lacks job '{firstMissing}'{others}";
    }

    private int RequireJob(int job)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(job);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(job, Instance.JobCount);
        return job;
    }

    private static int JobNamed(Instance instance, string name)
    {
        var job = instance.IndexOfJob(name);
        if (job < 0)
        {
            throw new InputException(
                InputDiagnostics.InvalidSequence,
                $"The sequence names '{name}', which is no job of {instance.Name}. "
                    + $"Use the shop's own names, '{instance.JobNames[0]}' to '{instance.JobNames[^1]}'."
            );
        }

        return job;
    }
}
