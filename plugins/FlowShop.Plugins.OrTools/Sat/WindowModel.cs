using Google.OrTools.Sat;

namespace FlowShop.Plugins.OrTools;

/// <summary>
/// The constraint model that reorders a window of neighbouring jobs in an order. The jobs before and after it keep
/// their positions. The window may be the whole order.
/// </summary>
/// <remarks>
/// Each job of the window has a variable for its start on each machine. One Boolean for each pair of jobs orders the
/// two on every machine. The present schedule is a complete hint, and its cost is the most that a solution may cost.
/// </remarks>
internal sealed class WindowModel
{
    private readonly Instance _instance;
    private readonly Schedule _present;
    private readonly int[] _order;
    private readonly Range _window;

    /// <summary>No job of a solution ends after this tick.</summary>
    private readonly long _horizon;

    /// <summary>The jobs of the window, in their present order.</summary>
    private readonly ModelJob[] _jobs;

    private readonly List<JobPair> _pairs = [];

    public WindowModel(Schedule present, Objective objective, Range window)
    {
        _instance = present.Instance;
        _present = present;
        _order = [.. present.Sequence];
        _window = window;
        _horizon = objective == Objective.Makespan ? present.Cost(objective) : _instance.HorizonTick;

        var beforeWindow = new Evaluator(_instance, objective);
        beforeWindow.Evaluate(_order.AsSpan(..window.Start));
        _jobs = Array.ConvertAll(_order[window], job => AddJob(job, beforeWindow.Front));
        AddNoOverlaps();
        AddPairs();

        var cost = CanUseTails(_instance, objective)
            ? AddMakespanWithTails()
            : AddCost(objective, [.. _jobs, .. AddJobsAfterWindow()], beforeWindow.Cost);
        Model.Add(cost <= present.Cost(objective));
        Model.Minimize(cost);
    }

    public CpModel Model { get; } = new();

    /// <summary>Whether one tail for each machine can stand for all the jobs after the window.</summary>
    public static bool CanUseTails(Instance instance, Objective objective) =>
        objective == Objective.Makespan && instance.Rules == ShopRules.None;

    /// <summary>The whole order, with the window as the solver has arranged it.</summary>
    public int[] ReadOrder(CpSolver solver)
    {
        var predecessorCounts = new int[_jobs.Length];
        foreach (var pair in _pairs)
        {
            var later = solver.BooleanValue(pair.KeepsOrder) ? pair.Second : pair.First;
            predecessorCounts[later]++;
        }

        // Jobs that tie on every machine may be ordered in a circle. Their counts tie too, and any order will do.
        var windowJobs = _order[_window];
        Array.Sort(predecessorCounts, windowJobs);

        var order = _order.ToArray();
        windowJobs.CopyTo(order.AsSpan(_window));
        return order;
    }

    /// <summary>Adds a job that starts on no machine before a front, and goes through the machines in turn.</summary>
    private ModelJob AddJob(int job, ReadOnlySpan<long> front)
    {
        var isNoWait = _instance.Rules.HasFlag(ShopRules.NoWait);
        var starts = new IntVar[front.Length];
        for (var machine = 0; machine < front.Length; machine++)
        {
            var earliest = Math.Max(front[machine], _instance.ReleaseTick(job));
            var latest = _horizon - _instance.Time(job, machine);
            starts[machine] = Model.NewIntVar(earliest, latest, "");
            Model.AddHint(starts[machine], _present.StartTick(job, machine));

            if (machine > 0)
            {
                var arrival = starts[machine - 1] + _instance.Time(job, machine - 1);
                Model.Add(isNoWait ? starts[machine] == arrival : starts[machine] >= arrival);
            }
        }

        return new ModelJob(job, starts);
    }

    /// <summary>These constraints follow from the pairs. They are there for CP-SAT's scheduling propagators.</summary>
    private void AddNoOverlaps()
    {
        for (var machine = 0; machine < _instance.MachineCount; machine++)
        {
            var operations = new List<IntervalVar>();
            foreach (var job in _jobs)
            {
                var time = _instance.Time(job.Number, machine);
                if (time > 0)
                {
                    operations.Add(Model.NewFixedSizeIntervalVar(job.Starts[machine], time, ""));
                }
            }

            Model.AddNoOverlap(operations);
        }
    }

    private void AddPairs()
    {
        for (var second = 1; second < _jobs.Length; second++)
        {
            for (var first = 0; first < second; first++)
            {
                var keepsOrder = Model.NewBoolVar("");
                Model.AddHint(keepsOrder, 1);
                AddPrecedence(_jobs[first], _jobs[second], onlyIf: keepsOrder);
                AddPrecedence(_jobs[second], _jobs[first], onlyIf: keepsOrder.Not());
                _pairs.Add(new JobPair(first, second, keepsOrder));
            }
        }
    }

