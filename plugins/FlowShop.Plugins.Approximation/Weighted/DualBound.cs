namespace FlowShop.Plugins.Approximation;

/// <summary>A lower bound on the LP's optimum, proven by weak duality in exact arithmetic.</summary>
/// <remarks>
/// Split each job's weight into a <em>share</em> for each machine. Each machine alone is then a one-machine problem,
/// which Smith's rule solves: run the jobs by rising time / weight. Add up weight × (end + tail) over these schedules.
/// The sum is a lower bound for <em>any</em> split. So the numbers that suggest the split may be rounded, or even
/// wrong: that can only lower the bound.
/// </remarks>
/// <param name="Scaled">The bound as a cost, times <see cref="WholeShare"/>.</param>
internal readonly record struct DualBound(Int128 Scaled)
{
    /// <summary>The binary places of a share. A cost is below 2^60, so no product here passes 2^108.</summary>
    private const int ShareBits = 48;

    /// <summary>The share that stands for all of a job's weight.</summary>
    private const long WholeShare = 1L << ShareBits;

    /// <summary>The bound as a cost with its fraction.</summary>
    public double FractionalCost => Math.ScaleB((double)Scaled, -ShareBits);

    /// <summary>The bound rounded up, which is valid because the cost of a schedule is whole.</summary>
    public long Cost => (long)((Scaled + (WholeShare - 1)) >> ShareBits);

    public static DualBound Max(DualBound first, DualBound second) => first.Scaled >= second.Scaled ? first : second;

    /// <summary>Computes the bound that a split of the weights gives.</summary>
    /// <param name="relaxation">The LP.</param>
    /// <param name="shares">
    /// The fraction of each job's weight that each machine gets, by machine and then by job. Any numbers will do.
    /// </param>
    public static DualBound Prove(Relaxation relaxation, double[][] shares)
    {
        var sharesLeft = new long[relaxation.JobCount];
        Array.Fill(sharesLeft, WholeShare);

        Int128 sum = 0;
        var weights = new Int128[relaxation.JobCount];
        int[] order = [.. Enumerable.Range(0, relaxation.JobCount)];
        for (var machine = 0; machine < relaxation.MachineCount; machine++)
        {
            for (var job = 0; job < relaxation.JobCount; job++)
            {
                var share = ToExactShare(shares[machine][job], sharesLeft[job]);
                sharesLeft[job] -= share;
                weights[job] = (Int128)relaxation.Weights[job] * share;
            }

            var times = relaxation.Times[machine];
            SortBySmithsRule(order, times, weights);
            sum += CostOnMachine(order, times, relaxation.Tails[machine], weights);
        }

        // The weight that no machine got is charged the job's length, since no job ends sooner than that.
        for (var job = 0; job < relaxation.JobCount; job++)
        {
            sum += (Int128)relaxation.Weights[job] * sharesLeft[job] * relaxation.Lengths[job];
        }

        // Giving the machines no weight at all yields the trivial bound. A poor split can yield less.
        Int128 trivialBound = relaxation.Instance.TrivialBoundFor(Objective.WeightedCompletion);
        return Max(new DualBound(sum), new DualBound(trivialBound << ShareBits));
    }

    /// <summary>Rounds a fraction down to a share, and limits it to what the job has left.</summary>
    private static long ToExactShare(double fraction, long shareLeft)
    {
        // This test is false for NaN too.
        var isPositive = fraction > 0;
        return isPositive ? (long)Math.Min(Math.ScaleB(fraction, ShareBits), shareLeft) : 0;
    }

    /// <summary>Sorts by rising time / weight, exactly.</summary>
    /// <remarks>Any other order has a cost above the machine's optimum, so the sum might be no lower bound.</remarks>
    private static void SortBySmithsRule(int[] order, long[] times, Int128[] weights)
    {
        // Sorting in floating point is quick, and nearly right.
        var ratios = new double[order.Length];
        for (var place = 0; place < order.Length; place++)
        {
            var job = order[place];
            ratios[place] = times[job] == 0 ? 0 : times[job] / (double)weights[job];
        }

        ratios.AsSpan().Sort(order.AsSpan());

        // An insertion sort in integers then mends the few pairs that rounding has left the wrong way round.
        bool HasLowerRatio(int job, int other) => weights[other] * times[job] < weights[job] * times[other];

        for (var next = 1; next < order.Length; next++)
        {
            var job = order[next];
            var place = next;
            while (place > 0 && HasLowerRatio(job, order[place - 1]))
            {
                order[place] = order[place - 1];
                place--;
            }

            order[place] = job;
        }
    }

    private static Int128 CostOnMachine(int[] order, long[] times, long[] tails, Int128[] weights)
    {
        Int128 cost = 0;
        long end = 0;
        foreach (var job in order)
        {
            end += times[job];
            cost += weights[job] * (end + tails[job]);
        }

        return cost;
    }
}
