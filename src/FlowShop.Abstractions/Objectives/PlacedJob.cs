namespace FlowShop;

/// <summary>A job that has just been put at the end of an order, with its times and the jobs before it.</summary>
/// <remarks>Jobs and positions are always those of the user's whole shop, frozen jobs included.</remarks>
public ref struct PlacedJob
{
    /// <summary>
    /// The earlier jobs, but for one that a search is trying among them. Null for a job that is alone.
    /// </summary>
    private readonly GoalOrder? _order;
    private readonly ReadOnlySpan<long> _starts;

    internal PlacedJob(Instance instance, GoalOrder? order, ReadOnlySpan<long> starts)
    {
        Instance = instance;
        TriedPosition = int.MaxValue;
        _order = order;
        _starts = starts;
    }

    /// <summary>The user's whole shop.</summary>
    public Instance Instance { get; }

    /// <summary>The job's number in <see cref="Instance"/>.</summary>
    public int Job { get; internal set; }

    /// <summary>How many jobs come before it.</summary>
    public int Position { get; internal set; }

    /// <summary>The tick at which it is done on the last machine.</summary>
    public long EndTick { get; internal set; }

    /// <summary>Its scaled weight.</summary>
    public readonly long Weight => Instance.Weights[Job];

    /// <summary>How many ticks after its due date it is done; 0 if it is on time or has none.</summary>
    public readonly long TardinessTicks => Instance.TardinessAt(Job, EndTick);

    /// <summary>The job right before it; null if it is the first.</summary>
    public readonly int? Previous => Position == 0 ? null : JobAt(Position - 1);

    /// <summary>The ticks of setup that it needs, summed over the machines.</summary>
    public readonly long SetupTicks
    {
        get
        {
            if (!Instance.Rules.HasFlag(ShopRules.Setups))
            {
                return 0;
            }

            long total = 0;
            for (var machine = 0; machine < Instance.MachineCount; machine++)
            {
                total += Instance.Visits(Job, machine)
                    ? Instance.SetupTicksBetween(LastJobOn(machine), Job)[machine]
                    : 0;
            }

            return total;
        }
    }

    /// <summary>A job that a kernel is trying in the order.</summary>
    internal int TriedJob { get; set; }

    /// <summary>Where the tried job stands. A kernel sets it for each position, and so copies no order.</summary>
    internal int TriedPosition { get; set; }

    /// <summary>The job at a position, from 0 to <see cref="Position"/>.</summary>
    public readonly int JobAt(int position)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)position, (uint)Position, nameof(position));
        if (position == Position)
        {
            return Job;
        }

        if (position == TriedPosition)
        {
            return TriedJob;
        }

        return _order![position < TriedPosition ? position : position - 1];
    }

    /// <summary>Whether another job is anywhere before it. It takes no longer for a long order.</summary>
    public readonly bool Follows(int other)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)other, (uint)Instance.JobCount, nameof(other));
        var followsTriedJob = TriedPosition < Position;
        if (followsTriedJob && other == TriedJob)
        {
            return true;
        }

        var jobsBefore = followsTriedJob ? Position - 1 : Position;
        return _order?.PositionAmong(jobsBefore, other) >= 0;
    }

    /// <summary>The tick at which it starts on a machine, or goes by one that it skips.</summary>
    /// <exception cref="InvalidOperationException">The plugin did not declare <c>UsesOperations</c>.</exception>
    public readonly long StartTickOn(int machine) =>
        _starts.IsEmpty
            ? throw new InvalidOperationException("Add UsesOperations = true to the export attribute to get this time")
            : _starts[machine];

    /// <summary>The tick at which it ends on a machine.</summary>
    /// <inheritdoc cref="StartTickOn" path="/exception"/>
    public readonly long EndTickOn(int machine) => Instance.EndOfOperation(Job, machine, StartTickOn(machine));

    /// <summary>The last of the earlier jobs that visits a machine, or −1.</summary>
    private readonly int LastJobOn(int machine)
    {
        for (var position = Position - 1; position >= 0; position--)
        {
            if (Instance.Visits(JobAt(position), machine))
            {
                return JobAt(position);
            }
        }

        return -1;
    }
}