    /// <summary>On each machine, one job must have left before another starts.</summary>
    private void AddPrecedence(ModelJob earlier, ModelJob later, ILiteral? onlyIf = null)
    {
        for (var machine = 0; machine < _instance.MachineCount; machine++)
        {
            // With blocking, a job leaves a machine only when it starts on the next.
            var canBeBlocked = _instance.Rules.HasFlag(ShopRules.Blocking) && machine + 1 < _instance.MachineCount;
            var leave = canBeBlocked ? earlier.Starts[machine + 1] : EndOn(earlier, machine);

            var constraint = Model.Add(later.Starts[machine] >= leave);
            if (onlyIf is not null)
            {
                constraint.OnlyEnforceIf(onlyIf);
            }
        }
    }

    private IntVar AddMakespanWithTails()
    {
        var tails = TailsAfterWindow();
        var makespan = Model.NewIntVar(_instance.TrivialBound, _horizon, "");
        Model.AddHint(makespan, _horizon);
        foreach (var job in _jobs)
        {
            for (var machine = 0; machine < _instance.MachineCount; machine++)
            {
                Model.Add(makespan >= EndOn(job, machine) + tails[machine]);
            }
        }

        return makespan;
    }

    /// <summary>
    /// For each machine, how long the jobs after the window take from their start there to their end.
    /// </summary>
    private long[] TailsAfterWindow()
    {
        // The extra zero stands for a machine after the last.
        var tails = new long[_instance.MachineCount + 1];
        foreach (var job in Enumerable.Reverse(_order[_window.End..]))
        {
            for (var machine = _instance.MachineCount - 1; machine >= 0; machine--)
            {
                tails[machine] = Math.Max(tails[machine], tails[machine + 1]) + _instance.Time(job, machine);
            }
        }

        return tails;
    }

    /// <summary>
    /// The first of them follows every job of the window. Each of the others follows the one before it.
    /// </summary>
    private List<ModelJob> AddJobsAfterWindow()
    {
        var added = new List<ModelJob>();
        var emptyFront = new long[_instance.MachineCount];
        var predecessors = _jobs;
        foreach (var number in _order[_window.End..])
        {
            var job = AddJob(number, emptyFront);
            foreach (var predecessor in predecessors)
            {
                AddPrecedence(predecessor, job);
            }

            added.Add(job);
            predecessors = [job];
        }

        return added;
    }

    /// <summary>
    /// The objective's formula as constraints. The definition is <see cref="Evaluator.CostWith"/>, and
    /// <c>CpSatTests</c> holds this to it for every objective.
    /// </summary>
    /// <exception cref="NotSupportedException">The objective has no model here.</exception>
    private LinearExpr AddCost(Objective objective, ModelJob[] jobs, long costBefore) =>
        objective switch
        {
            Objective.Makespan => AddMaximum(jobs.Select(End), least: costBefore, most: _horizon, hint: _horizon),
            Objective.WeightedCompletion => WeightedCompletion(jobs) + costBefore,
            Objective.WeightedTardiness => AddWeightedTardiness(jobs) + costBefore,
            _ => throw new NotSupportedException($"CP-SAT has no model of the objective {objective}."),
        };

    private LinearExpr WeightedCompletion(ModelJob[] jobs)
    {
        var weights = jobs.Select(job => _instance.Weights[job.Number]);
        return LinearExpr.WeightedSum(jobs.Select(End), weights);
    }

    private LinearExpr AddWeightedTardiness(ModelJob[] jobs)
    {
        var terms = new List<LinearExpr>();
        foreach (var job in jobs)
        {
            if (_instance.DueTick(job.Number) is not { } due)
            {
                continue;
            }

            var mostTardiness = Math.Max(0, _horizon - due);
            var presentTardiness = _present.TardinessTicks(job.Number);
            var tardiness = AddMaximum([End(job) - due], least: 0, mostTardiness, hint: presentTardiness);
            terms.Add(_instance.Weights[job.Number] * tardiness);
        }

        return LinearExpr.Sum(terms);
    }

    /// <summary>A variable that is at least each of some values. Minimising the cost makes it their maximum.</summary>
    private IntVar AddMaximum(IEnumerable<LinearExpr> values, long least, long most, long hint)
    {
        var maximum = Model.NewIntVar(least, most, "");
        Model.AddHint(maximum, hint);
        foreach (var value in values)
        {
            Model.Add(maximum >= value);
        }

        return maximum;
    }

    private LinearExpr EndOn(ModelJob job, int machine) => job.Starts[machine] + _instance.Time(job.Number, machine);

    private LinearExpr End(ModelJob job) => EndOn(job, _instance.MachineCount - 1);

    /// <summary>A job of the shop, and the variable for its start on each machine.</summary>
    private sealed record ModelJob(int Number, IntVar[] Starts);

    /// <summary>Two positions in the window, and whether the first one's job still comes before the second's.</summary>
    private sealed record JobPair(int First, int Second, BoolVar KeepsOrder);
}
