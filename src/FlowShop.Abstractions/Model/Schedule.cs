using System.Collections.Immutable;

namespace FlowShop;

/// <summary>An order of all the jobs, with the time of every operation. Immutable.</summary>
public sealed class Schedule
{
    private readonly Lazy<Timetable> _times;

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

        _times = new(() => new(Instance, Sequence));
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
    public static Schedule InListedOrder(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return new(instance, [.. Enumerable.Range(0, instance.JobCount)]);
    }

    /// <summary>Schedules the jobs in the order of these names.</summary>
    /// <exception cref="InputException">A name is unknown or repeated, or a job is left out.</exception>
    public static Schedule FromNames(Instance instance, IEnumerable<string> jobNames)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(jobNames);
        return new(
            instance,
            [.. jobNames.Select(name => instance.IndexOfJob(name) is >= 0 and var job ? job : throw Unknown(name))]
        );

        InputException Unknown(string name) =>
            new(
                InputDiagnostics.InvalidSequence,
                $"The sequence names '{name}', which is no job of {instance.Name}. Use the shop's own names, '{instance.JobNames[0]}' to '{instance.JobNames[^1]}'."
            );
    }

    /// <summary>The objective in the instance's integers.</summary>
    public long Cost(Objective objective) => new Evaluator(Instance, objective).Evaluate(Sequence.AsSpan());

    /// <summary>The objective in the user's units.</summary>
    public decimal Value(Objective objective) => Instance.ToValue(objective, Cost(objective));

    /// <summary>The tick at which a job starts on a machine. For a machine that it skips, it is when it goes by.</summary>
    public long StartTick(int job, int machine) => _times.Value.Start(job, machine);

    /// <summary>The tick at which a job ends on a machine. That of the last machine is when the job is done.</summary>
    public long EndTick(int job, int machine) => StartTick(job, machine) + Instance.Time(job, machine);

    /// <summary>The tick at which a job frees a machine: its end there, or later if it is blocked.</summary>
    public long LeaveTick(int job, int machine) => _times.Value.Leave(job, machine);

    /// <summary>The ticks of setup that a machine needs for a job. They fit right before its start.</summary>
    public long SetupTicks(int job, int machine) => _times.Value.Setup(job, machine);

    /// <summary>How many ticks after its due date a job is done; 0 if it is on time or has none.</summary>
    public long TardinessTicks(int job) =>
        Instance.DueTick(job) is { } due ? Math.Max(0, EndTick(job, Instance.MachineCount - 1) - due) : 0;

    /// <summary>One chain of operations that decides the makespan, first to last. Any delay of one of them delays the end.</summary>
    public IReadOnlyList<Operation> FindCriticalPath() => _times.Value.FindCriticalPath();

    /// <summary>The time at which a job starts on a machine, in the user's units.</summary>
    public decimal Start(int job, int machine) => Instance.ToTime(StartTick(job, machine));

    /// <summary>The time at which a job ends on a machine, in the user's units.</summary>
    public decimal End(int job, int machine) => Instance.ToTime(EndTick(job, machine));

    /// <summary>How long after its due date a job is done, in the user's units.</summary>
    public decimal Tardiness(int job) => Instance.ToTime(TardinessTicks(job));

    /// <summary>Says how a sequence fails to be a permutation of the jobs, as the end of a sentence about it; null if it is one.</summary>
    internal static string? FindFault(Instance instance, ReadOnlySpan<int> sequence)
    {
        var seen = new bool[instance.JobCount];
        foreach (var job in sequence)
        {
            if ((uint)job >= seen.Length)
            {
                return $"holds the number {job}, where jobs are numbered 0 to {seen.Length - 1}";
            }

            if (seen[job])
            {
                return $"holds job '{instance.JobNames[job]}' twice";
            }

            seen[job] = true;
        }

        var missing = seen.Length - sequence.Length;
        return missing == 0
            ? null
            : $"lacks job '{instance.JobNames[Array.IndexOf(seen, false)]}'{(missing > 1 ? $" and {missing - 1} more" : "")}";
    }
}
