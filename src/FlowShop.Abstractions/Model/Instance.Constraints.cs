namespace FlowShop;

// The constraints that are part of the shop. Unlike its rules, they change no time: they forbid some orders.
public sealed partial class Instance
{
    /// <summary>Whether it has a deadline, precedence, a first job or a last job.</summary>
    /// <remarks>
    /// A solver then gets them as part of a <see cref="Goal"/>. An <see cref="Evaluator"/> for any other objective
    /// gives an order's times and cost, whether the order is allowed or not.
    /// </remarks>
    public bool HasConstraints => !Constraints.IsEmpty;

    /// <summary>Whether any job has a deadline.</summary>
    public bool HasDeadlines => Constraints.Deadlines is not null;

    /// <summary>The job that must come first; null if any may.</summary>
    public int? FirstJob => Constraints.First;

    /// <summary>The job that must come last; null if any may.</summary>
    public int? LastJob => Constraints.Last;

    internal ConstraintTables Constraints => _ruleTables.Constraints;

    /// <summary>The tick by which a job must end; null if it has no deadline.</summary>
    public long? DeadlineTick(int job) => Constraints.Deadlines?[job];

    /// <summary>The jobs that must come before a job in the order, though not right before it.</summary>
    /// <remarks>It has those that were given for this job, and not their own predecessors.</remarks>
    public ReadOnlySpan<int> PredecessorsOf(int job) => Constraints.Predecessors?[job];

    /// <summary>The same shop, in which the job of this name must come first.</summary>
    /// <exception cref="InputException">There is no such job.</exception>
    public Instance WithFirstJob(string name) =>
        WithConstraints(Constraints with { First = JobNamedBy(RequestSetting.FirstJob, name) });

    /// <summary>The same shop, in which the job of this name must come last.</summary>
    /// <exception cref="InputException">There is no such job.</exception>
    public Instance WithLastJob(string name) =>
        WithConstraints(Constraints with { Last = JobNamedBy(RequestSetting.LastJob, name) });

    /// <summary>The same shop, in which every order is allowed.</summary>
    public Instance WithoutConstraints() => HasConstraints ? WithConstraints(ConstraintTables.None) : this;

    /// <summary>The same shop with other constraints. It has no goal, since that was made for the old ones.</summary>
    internal Instance WithConstraints(ConstraintTables constraints)
    {
        var copy = (Instance)MemberwiseClone();
        copy.GoalView = null;
        copy._ruleTables = _ruleTables with { Constraints = constraints };
        return copy;
    }

    /// <summary>How many ticks after its deadline a job is if it ends then; 0 if it is in time or has none.</summary>
    internal long TicksPastDeadline(int job, long endTick) =>
        DeadlineTick(job) is { } deadline ? Math.Max(0, endTick - deadline) : 0;

    private int JobNamedBy(RequestSetting setting, string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        var job = IndexOfJob(name);
        if (job < 0)
        {
            throw new InputException(
                InputDiagnostics.InvalidName,
                $"{SettingNames.Name(setting)} names '{name}', which is no job of {Name}. "
                    + $"Use the shop's own names, '{JobNames[0]}' to '{JobNames[^1]}'.",
                Locate()
            );
        }

        return job;
    }
}
