namespace FlowShop.Plugins.Approximation;

/// <summary>Climbs towards the LP's optimum from below, by moving each job's weight to the machines that finish it latest.</summary>
/// <remarks>This is exponentiated gradient ascent on the split of <see cref="DualBound"/>. A step takes O(m · n log n) and needs no LP backend.</remarks>
internal sealed class DualMethod
{
    /// <summary>Enough to come within about 0.1% of the optimum on the benchmark shops.</summary>
    public const int UsualSteps = 2000;

    /// <summary>The step is this over the root of its number, times a machine's relative lateness.</summary>
    private const double Rate = 1;

    /// <summary>A share stays above this, so that it can come back within a few steps.</summary>
    private const double LeastShare = 1e-6;

    private readonly Relaxation _relaxation;
    private readonly double[][] _shares;
    private readonly double[][] _bestShares;
    private readonly double[][] _ends;
    private readonly double[][] _meanEnds;
    private readonly int[][] _orders;
    private readonly double[] _keys;
    private readonly double[] _mixedEnds;
    private readonly double[] _totals;
    private double _best;
    private int _steps;

    public DualMethod(Relaxation relaxation)
    {
        _relaxation = relaxation;
        (_shares, _bestShares, _ends, _meanEnds) = (
            relaxation.NewTable(),
            relaxation.NewTable(),
            relaxation.NewTable(),
            relaxation.NewTable()
        );
        (_keys, _mixedEnds, _totals) = (
            new double[relaxation.Count],
            new double[relaxation.Count],
            new double[relaxation.Count]
        );
        _orders = [.. _shares.Select(_ => Enumerable.Range(0, relaxation.Count).ToArray())];
        Array.ForEach(_shares, shares => Array.Fill(shares, 1.0 / relaxation.Machines));
    }

    /// <summary>Takes one step, and more up to the given number while there is time. Returns the best bound reached.</summary>
    public DualBound Run(int steps, Func<bool> isTimeUp)
    {
        do
        {
            _steps++;
            var value = SolveMachines();
            if (value > _best)
            {
                _best = value;
                for (var machine = 0; machine < _shares.Length; machine++)
                {
                    _shares[machine].CopyTo(_bestShares[machine], 0);
                }
            }

            MoveShares();
        } while (_steps < steps && !isTimeUp());
        return DualBound.Prove(_relaxation, _bestShares);
    }

    /// <summary>
    /// A feasible point of the LP, near the optimum. A mean of one machine's schedules meets that machine's constraints (7),
    /// and so does anything later; so the latest of a job's means meets them all.
    /// </summary>
    public double[] Completions() =>
        [
            .. Enumerable
                .Range(0, _relaxation.Count)
                .Select(job => Math.Max(_relaxation.Lengths[job], _meanEnds.Max(ends => ends[job]))),
        ];

    /// <summary>Smith's rule on each machine. Returns the bound of the present split, in floating point.</summary>
    private double SolveMachines()
    {
        // Later steps count more in the mean, so that it forgets the poor start.
        var (weights, fresh) = (_relaxation.Weights, 4.0 / (_steps + 3));
        Array.Clear(_mixedEnds);
        for (var machine = 0; machine < _shares.Length; machine++)
        {
            var (times, tails, order) = (_relaxation.Times[machine], _relaxation.Tails[machine], _orders[machine]);
            var (shares, ends, means) = (_shares[machine], _ends[machine], _meanEnds[machine]);
            for (var place = 0; place < order.Length; place++)
            {
                _keys[place] = times[order[place]] / (shares[order[place]] * weights[order[place]]);
            }

            _keys.AsSpan().Sort(order.AsSpan());
            long now = 0;
            foreach (var job in order)
            {
                ends[job] = (now += times[job]) + tails[job];
                means[job] += fresh * (ends[job] - means[job]);
                _mixedEnds[job] += shares[job] * ends[job];
            }
        }

        return _relaxation.CostOf(_mixedEnds);
    }

    private void MoveShares()
    {
        var rate = Rate / Math.Sqrt(_steps);
        Array.Clear(_totals);
        for (var machine = 0; machine < _shares.Length; machine++)
        {
            var (shares, ends) = (_shares[machine], _ends[machine]);
            for (var job = 0; job < shares.Length; job++)
            {
                // Lateness relative to both ends lies within ±1 however the times differ in size.
                var lateness = (ends[job] - _mixedEnds[job]) / Math.Max(ends[job], _mixedEnds[job]);
                _totals[job] += shares[job] = Math.Max(LeastShare, shares[job] * Math.Exp(rate * lateness));
            }
        }

        foreach (var shares in _shares)
        {
            for (var job = 0; job < shares.Length; job++)
            {
                shares[job] /= _totals[job];
            }
        }
    }
}
