namespace FlowShop;

/// <summary>
/// Lays jobs down one after another, each as early as it can go, and keeps the cost so far. This is the definition
/// of a schedule that the host verifies against. It allocates nothing once built. Not thread-safe: use one a thread.
/// </summary>
/// <remarks><c>end[job, machine] = max(end[job, machine − 1], end[job before, machine]) + time[job, machine]</c></remarks>
public sealed class Evaluator
{
    private readonly Instance _instance;
    private readonly Objective _objective;
    private readonly long[] _front;

    /// <summary>Starts with no job placed.</summary>
    /// <exception cref="InputException">Costs under this objective could pass <see cref="Instance.MaxCost"/>.</exception>
    public Evaluator(Instance instance, Objective objective = Objective.Makespan)
    {
        ArgumentNullException.ThrowIfNull(instance);
        instance.RequireCostsFit(objective);
        _instance = instance;
        _objective = objective;
        _front = new long[instance.MachineCount];
    }

    /// <summary>The cost of the jobs placed so far. Placing a job never lowers it.</summary>
    public long Cost { get; private set; }

    /// <summary>For each machine, the tick at which it is next free.</summary>
    public ReadOnlySpan<long> Front => _front;

    /// <summary>Places a job after the others and returns the tick at which it ends.</summary>
    public long Append(int job)
    {
        var times = _instance.TimesOf(job);
        var front = _front.AsSpan(0, times.Length);
        long end = 0;
        for (var machine = 0; machine < times.Length; machine++)
        {
            // A maximum without a branch: which side wins is too irregular to predict.
            var wait = front[machine] - end;
            front[machine] = end += (wait & ~(wait >> 63)) + times[machine];
        }

        Cost = _objective == Objective.Makespan ? end : checked(Cost + (_instance.Weights[job] * end));
        return end;
    }

    /// <summary>Starts again and returns the cost of this sequence, which may hold only some of the jobs.</summary>
    public long Evaluate(ReadOnlySpan<int> sequence)
    {
        Reset();
        foreach (var job in sequence)
        {
            Append(job);
        }

        return Cost;
    }

    /// <summary>Removes every job.</summary>
    public void Reset()
    {
        Array.Clear(_front);
        Cost = 0;
    }

    /// <summary>Takes over another evaluator's state, so that a shared prefix is laid down only once.</summary>
    /// <exception cref="ArgumentException">The other has a different instance or objective.</exception>
    public void CopyFrom(Evaluator other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (other._instance != _instance || other._objective != _objective)
        {
            throw new ArgumentException("The evaluators differ in instance or objective.", nameof(other));
        }

        other._front.CopyTo(_front, 0);
        Cost = other.Cost;
    }
}
