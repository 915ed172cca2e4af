namespace FlowShop.Plugins.Approximation;

/// <summary>One constraint (7), for a machine and the first few jobs of an order: <c>Σ time × C ≥ Least</c>.</summary>
/// <param name="Machine">The machine.</param>
/// <param name="Jobs">The set, as places in the <see cref="Relaxation"/>.</param>
/// <param name="Load"><c>Σ time</c>.</param>
/// <param name="Own"><c>½ (Σ time)² + ½ Σ time²</c>, the paper's right-hand side.</param>
/// <param name="Least">That plus <c>Σ time × tail</c>.</param>
/// <param name="Violation">By how much the point that it was found at falls short; negative for slack.</param>
/// <param name="Key">The same for the same machine and set, and otherwise all but certainly different.</param>
internal readonly record struct Cut(
    int Machine,
    ReadOnlyMemory<int> Jobs,
    long Load,
    double Own,
    double Least,
    double Violation,
    ulong Key
)
{
    public double RelativeViolation => Violation / Least;
}

/// <summary>Finds violated constraints (7). On one machine the most violated set is a prefix of the jobs in order of <c>z</c> (Queyranne).</summary>
internal static class Separation
{
    /// <summary>The constraint of every prefix on every machine, with its violation at a point. The order is that point's, or another's.</summary>
    public static IEnumerable<Cut> Prefixes(Relaxation relaxation, double[] completions, double[]? orderBy = null)
    {
        orderBy ??= completions;
        for (var machine = 0; machine < relaxation.Machines; machine++)
        {
            var (times, tails) = (relaxation.Times[machine], relaxation.Tails[machine]);
            int[] order =
            [
                .. Enumerable
                    .Range(0, relaxation.Count)
                    .Where(job => times[job] > 0)
                    .OrderBy(job => orderBy[job] - tails[job]),
            ];
            var (end, own, least, reached, key) = (0L, 0.0, 0.0, 0.0, Scramble(~machine));
            for (var place = 0; place < order.Length; place++)
            {
                // The right-hand side is what the set would give if it ran first, in any order.
                var job = order[place];
                least += (double)times[job] * ((end += times[job]) + tails[job]);
                own += (double)times[job] * end;
                reached += times[job] * completions[job];
                yield return new Cut(
                    machine,
                    order.AsMemory(0, place + 1),
                    end,
                    own,
                    least,
                    least - reached,
                    key += Scramble(job)
                );
            }
        }
    }

    /// <summary>
    /// Makes a point feasible, given its own prefixes. On each machine it delays every <c>z</c> alike or stretches every <c>z</c> alike,
    /// whichever costs less; both keep the order, and so the worst sets.
    /// </summary>
    public static double[] Repair(Relaxation relaxation, double[] point, IEnumerable<Cut> prefixes)
    {
        var feasible = point;
        foreach (var violated in prefixes.Where(cut => cut.Violation > 0).GroupBy(cut => cut.Machine))
        {
            var (delay, stretch) = (
                violated.Max(cut => cut.Violation / cut.Load),
                violated.Max(cut => cut.Violation / Math.Max(cut.Own - cut.Violation, double.Epsilon))
            );
            double[] delayed = [.. point.Select(completion => completion + delay)];
            double[] stretched =
            [
                .. point.Select(
                    (completion, job) => completion + (stretch * (completion - relaxation.Tails[violated.Key][job]))
                ),
            ];
            feasible =
            [
                .. feasible.Zip(
                    relaxation.CostOf(stretched) < relaxation.CostOf(delayed) ? stretched : delayed,
                    Math.Max
                ),
            ];
        }

        return feasible;
    }

    // MurmurHash3's finaliser. A sum of these names a set whatever its order.
    private static ulong Scramble(int value)
    {
        var bits = (ulong)value + 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 33)) * 0xFF51AFD7ED558CCD;
        bits = (bits ^ (bits >> 33)) * 0xC4CEB9FE1A85EC53;
        return bits ^ (bits >> 33);
    }
}
