namespace FlowShop.Plugins.Approximation;

/// <summary>Solves the LP (4)–(9) in rounds, with only those of the constraints (7) that turn out to matter.</summary>
/// <remarks>
/// <para>
/// The <em>backend</em> is the plugin that solves linear programs. A <em>cut</em> is one constraint (7), and a
/// <em>row</em> is a cut that the backend has been given. The first rows are the constraints that are tightest at a
/// given feasible point. Each round solves the program on the backend, and adds constraints that the answer violates.
/// </para>
/// <para>
/// At every moment this class holds a proven bound and a feasible point, and it derives both itself. The LP has
/// converged when the two meet, whatever the backend says.
/// </para>
/// <para>
/// The backend works best with numbers near 1. So its variables are multiples of the first point's completion times,
/// its objective is a multiple of that point's cost per job, and each row is divided by its right-hand side.
/// </para>
/// </remarks>
internal sealed class CuttingPlanes
{
    /// <summary>The relative gap that counts as converged. It is a little above a simplex code's tolerance.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>
    /// The most coefficients in all rows. Each takes about 200 bytes, because the host, the backend's wrapper and the
    /// simplex code all hold the rows.
    /// </summary>
    private const long MaxCoefficients = 3_000_000;

    // At most one cut for each job binds at the optimum. Fewer cuts than these need more rounds, and more cuts make
    // each round slower.
    private const int FirstCutsPerJob = 5;
    private const int LaterCutsPerJob = 3;

    /// <summary>The weight of the earlier rounds in the running mean of the backend's points.</summary>
    private const double Inertia = 0.85;

    /// <summary>
    /// Each row asks for this fraction more than it must, so that a point within the backend's tolerance is truly
    /// feasible. The objective rises by no more than the same fraction.
    /// </summary>
    private const double RowMargin = 1e-8;

    private readonly Relaxation _relaxation;

    // What a value of 1 means in the backend's program, for each variable and for the objective.
    private readonly double[] _variableUnits;
    private readonly double _costUnit;

    private readonly List<Cut> _rows = [];
    private readonly HashSet<ulong> _rowHashes = [];
    private long _coefficientCount;
    private double[] _meanPoint;

    public CuttingPlanes(Relaxation relaxation, DualBound firstBound, double[] firstPoint)
    {
        _relaxation = relaxation;
        Bound = firstBound;
        FeasiblePoint = firstPoint;
        _meanPoint = firstPoint;

        var costPerJob = relaxation.CostOf(firstPoint) / Math.Max(1, relaxation.JobCount);
        _costUnit = Math.Max(1, costPerJob);
        _variableUnits = firstPoint;
    }

    /// <summary>The best proven bound on the LP's optimum.</summary>
    public DualBound Bound { get; private set; }

    /// <summary>The cheapest feasible point found.</summary>
    public double[] FeasiblePoint { get; private set; }

    public int RoundCount { get; private set; }

    public int RowCount => _rows.Count;

    public bool IsConverged => _relaxation.CostOf(FeasiblePoint) <= Bound.FractionalCost * (1 + Tolerance);

    /// <summary>Adds cuts until the LP converges or cannot go on. Call it once.</summary>
    /// <param name="createProgram">Begins a program on the backend.</param>
    /// <param name="timeLeft">Gives the time left, or null if there is no limit.</param>
    /// <param name="maxRounds">How often the program may be solved, or null for no limit.</param>
    public LpEnding Solve(Func<LpVariable[], LinearProgram> createProgram, Func<TimeSpan?> timeLeft, long? maxRounds)
    {
        if (ExpectedFirstCoefficients() > MaxCoefficients)
        {
            return LpEnding.TooLarge;
        }

        using var program = createProgram(Variables());
        var cuts = StrongestNewCuts(Separation.Prefixes(_relaxation, FeasiblePoint), FirstCutsPerJob);
        while (true)
        {
            if (AddRows(program, cuts, timeLeft) is { } obstacle)
            {
                return obstacle;
            }

            var result = program.Solve(timeLeft());
            if (result.Status != LpStatus.Optimal)
            {
                return result.Status == LpStatus.Stopped ? LpEnding.OutOfTime : LpEnding.Stalled;
            }

            RoundCount++;
            var point = PointOf(result);
            var prefixes = Separation.Prefixes(_relaxation, point).ToList();
            ImproveBound(result);
            ImproveFeasiblePoint(point, prefixes);
            if (IsConverged)
            {
                return LpEnding.Converged;
            }

            AddToMean(point);
            cuts = NextCuts(point, prefixes);
            if (cuts.Count == 0)
            {
                return LpEnding.Stalled;
            }

            if (RoundCount >= maxRounds)
            {
                return LpEnding.OutOfRounds;
            }
        }
    }

    private long ExpectedFirstCoefficients()
    {
        // A machine has one prefix for each job, and a prefix holds half of the jobs on average.
        long jobs = _relaxation.JobCount;
        var cutCount = Math.Min(FirstCutsPerJob, _relaxation.MachineCount) * jobs;
        return cutCount * jobs / 2;
    }

