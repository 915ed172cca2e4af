namespace FlowShop.Plugins.Approximation;

/// <summary>A lower bound on the LP's optimum, proven by weak duality in exact arithmetic.</summary>
/// <remarks>
/// Split each job's weight over the machines. Each machine alone is then solved by Smith's rule, and the sum of share × (end + tail)
/// is a lower bound for <em>any</em> split. So the numbers that suggest the split may be rounded, or plain wrong: that can only lower the bound.
/// </remarks>
internal readonly record struct DualBound(Int128 Scaled)
{
    // Shares are whole multiples of 2^−48 of a weight. A cost is below 2^60, so no product here passes 2^108.
    private const int ShareBits = 48;

    /// <summary>The bound, in the instance's integers.</summary>
    public double Value => Math.ScaleB((double)Scaled, -ShareBits);

    /// <summary>Rounded up, since the cost of a schedule is whole.</summary>
    public long Cost => (long)((Scaled + ((1L << ShareBits) - 1)) >> ShareBits);

    /// <param name="relaxation">The LP.</param>
    /// <param name="shares">By machine and job, the fraction of the job's weight. Whatever is not handed out is charged the job's length.</param>
    public static DualBound Prove(Relaxation relaxation, double[][] shares)
    {
        var count = relaxation.Count;
        var (left, weights) = (new long[count], new Int128[count]);
        var (order, keys) = (Enumerable.Range(0, count).ToArray(), new double[count]);
        Array.Fill(left, 1L << ShareBits);
        Int128 sum = 0;
        for (var machine = 0; machine < relaxation.Machines; machine++)
        {
            var (times, tails) = (relaxation.Times[machine], relaxation.Tails[machine]);
            for (var place = 0; place < count; place++)
            {
                var job = order[place];
                var share =
                    shares[machine][job] > 0
                        ? (long)Math.Min(Math.ScaleB(shares[machine][job], ShareBits), left[job])
                        : 0;
                left[job] -= share;
                weights[job] = (Int128)relaxation.Weights[job] * share;
                keys[place] = times[job] == 0 ? 0 : times[job] / (double)weights[job];
            }

            keys.AsSpan().Sort(order.AsSpan());
            SortExactly(order, times, weights);
            long end = 0;
            foreach (var job in order)
            {
                sum += weights[job] * ((end += times[job]) + tails[job]);
            }
        }

        for (var job = 0; job < count; job++)
        {
            sum += (Int128)relaxation.Weights[job] * left[job] * relaxation.Lengths[job];
        }

        // Handing out nothing gives the trivial bound, which a poor split can fall below.
        return Max(
            new DualBound(sum),
            new DualBound((Int128)relaxation.Instance.TrivialBoundFor(Objective.WeightedCompletion) << ShareBits)
        );
    }

    public static DualBound Max(DualBound first, DualBound second) => first.Scaled >= second.Scaled ? first : second;

    /// <summary>Mends the few pairs that rounding put out of Smith's order. In any other order the sum would be too high.</summary>
    private static void SortExactly(int[] order, long[] times, Int128[] weights)
    {
        for (var next = 1; next < order.Length; next++)
        {
            var (job, place) = (order[next], next);
            for (
                ;
                place > 0 && weights[order[place - 1]] * times[job] < weights[job] * times[order[place - 1]];
                place--
            )
            {
                order[place] = order[place - 1];
            }

            order[place] = job;
        }
    }
}
