namespace FlowShop.Plugins.Approximation;

/// <summary>Approaches the LP's optimum from below, by improving the split of a <see cref="DualBound"/>.</summary>
/// <remarks>
/// Each step solves every machine alone by Smith's rule. It then moves each job's weight towards the machines that
/// complete the job latest, because weight raises the bound most there. This is exponentiated gradient ascent. A step
/// takes O(m · n log n), and needs no LP backend.
/// </remarks>
internal sealed class DualMethod
{
    /// <summary>Enough to come within about 0.1% of the optimum on the benchmark shops.</summary>
    public const int DefaultSteps = 2000;

    /// <summary>The size of step number <c>k</c> is this divided by <c>√k</c>.</summary>
    private const double FirstStepSize = 1;

    /// <summary>A share is kept from falling below this, so that it can grow again within a few steps.</summary>
    private const double MinShare = 1e-6;

    private readonly Relaxation _relaxation;

    // By machine and then by job: the fraction of the job's weight that the machine has.
    private readonly double[][] _shares;
    private readonly double[][] _bestShares;

    // By machine and then by job: the job's end on that machine alone, plus its tail. The mean is over the steps.
    private readonly double[][] _completions;
    private readonly double[][] _meanCompletions;

    /// <summary>By job: the mean of its completions over the machines, weighted by its shares.</summary>
    private readonly double[] _weightedCompletions;

    /// <summary>By machine: the order that Smith's rule gave in the last step.</summary>
    private readonly int[][] _orders;

    // Buffers that every step reuses.
    private readonly double[] _ratios;
    private readonly double[] _shareTotals;

    private double _bestBound;
    private int _stepNumber;

    /// <summary>Starts with each job's weight split evenly over the machines.</summary>
    public DualMethod(Relaxation relaxation)
    {
        _relaxation = relaxation;
        _shares = relaxation.NewTable();
        _bestShares = relaxation.NewTable();
        _completions = relaxation.NewTable();
        _meanCompletions = relaxation.NewTable();
        _weightedCompletions = new double[relaxation.JobCount];
        _ratios = new double[relaxation.JobCount];
        _shareTotals = new double[relaxation.JobCount];

        _orders = new int[relaxation.MachineCount][];
        for (var machine = 0; machine < relaxation.MachineCount; machine++)
        {
            _orders[machine] = [.. Enumerable.Range(0, relaxation.JobCount)];
            Array.Fill(_shares[machine], 1.0 / relaxation.MachineCount);
        }
    }

    /// <summary>Takes one step, and more while it may. Returns the best bound reached.</summary>
    public DualBound Run(int maxSteps, Func<bool> isTimeUp)
    {
        do
        {
            _stepNumber++;
            var bound = SolveEachMachine();
            KeepSharesIfBest(bound);
            MoveShares();
        } while (_stepNumber < maxSteps && !isTimeUp());

        return DualBound.Prove(_relaxation, _bestShares);
    }

    /// <summary>A feasible point of the LP, near its optimum. Call it after <see cref="Run"/>.</summary>
    /// <remarks>
    /// A mean of one machine's schedules meets that machine's constraints (7), and so do any later times. So the
    /// latest of each job's means meets the constraints of all machines.
    /// </remarks>
    public double[] FeasiblePoint()
    {
        var point = new double[_relaxation.JobCount];
        for (var job = 0; job < point.Length; job++)
        {
            var latestMean = _meanCompletions.Max(means => means[job]);
            point[job] = Math.Max(_relaxation.Lengths[job], latestMean);
        }

        return point;
    }

    /// <summary>Schedules each machine alone. Returns the bound of the present split, in floating point.</summary>
    private double SolveEachMachine()
    {
        // Step k gets the weight 4/(k + 3) in the running mean: 1, then 4/5, then 4/6. A plain mean would give it 1/k.
        // Later steps thus count for more, so that the poor start is soon forgotten.
        var weightInMean = 4.0 / (_stepNumber + 3);

        Array.Clear(_weightedCompletions);
        for (var machine = 0; machine < _relaxation.MachineCount; machine++)
        {
            SortBySmithsRule(machine);
            RecordCompletions(machine, weightInMean);
        }

        return _relaxation.CostOf(_weightedCompletions);
    }

    private void SortBySmithsRule(int machine)
    {
        var times = _relaxation.Times[machine];
        var weights = _relaxation.Weights;
        var shares = _shares[machine];
        var order = _orders[machine];
        for (var place = 0; place < order.Length; place++)
        {
            var job = order[place];
            _ratios[place] = times[job] / (shares[job] * weights[job]);
        }

        _ratios.AsSpan().Sort(order.AsSpan());
    }

    private void RecordCompletions(int machine, double weightInMean)
    {
        var times = _relaxation.Times[machine];
        var tails = _relaxation.Tails[machine];
        var shares = _shares[machine];
        var completions = _completions[machine];
        var means = _meanCompletions[machine];

        long end = 0;
        foreach (var job in _orders[machine])
        {
            end += times[job];
            completions[job] = end + tails[job];
            means[job] += weightInMean * (completions[job] - means[job]);
            _weightedCompletions[job] += shares[job] * completions[job];
        }
    }

    private void KeepSharesIfBest(double bound)
    {
        if (bound > _bestBound)
        {
            _bestBound = bound;
            for (var machine = 0; machine < _shares.Length; machine++)
            {
                _shares[machine].CopyTo(_bestShares[machine], 0);
            }
        }
    }

    /// <summary>Raises a job's share where it completes later than its mean, and lowers it elsewhere.</summary>
    private void MoveShares()
    {
        var stepSize = FirstStepSize / Math.Sqrt(_stepNumber);

        Array.Clear(_shareTotals);
        for (var machine = 0; machine < _shares.Length; machine++)
        {
            var shares = _shares[machine];
            var completions = _completions[machine];
            for (var job = 0; job < shares.Length; job++)
            {
                // Dividing by the larger of the two keeps the lateness within ±1, however the times differ in size.
                var mean = _weightedCompletions[job];
                var lateness = (completions[job] - mean) / Math.Max(completions[job], mean);

                shares[job] = Math.Max(MinShare, shares[job] * Math.Exp(stepSize * lateness));
                _shareTotals[job] += shares[job];
            }
        }

        // Each job's shares must add up to 1 again.
        foreach (var shares in _shares)
        {
            for (var job = 0; job < shares.Length; job++)
            {
                shares[job] /= _shareTotals[job];
            }
        }
    }
}
