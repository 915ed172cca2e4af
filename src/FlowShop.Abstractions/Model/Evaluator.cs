namespace FlowShop;

/// <summary>
/// Lays jobs down one after another, each as early as the shop's rules let it go, and keeps the cost so far. This is the definition
/// of a schedule that the host verifies against. It allocates nothing once built. Not thread-safe: use one a thread.
/// </summary>
/// <remarks>
/// A machine is <c>ready</c> for a job once its last job has left and the setup between the two is done. On each machine that it visits,
/// <c>start = max(arrival, ready)</c> and <c>end = start + time</c>; it arrives at the first on its release. It leaves at its end, or with
/// blocking at <c>max(end, the next machine's ready)</c>. With no waiting, its first start is put off until no machine would keep it.
/// </remarks>
public sealed class Evaluator
{
    private readonly Instance _instance;
    private readonly Objective _objective;
    private readonly ObjectiveFormula _formula;
    private readonly long[] _front;

    /// <summary>Each machine's last job, or −1; empty in a plain shop.</summary>
    private readonly int[] _last;

    /// <summary>Starts with no job placed.</summary>
    /// <exception cref="InputException">Costs under this objective could pass <see cref="Instance.MaxCost"/>, or it needs due dates that the shop lacks.</exception>
    public Evaluator(Instance instance, Objective objective = Objective.Makespan)
    {
        ArgumentNullException.ThrowIfNull(instance);
        instance.RequireSuits(objective);
        (_instance, _objective) = (instance, objective);
        (_front, _last) = (
            new long[instance.MachineCount],
            instance.Rules == ShopRules.None ? [] : new int[instance.MachineCount]
        );
        _formula = ObjectiveFormula.Of(objective);
        Reset();
    }

    /// <summary>The cost of the jobs placed so far, frozen ones included. Placing a job never lowers it.</summary>
    public long Cost { get; private set; }

    /// <summary>For each machine, the tick at which it is next free.</summary>
    public ReadOnlySpan<long> Front => _front;

    /// <summary>Places a job after the others and returns the tick at which it ends.</summary>
    public long Append(int job)
    {
        var end = _last.Length == 0 ? PlacePlainly(job) : Place(job, []);
        Cost = CostWith(Cost, job, end);
        return end;
    }

    /// <summary>The objective's formula: the cost of some jobs and one more. It places nothing.</summary>
    /// <param name="cost">The cost without the job.</param>
    /// <param name="job">The job.</param>
    /// <param name="endTick">When the job ends.</param>
    public long CostWith(long cost, int job, long endTick) => _formula.CostWith(_instance, cost, job, endTick);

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
        _instance.ReadyTicks.CopyTo(_front);
        for (var machine = 0; machine < _last.Length; machine++)
        {
            _last[machine] = -1;
        }

        Cost = _instance.FrozenCost(_objective);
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

        other._front.AsSpan().CopyTo(_front);
        other._last.AsSpan().CopyTo(_last);
        Cost = other.Cost;
    }

    /// <summary>The ticks of setup that a machine would need for this job if it came next.</summary>
    public long SetupTicksFor(int job, int machine) =>
        (_instance.Rules & ShopRules.Setups) == 0 ? 0 : _instance.SetupTicksBetween(_last[machine], job)[machine];

    /// <summary>Moves the front under any rules, and gives the starts if there is room for them. A skipped machine's is when the job goes by.</summary>
    internal long Place(int job, Span<long> starts)
    {
        var times = _instance.TimesOf(job);
        var front = _front.AsSpan(0, times.Length);
        var (rules, now) = (_instance.Rules, _instance.ReleaseTick(job));
        var least = (rules & ShopRules.SkipZeros) == 0 ? 0 : 1;
        if ((rules & ShopRules.Setups) != 0)
        {
            SetUp(job, least);
        }

        long ahead = 0;
        for (var machine = 0; (rules & ShopRules.NoWait) != 0 && machine < times.Length; ahead += times[machine++])
        {
            now = times[machine] < least ? now : Later(now, front[machine] - ahead);
        }

        for (int machine = 0, held = -1; machine < times.Length; machine++)
        {
            var start = times[machine] < least ? now : Later(now, front[machine]);
            if (!starts.IsEmpty)
            {
                starts[machine] = start;
            }

            if (times[machine] >= least)
            {
                if (held >= 0)
                {
                    front[held] = start;
                }

                front[machine] = now = start + times[machine];
                held = (rules & ShopRules.Blocking) == 0 ? -1 : machine;
            }
        }

        return now;
    }

    // A maximum without a branch: which side wins is too irregular to predict.
    private static long Later(long first, long second) => first + ((second - first) & ~((second - first) >> 63));

    private long PlacePlainly(int job)
    {
        var times = _instance.TimesOf(job);
        var front = _front.AsSpan(0, times.Length);
        long end = 0;
        for (var machine = 0; machine < times.Length; machine++)
        {
            front[machine] = end = Later(end, front[machine]) + times[machine];
        }

        return end;
    }

    private void SetUp(int job, int leastTime)
    {
        ReadOnlySpan<long> times = _instance.TimesOf(job),
            setups = [];
        for (int machine = 0, before = int.MinValue; machine < times.Length; machine++)
        {
            if (times[machine] >= leastTime)
            {
                setups = _last[machine] == before ? setups : _instance.SetupTicksBetween(before = _last[machine], job);
                _front[machine] += setups[machine];
                _last[machine] = job;
            }
        }
    }
}
