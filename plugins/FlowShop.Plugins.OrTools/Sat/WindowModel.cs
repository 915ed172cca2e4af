using Google.OrTools.Sat;

namespace FlowShop.Plugins.OrTools;

/// <summary>The constraint model of some neighbouring jobs of an order, with those before and after them fixed. The window may be the whole order.</summary>
/// <remarks>
/// One Boolean for each pair of jobs orders them on every machine. Each machine's no-overlap constraint is redundant, and gives the solver
/// its scheduling propagators. The present order is a complete hint, and its cost a cap.
/// </remarks>
internal sealed class WindowModel
{
    private readonly Instance _instance;
    private readonly int[] _order;
    private readonly Range _window;
    private readonly Schedule _present;
    private readonly List<(int First, int Second, BoolVar IsInOrder)> _pairs = [];

    public WindowModel(Schedule present, Objective objective, Range window)
    {
        (_instance, _order, _window, _present) = (present.Instance, [.. present.Sequence], window, present);
        var (jobs, last) = (_order[window], _instance.MachineCount - 1);
        var before = new Evaluator(_instance, objective);
        before.Evaluate(_order.AsSpan(..window.Start));
        var horizon = objective == Objective.Makespan ? present.Cost(objective) : _instance.HorizonTick;
        var starts = Array.ConvertAll(jobs, job => AddJob(job, before.Front.ToArray(), horizon));
        for (var machine = 0; machine <= last; machine++)
        {
            Model.AddNoOverlap(
                jobs.Index()
                    .Where(job => _instance.Time(job.Item, machine) > 0)
                    .Select(job =>
                        Model.NewFixedSizeIntervalVar(starts[job.Index][machine], _instance.Time(job.Item, machine), "")
                    )
            );
        }

        for (var second = 1; second < jobs.Length; second++)
        {
            for (var first = 0; first < second; first++)
            {
                var isInOrder = Model.NewBoolVar("");
                Model.AddHint(isInOrder, 1);
                Precede(jobs[first], starts[first], starts[second], isInOrder);
                Precede(jobs[second], starts[second], starts[first], isInOrder.Not());
                _pairs.Add((first, second, isInOrder));
            }
        }

        var cost = HasTails(_instance, objective)
            ? Makespan(jobs, starts, horizon)
            : Chained(jobs, starts, horizon, objective, before.Cost);
        Model.Add(cost <= present.Cost(objective));
        Model.Minimize(cost);
    }

    public CpModel Model { get; } = new();

    public static bool HasTails(Instance instance, Objective objective) =>
        objective == Objective.Makespan && instance.Rules == ShopRules.None;

    /// <summary>The whole order. Jobs that tie on every machine may be ordered in a circle, and then any order of them will do.</summary>
    public int[] OrderIn(CpSolver solver)
    {
        var (order, jobs) = (_order.ToArray(), _order[_window]);
        var predecessors = new int[jobs.Length];
        _pairs.ForEach(pair => predecessors[solver.BooleanValue(pair.IsInOrder) ? pair.Second : pair.First]++);
        Array.Sort(predecessors, jobs);
        jobs.CopyTo(order.AsSpan(_window));
        return order;
    }

    /// <summary>A job's start on each machine.</summary>
    private IntVar[] AddJob(int job, long[] free, long horizon)
    {
        var starts = new IntVar[free.Length];
        for (var machine = 0; machine < free.Length; machine++)
        {
            starts[machine] = Model.NewIntVar(
                Math.Max(free[machine], _instance.ReleaseTick(job)),
                horizon - _instance.Time(job, machine),
                ""
            );
            Model.AddHint(starts[machine], _present.StartTick(job, machine));
            if (machine > 0)
            {
                var arrival = starts[machine - 1] + _instance.Time(job, machine - 1);
                Model.Add(
                    _instance.Rules.HasFlag(ShopRules.NoWait) ? starts[machine] == arrival : starts[machine] >= arrival
                );
            }
        }

        return starts;
    }

    private void Precede(int job, IntVar[] starts, IntVar[] laterStarts, ILiteral? condition)
    {
        for (var machine = 0; machine < starts.Length; machine++)
        {
            var isHeld = _instance.Rules.HasFlag(ShopRules.Blocking) && machine + 1 < starts.Length;
            var constraint = Model.Add(
                laterStarts[machine] >= (isHeld ? starts[machine + 1] : starts[machine] + _instance.Time(job, machine))
            );
            if (condition is not null)
            {
                constraint.OnlyEnforceIf(condition);
            }
        }
    }

    /// <summary>The jobs after the window come to one tail for each machine.</summary>
    private IntVar Makespan(int[] jobs, IntVar[][] starts, long horizon)
    {
        var tails = new long[_instance.MachineCount + 1];
        foreach (var job in Enumerable.Reverse(_order[_window.End..]))
        {
            for (var machine = _instance.MachineCount - 1; machine >= 0; machine--)
            {
                tails[machine] = Math.Max(tails[machine], tails[machine + 1]) + _instance.Time(job, machine);
            }
        }

        var makespan = Model.NewIntVar(_instance.TrivialBound, horizon, "");
        Model.AddHint(makespan, horizon);
        for (var index = 0; index < jobs.Length; index++)
        {
            for (var machine = 0; machine < _instance.MachineCount; machine++)
            {
                Model.Add(makespan >= starts[index][machine] + _instance.Time(jobs[index], machine) + tails[machine]);
            }
        }

        return makespan;
    }

    /// <summary>The jobs after the window follow it as a chain.</summary>
    private LinearExpr Chained(int[] jobs, IntVar[][] starts, long horizon, Objective objective, long costBefore)
    {
        var all = jobs.Zip(starts).ToList();
        var latest = all.ToList();
        foreach (var job in _order[_window.End..])
        {
            var own = AddJob(job, new long[_instance.MachineCount], horizon);
            latest.ForEach(earlier => Precede(earlier.First, earlier.Second, own, null));
            all.Add((job, own));
            latest = [all[^1]];
        }

        var ends = all.ConvertAll(job => (Job: job.First, End: job.Second[^1] + _instance.TimesOf(job.First)[^1]));
        return objective switch
        {
            Objective.Makespan => Largest(ends.Select(job => job.End), costBefore, horizon, horizon),
            Objective.WeightedCompletion => LinearExpr.WeightedSum(
                ends.Select(job => job.End),
                ends.Select(job => _instance.Weights[job.Job])
            ) + costBefore,
            _ => LinearExpr.Sum(
                ends.Where(job => _instance.DueTick(job.Job) is not null)
                    .Select(job =>
                        _instance.Weights[job.Job]
                        * Largest(
                            [job.End - _instance.DueTick(job.Job)!.Value],
                            0,
                            Math.Max(0, horizon - _instance.DueTick(job.Job)!.Value),
                            _present.TardinessTicks(job.Job)
                        )
                    )
            ) + costBefore,
        };
    }

    private IntVar Largest(IEnumerable<LinearExpr> values, long least, long most, long hint)
    {
        var largest = Model.NewIntVar(least, most, "");
        Model.AddHint(largest, hint);
        values.ToList().ForEach(value => Model.Add(largest >= value));
        return largest;
    }
}
