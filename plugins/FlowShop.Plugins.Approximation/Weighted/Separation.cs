namespace FlowShop.Plugins.Approximation;

/// <summary>Finds the constraints (7) that a point violates, and moves a point until it meets them.</summary>
/// <remarks>
/// The LP has a constraint (7) for every set of jobs on every machine, which are too many to try. But sort a machine's
/// jobs by <c>z</c>, their end on that machine. Queyranne showed that the most violated set is a prefix of that order.
/// </remarks>
internal static class Separation
{
    /// <summary>The constraint of every prefix on every machine, with its violation at a point.</summary>
    /// <param name="relaxation">The LP.</param>
    /// <param name="point">The point at which the violations are measured.</param>
    /// <param name="sortingPoint">
    /// Another point to sort the jobs by. The prefixes then need not include the most violated set.
    /// </param>
    public static IEnumerable<Cut> Prefixes(Relaxation relaxation, double[] point, double[]? sortingPoint = null)
    {
        for (var machine = 0; machine < relaxation.MachineCount; machine++)
        {
            var times = relaxation.Times[machine];
            var tails = relaxation.Tails[machine];
            var order = SortByEnd(times, tails, sortingPoint ?? point);

            long load = 0;
            double paperRightHandSide = 0;
            double rightHandSide = 0;
            double leftHandSide = 0;

            // A cut's hash is the sum of its machine's and its jobs' hashes, so it does not depend on the jobs' order.
            // The complement keeps machine 3, say, from having the same hash as job 3.
            var hash = Hash(~machine);
            for (var place = 0; place < order.Length; place++)
            {
                // The right-hand side is what the left-hand side would be if the set ran first, in any order.
                // The job would then leave the machine when the load so far is done.
                var job = order[place];
                double time = times[job];
                load += times[job];
                paperRightHandSide += time * load;
                rightHandSide += time * (load + tails[job]);
                leftHandSide += time * point[job];
                hash += Hash(job);

                var prefix = order.AsMemory(0, place + 1);
                var violation = rightHandSide - leftHandSide;
                yield return new Cut(machine, prefix, load, paperRightHandSide, rightHandSide, violation, hash);
            }
        }
    }

    /// <summary>Returns a feasible point in which no job ends earlier than in the given one.</summary>
    /// <param name="relaxation">The LP.</param>
    /// <param name="point">The point to repair.</param>
    /// <param name="prefixes">The <see cref="Prefixes"/> of that point, sorted by the point itself.</param>
    public static double[] Repair(Relaxation relaxation, double[] point, IEnumerable<Cut> prefixes)
    {
        var feasible = point;
        var violatedByMachine = prefixes.Where(cut => cut.IsViolated).GroupBy(cut => cut.Machine);
        foreach (var violated in violatedByMachine)
        {
            // Both repairs keep the machine's jobs in their order, so the prefixes remain the most violated sets.
            var delayed = Delay(point, violated);
            var stretched = Stretch(point, violated, relaxation.Tails[violated.Key]);
            var cheaper = relaxation.CostOf(stretched) < relaxation.CostOf(delayed) ? stretched : delayed;

            // A later end never breaks a constraint, so the latest of each job's ends suits every machine.
            feasible = [.. feasible.Zip(cheaper, Math.Max)];
        }

        return feasible;
    }

    /// <summary>The jobs that have work on a machine, sorted by their <c>z</c> there.</summary>
    private static int[] SortByEnd(long[] times, long[] tails, double[] point)
    {
        var jobsWithWork = Enumerable.Range(0, times.Length).Where(job => times[job] > 0);
        return [.. jobsWithWork.OrderBy(job => point[job] - tails[job])];
    }

    /// <summary>Meets one machine's constraints by adding the same time to every <c>z</c>.</summary>
    private static double[] Delay(double[] point, IEnumerable<Cut> violated)
    {
        var delay = violated.Max(cut => cut.Violation / cut.Load);
        return [.. point.Select(completion => completion + delay)];
    }

    /// <summary>Meets one machine's constraints by adding the same fraction of itself to every <c>z</c>.</summary>
    private static double[] Stretch(double[] point, IEnumerable<Cut> violated, long[] tails)
    {
        var fraction = violated.Max(FractionNeeded);

        var stretched = new double[point.Length];
        for (var job = 0; job < point.Length; job++)
        {
            var endOnMachine = point[job] - tails[job];
            stretched[job] = point[job] + (fraction * endOnMachine);
        }

        return stretched;
    }

    private static double FractionNeeded(Cut cut)
    {
        // This is Σ time × z. Rounding can take it down to zero or below.
        var paperLeftHandSide = cut.PaperRightHandSide - cut.Violation;
        return cut.Violation / Math.Max(paperLeftHandSide, double.Epsilon);
    }

    /// <summary>The finaliser of MurmurHash3. The constant that is added first keeps 0 from hashing to 0.</summary>
    private static ulong Hash(int value)
    {
        var bits = (ulong)value + 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 33)) * 0xFF51AFD7ED558CCD;
        bits = (bits ^ (bits >> 33)) * 0xC4CEB9FE1A85EC53;
        return bits ^ (bits >> 33);
    }
}
