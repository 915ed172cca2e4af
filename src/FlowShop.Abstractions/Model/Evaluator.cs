using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>Places jobs one after another, each as early as the shop's rules allow, and keeps their cost.</summary>
/// <remarks>
/// <para>
/// This is the definition of a schedule, and the host verifies against it. A machine is <em>ready</em> for a job once
/// its last job has left and the setup between the two is done. A job arrives at its first machine on its release. On
/// each machine that it visits, <c>start = max(arrival, ready)</c> and <c>end = start + time</c>.
/// </para>
/// <para>
/// A job leaves a machine at its end. With blocking it stays until the next machine is ready. With no waiting, its
/// first start is put off until every machine will be ready when it arrives.
/// </para>
/// <para>
/// With transport, a job arrives that much after it leaves. With a calendar, setups and operations count only open
/// time. One that may not pause, as on an unbroken machine or with no waiting, starts in the first open stretch that
/// holds it whole. Operations that have begun keep their times, and all others come after those on their machines.
/// </para>
/// <para>An evaluator allocates nothing once built. It is not thread-safe, so use one on each thread.</para>
/// </remarks>
public sealed partial class Evaluator
{
    private const int NoJob = -1;
    private const int NoMachine = -1;

    private readonly Instance _instance;
    private readonly Objective _objective;

    /// <summary>Null for a goal, which has a <see cref="Tally"/> instead.</summary>
    private readonly ObjectiveFormula? _formula;

    private readonly long[] _front;

    /// <summary>Each machine's last job, which decides its next setup. It is empty in a shop with no rules.</summary>
    private readonly int[] _lastJobs;

    /// <summary>Starts with no job placed.</summary>
    /// <exception cref="InputException">
    /// Costs under this objective could pass <see cref="Instance.MaxCost"/>, or it needs due dates that the shop lacks.
    /// </exception>
    public Evaluator(Instance instance, Objective objective = Objective.Makespan)
    {
        ArgumentNullException.ThrowIfNull(instance);
        instance.RequireSuits(objective);

        _instance = instance;
        _objective = objective;
        Tally = instance.ViewFor(objective) is { } view ? new GoalTally(view) : null;
        _formula = Tally is null ? ObjectiveFormula.Of(objective) : null;
        _front = new long[instance.MachineCount];
        _lastJobs = instance.Rules == ShopRules.None ? [] : new int[instance.MachineCount];
        Reset();
    }

    /// <summary>The cost of the jobs placed so far, frozen ones included.</summary>
    /// <remarks>Placing a job never lowers it, unless the objective is a <see cref="Goal"/>.</remarks>
    public long Cost { get; private set; }

    /// <summary>A cost that no order beats if it begins with the jobs placed so far. Prune with this.</summary>
    /// <remarks>It is the <see cref="Cost"/>, less any part that may still fall.</remarks>
    public long LeastFinalCost => Tally?.LeastFinalCost ?? Cost;

    /// <summary>For each machine, the tick at which it is next free.</summary>
    public ReadOnlySpan<long> Front => _front;

    internal GoalTally? Tally { get; }

    private bool HasRules => _lastJobs.Length != 0;

    /// <summary>Places a job after the others and returns the tick at which it ends.</summary>
    public long Append(int job)
    {
        if (_formula is null)
        {
            return AppendForGoal(job, Tally!);
        }

        var end = HasRules ? Place(job, starts: []) : PlaceWithoutRules(job);
        Cost = _formula.CostWith(_instance, Cost, job, end);
        return end;
    }

    /// <summary>The objective's formula: the cost of some jobs and one more. It places nothing.</summary>
    /// <param name="cost">The cost without the job.</param>
    /// <param name="job">The job.</param>
    /// <param name="endTick">When the job ends.</param>
    /// <exception cref="NotSupportedException">
    /// The objective is a <see cref="Goal"/>, which may need more than that.
    /// </exception>
    public long CostWith(long cost, int job, long endTick) =>
        _formula?.CostWith(_instance, cost, job, endTick)
        ?? throw new NotSupportedException("A goal's cost does not follow from a job's end alone. Use Append.");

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
        _instance.FirstFreeTicks.CopyTo(_front);
        for (var machine = 0; machine < _lastJobs.Length; machine++)
        {
            _lastJobs[machine] = NoJob;
        }

