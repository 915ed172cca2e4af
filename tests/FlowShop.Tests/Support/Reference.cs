namespace FlowShop.Tests;

/// <summary>Definitions written as plainly as possible, sharing no code with the product.</summary>
internal static class Reference
{
    /// <summary>The end of each operation, by position and machine.</summary>
    public static long[,] Ends(Instance shop, IReadOnlyList<int> order)
    {
        var ends = new long[order.Count, shop.MachineCount];
        for (var position = 0; position < order.Count; position++)
        {
            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                ends[position, machine] =
                    Math.Max(
                        position > 0 ? ends[position - 1, machine] : 0,
                        machine > 0 ? ends[position, machine - 1] : 0
                    ) + shop.Time(order[position], machine);
            }
        }

        return ends;
    }

    public static long Cost(Instance shop, IReadOnlyList<int> order, Objective objective = Objective.Makespan)
    {
        var (ends, last) = (Ends(shop, order), shop.MachineCount - 1);
        return objective == Objective.Makespan
            ? ends[order.Count - 1, last]
            : order.Select((job, position) => shop.Weights[job] * ends[position, last]).Sum();
    }

    public static long Optimum(Instance shop, Objective objective = Objective.Makespan) =>
        Orders(Enumerable.Range(0, shop.JobCount)).Min(order => Cost(shop, order, objective));

    public static IEnumerable<int[]> Orders(IEnumerable<int> items)
    {
        var all = items.ToArray();
        return all.Length == 0
            ?
            [
                [],
            ]
            : all.SelectMany(first => Orders(all.Where(item => item != first)).Select(rest => (int[])[first, .. rest]));
    }

    /// <summary>The paper's τ∘σ: the machines that a term gives the jobs, in the jobs' order.</summary>
    public static int[] Machines(Term term, IEnumerable<int> order)
    {
        var machineOf = term.Pairs.ToDictionary(pair => pair.Job, pair => pair.Machine);
        return [.. order.Where(machineOf.ContainsKey).Select(job => machineOf[job])];
    }

    public static int LongestIncreasing(int[] values)
    {
        var longest = new int[values.Length];
        for (var last = 0; last < values.Length; last++)
        {
            longest[last] =
                1
                + Enumerable
                    .Range(0, last)
                    .Where(before => values[before] < values[last])
                    .Select(before => longest[before])
                    .DefaultIfEmpty()
                    .Max();
        }

        return longest.DefaultIfEmpty().Max();
    }

    /// <summary>The length of each increasing subsequence, the empty one too.</summary>
    public static IEnumerable<int> IncreasingLengths(int[] values, int from = 0, int above = -1) =>
        Enumerable
            .Range(from, values.Length - from)
            .Where(next => values[next] > above)
            .SelectMany(next => IncreasingLengths(values, next + 1, values[next]).Select(length => length + 1))
            .Prepend(0);
}