    /// <summary>The objective (4), and the bounds <c>C_j ≥ length_j</c>.</summary>
    private LpVariable[] Variables()
    {
        var variables = new LpVariable[_relaxation.JobCount];
        for (var job = 0; job < variables.Length; job++)
        {
            var unit = _variableUnits[job];
            var cost = _relaxation.Weights[job] * unit / _costUnit;
            var lowerLimit = _relaxation.Lengths[job] / unit;
            variables[job] = new LpVariable(cost, lowerLimit);
        }

        return variables;
    }

    /// <summary>Adds a row for each cut.</summary>
    /// <returns>Null if all were added. Otherwise the reason to stop.</returns>
    private LpEnding? AddRows(LinearProgram program, List<Cut> cuts, Func<TimeSpan?> timeLeft)
    {
        foreach (var cut in cuts)
        {
            if (timeLeft() <= TimeSpan.Zero)
            {
                return LpEnding.OutOfTime;
            }

            _coefficientCount += cut.Jobs.Length;
            if (_coefficientCount > MaxCoefficients)
            {
                return LpEnding.TooLarge;
            }

            program.AddRow(ToRow(cut));
            _rows.Add(cut);
            _rowHashes.Add(cut.Hash);
        }

        return null;
    }

    private LpRow ToRow(Cut cut)
    {
        var times = _relaxation.Times[cut.Machine];
        var jobs = cut.Jobs.Span;
        var coefficients = new double[jobs.Length];
        for (var index = 0; index < jobs.Length; index++)
        {
            var job = jobs[index];
            coefficients[index] = times[job] * _variableUnits[job] / cut.RightHandSide;
        }

        return new LpRow(jobs, coefficients, lower: 1 + RowMargin);
    }

    /// <summary>The backend's answer in ticks, raised to a job's length where rounding left it below.</summary>
    private double[] PointOf(LpResult result) =>
        [.. result.Values.Select((value, job) => Math.Max(value * _variableUnits[job], _relaxation.Lengths[job]))];

    /// <summary>Reads the backend's duals as a split of the weights, and proves the bound of that split.</summary>
    private void ImproveBound(LpResult result)
    {
        var shares = _relaxation.NewTable();
        for (var row = 0; row < result.Duals.Length; row++)
        {
            // A row's dual gives each of its jobs weight on its machine, in proportion to the job's time there.
            var cut = _rows[row];
            var weightPerTick = result.Duals[row] * _costUnit / cut.RightHandSide;
            if (weightPerTick > 0)
            {
                var times = _relaxation.Times[cut.Machine];
                foreach (var job in cut.Jobs.Span)
                {
                    shares[cut.Machine][job] += weightPerTick * times[job] / _relaxation.Weights[job];
                }
            }
        }

        Bound = DualBound.Max(Bound, DualBound.Prove(_relaxation, shares));
    }

    private void ImproveFeasiblePoint(double[] point, List<Cut> prefixes)
    {
        var repaired = Separation.Repair(_relaxation, point, prefixes);
        if (_relaxation.CostOf(repaired) < _relaxation.CostOf(FeasiblePoint))
        {
            FeasiblePoint = repaired;
        }
    }

    private void AddToMean(double[] point) =>
        _meanPoint = [.. _meanPoint.Select((mean, job) => (Inertia * mean) + ((1 - Inertia) * point[job]))];

    /// <summary>Chooses the next round's cuts among those that the backend's point violates.</summary>
    /// <remarks>
    /// The backend's points jump from corner to corner, so their own prefixes are soon of no use. The prefixes of
    /// their running mean stay useful for longer. But only a point's own prefixes are sure to find a violation, so
    /// they are used when the mean finds few.
    /// </remarks>
    private List<Cut> NextCuts(double[] point, List<Cut> ownPrefixes)
    {
        var meanPrefixes = Separation.Prefixes(_relaxation, point, sortingPoint: _meanPoint);
        var ownCuts = StrongestNewCuts(ownPrefixes.Where(cut => cut.IsViolated), LaterCutsPerJob);
        var meanCuts = StrongestNewCuts(meanPrefixes.Where(cut => cut.IsViolated), LaterCutsPerJob);

        var meanFindsEnough = meanCuts.Count > ownCuts.Count / 4;
        return meanFindsEnough ? meanCuts : ownCuts;
    }

    /// <summary>The cuts that are not yet rows and are most violated, or have least slack.</summary>
    private List<Cut> StrongestNewCuts(IEnumerable<Cut> cuts, int cutsPerJob)
    {
        var newCuts = cuts.Where(cut => !_rowHashes.Contains(cut.Hash));
        var strongestFirst = newCuts.OrderByDescending(cut => cut.RelativeViolation);
        return [.. strongestFirst.Take(cutsPerJob * _relaxation.JobCount)];
    }
}
