namespace FlowShop.Plugins.Approximation;

/// <summary>Why the LP's solution stopped where it did.</summary>
internal enum LpEnding
{
    Converged,
    OutOfTime,
    OutOfRounds,
    TooLarge,

    /// <summary>The backend gave no optimum, or one whose duals fall short of it.</summary>
    Stalled,

    /// <summary>The backend failed, and the host has reported that.</summary>
    BackendFailed,
}

/// <summary>Solves the LP (4)–(9) by adding the constraints (7) that matter, starting from those near the dual method's answer.</summary>
/// <remarks>At every moment it holds a proven bound and a feasible point. The LP has converged when the two meet, whatever the backend says.</remarks>
internal sealed class CuttingPlanes
{
    /// <summary>The relative gap at which the bound is taken as the optimum; a little above a simplex code's own tolerance.</summary>
    public const double Tolerance = 1e-6;

    /// <summary>The host, the wrapper and the simplex code each hold the rows: about 200 bytes an entry in all.</summary>
    private const long MostEntries = 3_000_000;

    // At most one cut for each job binds at the optimum. Fewer than these take more rounds, and more make each round slower.
    private const int FirstCutsPerJob = 5;
    private const int LaterCutsPerJob = 3;

    /// <summary>How much of the running mean of the points is kept in each round.</summary>
    private const double Inertia = 0.85;

    /// <summary>Rows ask for this much more, so that a point within the backend's tolerance is truly feasible. It adds as little to the objective.</summary>
    private const double Margin = 1e-8;

    private readonly Relaxation _relaxation;
    private readonly List<Cut> _rows = [];
    private readonly HashSet<ulong> _keys = [];
    private readonly double _costUnit;
    private long _entries;

    public CuttingPlanes(Relaxation relaxation, DualBound bound, double[] feasible)
    {
        _relaxation = relaxation;
        Bound = bound;
        Completions = feasible;
        _costUnit = Math.Max(1, relaxation.CostOf(feasible) / Math.Max(1, relaxation.Count));
    }

    /// <summary>The best proven bound on the LP's optimum.</summary>
    public DualBound Bound { get; private set; }

    /// <summary>The best feasible point.</summary>
    public double[] Completions { get; private set; }

    public int Rounds { get; private set; }

    public int Rows => _rows.Count;

    public bool IsConverged => _relaxation.CostOf(Completions) <= Bound.Value * (1 + Tolerance);

    /// <param name="create">Begins a program on the backend.</param>
    /// <param name="remaining">The time left; null for no limit.</param>
    /// <param name="mostRounds">The most solves; null for no limit.</param>
    public LpEnding Solve(Func<LpVariable[], LinearProgram> create, Func<TimeSpan?> remaining, long? mostRounds)
    {
        // The first cuts hold half of the jobs on average.
        if (
            Math.Min(FirstCutsPerJob, _relaxation.Machines) * (long)_relaxation.Count * _relaxation.Count / 2
            > MostEntries
        )
        {
            return LpEnding.TooLarge;
        }

        // Variables are in units of the first point, and rows in units of their right-hand sides, so that every number is near 1.
        var units = Completions;
        using var program = create([
            .. units.Select(
                (unit, job) =>
                    new LpVariable(_relaxation.Weights[job] * unit / _costUnit, _relaxation.Lengths[job] / unit)
            ),
        ]);
        var cuts = Strongest(Separation.Prefixes(_relaxation, units), FirstCutsPerJob);
        var mean = units;
        while (true)
        {
            foreach (var cut in cuts)
            {
                if (remaining() <= TimeSpan.Zero || (_entries += cut.Jobs.Length) > MostEntries)
                {
                    return _entries > MostEntries ? LpEnding.TooLarge : LpEnding.OutOfTime;
                }

                program.AddRow(ToRow(cut, units));
                _rows.Add(cut);
                _keys.Add(cut.Key);
            }

            var result = program.Solve(remaining());
            if (result.Status != LpStatus.Optimal)
            {
                return result.Status == LpStatus.Stopped ? LpEnding.OutOfTime : LpEnding.Stalled;
            }

            Rounds++;
            double[] point =
            [
                .. result.Values.Select((value, job) => Math.Max(value * units[job], _relaxation.Lengths[job])),
            ];
            Bound = DualBound.Max(Bound, DualBound.Prove(_relaxation, SharesOf(result.Duals.AsSpan())));
            var prefixes = Separation.Prefixes(_relaxation, point).ToList();
            KeepIfBetter(point, prefixes);

            // The program's own points leap from corner to corner, and their orders give cuts that are soon of no use. The order
            // of their running mean gives lasting ones. Its own order is the exact test, so that is used when the mean finds little.
            mean = [.. mean.Select((completion, job) => (Inertia * completion) + ((1 - Inertia) * point[job]))];
            var (exact, lasting) = (Violated(prefixes), Violated(Separation.Prefixes(_relaxation, point, mean)));
            cuts = lasting.Count > exact.Count / 4 ? lasting : exact;
            if (IsConverged || cuts.Count == 0 || Rounds >= mostRounds)
            {
                return IsConverged ? LpEnding.Converged
                    : cuts.Count == 0 ? LpEnding.Stalled
                    : LpEnding.OutOfRounds;
            }
        }
    }

    private List<Cut> Violated(IEnumerable<Cut> cuts) =>
        Strongest(cuts.Where(cut => cut.Violation > 0), LaterCutsPerJob);

    /// <summary>The new cuts that are most violated or least slack, a few for each job.</summary>
    private List<Cut> Strongest(IEnumerable<Cut> cuts, int perJob) =>
        [
            .. cuts.Where(cut => !_keys.Contains(cut.Key))
                .OrderByDescending(cut => cut.RelativeViolation)
                .Take(perJob * _relaxation.Count),
        ];

    private LpRow ToRow(Cut cut, double[] units)
    {
        var jobs = cut.Jobs.Span;
        var coefficients = new double[jobs.Length];
        for (var term = 0; term < jobs.Length; term++)
        {
            coefficients[term] = _relaxation.Times[cut.Machine][jobs[term]] * units[jobs[term]] / cut.Least;
        }

        return new LpRow(jobs, coefficients, lower: 1 + Margin);
    }

    /// <summary>A row's dual gives each of its jobs weight on its machine, in proportion to the job's time there.</summary>
    private double[][] SharesOf(ReadOnlySpan<double> duals)
    {
        var shares = _relaxation.NewTable();
        for (var row = 0; row < duals.Length; row++)
        {
            var (machine, price) = (_rows[row].Machine, duals[row] * _costUnit / _rows[row].Least);
            foreach (var job in price > 0 ? _rows[row].Jobs.Span : [])
            {
                shares[machine][job] += price * _relaxation.Times[machine][job] / _relaxation.Weights[job];
            }
        }

        return shares;
    }

    private void KeepIfBetter(double[] point, List<Cut> prefixes)
    {
        var feasible = Separation.Repair(_relaxation, point, prefixes);
        Completions = _relaxation.CostOf(feasible) < _relaxation.CostOf(Completions) ? feasible : Completions;
    }
}