        Tally?.Reset();
        Cost = Tally?.Cost ?? _instance.FrozenCost(_objective);
    }

    /// <summary>Takes over another evaluator's state, so that a shared prefix is placed only once.</summary>
    /// <exception cref="ArgumentException">The other has a different instance or objective.</exception>
    public void CopyFrom(Evaluator other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (!other.IsFor(_instance, _objective))
        {
            throw new ArgumentException("The evaluators differ in instance or objective.", nameof(other));
        }

        other._front.AsSpan().CopyTo(_front);
        other._lastJobs.AsSpan().CopyTo(_lastJobs);
        Tally?.CopyFrom(other.Tally!);
        Cost = other.Cost;
    }

    /// <summary>The ticks of setup that a machine would need for this job if it came next.</summary>
    public long SetupTicksFor(int job, int machine)
    {
        if (!Has(ShopRules.Setups))
        {
            return 0;
        }

        var last = _lastJobs[machine];
        return last == NoJob
            ? _instance.FirstSetupTicks(job, machine)
            : _instance.SetupTicksBetween(last, job)[machine];
    }

    internal bool IsFor(Instance instance, Objective objective) => instance == _instance && objective == _objective;

    /// <summary>Places a job under the shop's rules, leaves the cost alone, and returns the job's end.</summary>
    /// <param name="job">The job.</param>
    /// <param name="starts">
    /// Gets the job's start on each machine, unless it is empty. On a skipped machine that is when the job goes by.
    /// </param>
    internal long Place(int job, Span<long> starts) =>
        _instance.HasWorkingHours ? PlaceInWorkingHours(job, starts) : PlaceAroundTheClock(job, starts);

    /// <summary>
    /// The short form of <see cref="PlaceInWorkingHours"/> for a shop with no calendar, transport or past.
    /// </summary>
    private long PlaceAroundTheClock(int job, Span<long> starts)
    {
        var times = _instance.TimesOf(job);
        var front = _front.AsSpan(0, times.Length);
        var isBlocking = Has(ShopRules.Blocking);

        // A job visits the machines where its time is at least this.
        var shortestVisit = Has(ShopRules.SkipZeros) ? 1 : 0;

        if (Has(ShopRules.Setups))
        {
            AddSetupsToFront(job, shortestVisit);
        }

        var now = _instance.ReleaseTick(job);
        if (Has(ShopRules.NoWait))
        {
            now = FirstStartWithoutWaiting(now, times, front, shortestVisit);
        }

        var blockedMachine = NoMachine;
        for (var machine = 0; machine < times.Length; machine++)
        {
            var visits = times[machine] >= shortestVisit;
            var start = visits ? Later(now, front[machine]) : now;
            if (!starts.IsEmpty)
            {
                starts[machine] = start;
            }

            if (!visits)
            {
                continue;
            }

            // With blocking, the machine before is free only once the job starts here.
            if (blockedMachine != NoMachine)
            {
                front[blockedMachine] = start;
            }

            now = start + times[machine];
            front[machine] = now;
            blockedMachine = isBlocking ? machine : NoMachine;
        }

        return now;
    }

    /// <summary>The earliest start from which a job finds every machine ready as it arrives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long FirstStartWithoutWaiting(
        long release,
        ReadOnlySpan<long> times,
        ReadOnlySpan<long> ready,
        int shortestVisit
    )
    {
        var start = release;
        long workBefore = 0;
        for (var machine = 0; machine < times.Length; machine++)
        {
            if (times[machine] >= shortestVisit)
            {
                start = Later(start, ready[machine] - workBefore);
            }

            workBefore += times[machine];
        }

        return start;
    }

    /// <summary>The larger of two ticks, without a branch: which one wins is too irregular to predict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static long Later(long first, long second)
    {
        var difference = second - first;
        var allOnesIfNegative = difference >> 63;
        return first + (difference & ~allOnesIfNegative);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Has(ShopRules rule) => (_instance.Rules & rule) != 0;

    private long AppendForGoal(int job, GoalTally tally)
    {
        var end = HasRules || tally.Starts.Length > 0 ? Place(job, tally.Starts) : PlaceWithoutRules(job);
        tally.Add(job, end);
        Cost = tally.Cost;
        return end;
    }

    /// <summary>The short form of <see cref="Place"/> for a shop with no rules.</summary>
    private long PlaceWithoutRules(int job)
    {
        var times = _instance.TimesOf(job);
        var front = _front.AsSpan(0, times.Length);

        long end = 0;
        for (var machine = 0; machine < times.Length; machine++)
        {
            end = Later(end, front[machine]) + times[machine];
            front[machine] = end;
        }

        return end;
    }

    /// <summary>Moves the front from when each machine is free to when it is ready for this job.</summary>
    private void AddSetupsToFront(int job, int shortestVisit)
    {
        var times = _instance.TimesOf(job);

        // Most machines have the same last job, so its setups are looked up again only when that changes.
        var lookedUpAfter = int.MinValue;
        ReadOnlySpan<long> setups = [];
        for (var machine = 0; machine < times.Length; machine++)
        {
            if (times[machine] < shortestVisit)
            {
                continue;
            }

            if (_lastJobs[machine] != lookedUpAfter)
            {
                lookedUpAfter = _lastJobs[machine];
                setups = _instance.SetupTicksBetween(lookedUpAfter, job);
            }

            _front[machine] += setups[machine];
            _lastJobs[machine] = job;
        }
    }
}
