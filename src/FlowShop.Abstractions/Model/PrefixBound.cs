using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>
/// Bounds the cost of all the orders that begin in one way, for a search that goes through the orders.
/// </summary>
/// <remarks>
/// It holds under every rule, objective and goal. It is stronger than <see cref="Evaluator.LeastFinalCost"/>, since it
/// also counts the jobs to come. It allocates nothing once built, and is not thread-safe.
/// </remarks>
public sealed class PrefixBound
{
    private readonly Instance _shop;
    private readonly Objective _objective;
    private readonly Goal? _goal;

    /// <summary>For each of the goal's measures, a bound on it.</summary>
    private readonly long[] _measureBounds;

    /// <summary>The makespan's index among the goal's measures, or −1.</summary>
    private readonly int _makespanIndex;

    /// <summary>For each machine, the time that the open jobs need on it.</summary>
    private readonly long[] _openLoads;

    /// <summary>For each machine, the least time that an open job needs after it.</summary>
    private readonly long[] _leastTails;

    /// <summary>For the evaluators of this shop and objective.</summary>
    public PrefixBound(Instance instance, Objective objective)
    {
        ArgumentNullException.ThrowIfNull(instance);
        _shop = instance;
        _objective = objective;
        _goal = instance.ViewFor(objective)?.Goal;

        var measures = _goal?.Measures ?? [];
        _measureBounds = new long[measures.Length];
        _makespanIndex = Array.FindIndex(measures, measure => measure.Kind == MeasureKind.Makespan);
        _openLoads = new long[instance.MachineCount];
        _leastTails = new long[instance.MachineCount];
    }

    /// <summary>A cost that no order beats if it has these jobs, in any order, after an evaluator's.</summary>
    /// <remarks>With no open job it is the evaluator's cost.</remarks>
    /// <exception cref="ArgumentException">The evaluator has a different instance or objective.</exception>
    public long Of(Evaluator prefix, ReadOnlySpan<int> openJobs)
    {
        ArgumentNullException.ThrowIfNull(prefix);
        if (!prefix.IsFor(_shop, _objective))
        {
            throw new ArgumentException("The evaluator has another instance or objective.", nameof(prefix));
        }

        if (openJobs.IsEmpty)
        {
            return prefix.Cost;
        }

        for (var machine = 0; machine < _openLoads.Length; machine++)
        {
            _openLoads[machine] = 0;
            _leastTails[machine] = Instance.MaxCost;
        }

        return prefix.Tally is { } tally ? OfGoal(tally, prefix.Front, openJobs) : OfFormula(prefix, openJobs);
    }

    private long OfFormula(Evaluator prefix, ReadOnlySpan<int> openJobs)
    {
        var front = prefix.Front;
        var bound = prefix.Cost;
        foreach (var job in openJobs)
        {
            bound = prefix.CostWith(bound, job, CountOpenJob(job, front));
        }

        return _objective == Objective.Makespan ? Math.Max(bound, MakespanByLoads(front)) : bound;
    }

    private long OfGoal(GoalTally tally, ReadOnlySpan<long> front, ReadOnlySpan<int> openJobs)
    {
        tally.Costs.CopyTo(_measureBounds);
        foreach (var job in openJobs)
        {
            tally.RaiseBounds(_measureBounds, job, CountOpenJob(job, front));
        }

        if (_makespanIndex >= 0)
        {
            _measureBounds[_makespanIndex] = Math.Max(_measureBounds[_makespanIndex], MakespanByLoads(front));
        }

        return _goal!.LeastCostAfter(_measureBounds);
    }

    /// <summary>
    /// Each machine must still do its open load, and the last job there must then go through the later machines.
    /// </summary>
    private long MakespanByLoads(ReadOnlySpan<long> front)
    {
        long bound = 0;
        for (var machine = 0; machine < front.Length; machine++)
        {
            if (_openLoads[machine] > 0)
            {
                var done = _shop.Hours?[machine].EndOfWork(front[machine], _openLoads[machine]);
                bound = Math.Max(bound, (done ?? front[machine] + _openLoads[machine]) + _leastTails[machine]);
            }
        }

        return bound;
    }

    /// <summary>
    /// Adds a job to the machines' open loads and least tails. Returns when it would end if it came next and needed no
    /// setup. It cannot end sooner.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CountOpenJob(int job, ReadOnlySpan<long> front)
    {
        if (_shop.HasWorkingHours)
        {
            return CountOpenJobInWorkingHours(job, front);
        }

        var skipsZeros = _shop.Rules.HasFlag(ShopRules.SkipZeros);
        var times = _shop.TimesOf(job);
        var end = _shop.ReleaseTick(job);
        var tail = _shop.JobLengths[job];
        for (var machine = 0; machine < times.Length; machine++)
        {
            var time = times[machine];
            if (time == 0 && skipsZeros)
            {
                continue;
            }

            end = Evaluator.Later(end, front[machine]) + time;
            tail -= time;
            _openLoads[machine] += time;
            _leastTails[machine] = Math.Min(_leastTails[machine], tail);
        }

        return end;
    }

    private long CountOpenJobInWorkingHours(int job, ReadOnlySpan<long> front)
    {
        long tail = 0;
        for (var machine = front.Length - 1; machine >= _shop.BegunMachineCount(job); machine--)
        {
            if (_shop.Visits(job, machine))
            {
                _openLoads[machine] += _shop.Time(job, machine);
                _leastTails[machine] = Math.Min(_leastTails[machine], tail);
                tail += _shop.Time(job, machine);
            }
        }

        return _shop.EarliestEndTick(job, front);
    }
}
