namespace FlowShop.Tests;

/// <summary>
/// Definitions for a shop with no rules, written as plainly as possible. They share no code with the product, so that
/// tests can hold the product to them. <see cref="Line"/> does the same for shops with rules.
/// </summary>
internal static class Reference
{
    /// <summary>The end of each operation, by the job's position in the order and then by machine.</summary>
    public static long[,] Ends(Instance shop, IReadOnlyList<int> order)
    {
        var ends = new long[order.Count, shop.MachineCount];
        for (var position = 0; position < order.Count; position++)
        {
            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                var machineIsFree = position > 0 ? ends[position - 1, machine] : 0;
                var jobArrives = machine > 0 ? ends[position, machine - 1] : 0;
                ends[position, machine] = Math.Max(machineIsFree, jobArrives) + shop.Time(order[position], machine);
            }
        }

        return ends;
    }

    /// <summary>The makespan of an order, or for any other objective its weighted completion time.</summary>
    public static long Cost(Instance shop, IReadOnlyList<int> order, Objective objective = Objective.Makespan)
    {
        var ends = Ends(shop, order);
        var lastMachine = shop.MachineCount - 1;
        if (objective == Objective.Makespan)
        {
            return ends[order.Count - 1, lastMachine];
        }

        return order.Select((job, position) => shop.Weights[job] * ends[position, lastMachine]).Sum();
    }

    /// <summary>The least cost, found by trying every order.</summary>
    public static long Optimum(Instance shop, Objective objective = Objective.Makespan) =>
        Orders(Enumerable.Range(0, shop.JobCount)).Min(order => Cost(shop, order, objective));

    /// <summary>Every permutation of some distinct items.</summary>
    public static IEnumerable<int[]> Orders(IEnumerable<int> items)
    {
        var all = items.ToArray();
        if (all.Length == 0)
        {
            yield return [];
        }

        foreach (var first in all)
        {
            var others = all.Where(item => item != first);
            foreach (var rest in Orders(others))
            {
                yield return [first, .. rest];
            }
        }
    }

    /// <summary>Every subset of the numbers from 0 to count − 1, beginning with the empty one.</summary>
    public static IEnumerable<int[]> Subsets(int count)
    {
        for (var bits = 0; bits < 1 << count; bits++)
        {
            yield return [.. Enumerable.Range(0, count).Where(number => (bits & (1 << number)) != 0)];
        }
    }

    /// <summary>The paper's τ∘σ: the machines that a term gives the jobs, in the jobs' order.</summary>
    public static int[] Machines(Term term, IEnumerable<int> order)
    {
        var machineOfJob = term.Pairs.ToDictionary(pair => pair.Job, pair => pair.Machine);
        return [.. order.Where(machineOfJob.ContainsKey).Select(job => machineOfJob[job])];
    }

    /// <summary>The bound of Lemma 2.2: the weighted sum of each term's longest increasing subsequence.</summary>
    public static long Lemma22Bound(Decomposition decomposition, IReadOnlyList<int> order) =>
        decomposition.Terms.Sum(term => term.Weight * LongestIncreasing(Machines(term, order)));

    /// <summary>The length of the longest increasing subsequence.</summary>
    public static int LongestIncreasing(int[] values)
    {
        var longestEndingAt = new int[values.Length];
        for (var last = 0; last < values.Length; last++)
        {
            longestEndingAt[last] = 1;
            for (var earlier = 0; earlier < last; earlier++)
            {
                if (values[earlier] < values[last])
                {
                    longestEndingAt[last] = Math.Max(longestEndingAt[last], longestEndingAt[earlier] + 1);
                }
            }
        }

        return longestEndingAt.DefaultIfEmpty().Max();
    }

    /// <summary>The length of each increasing subsequence, the empty one included.</summary>
    /// <param name="values">The sequence.</param>
    /// <param name="from">The first index that a subsequence may use.</param>
    /// <param name="above">A subsequence may use only values above this.</param>
    public static IEnumerable<int> IncreasingLengths(int[] values, int from = 0, int above = -1)
    {
        yield return 0;

        for (var first = from; first < values.Length; first++)
        {
            if (values[first] <= above)
            {
                continue;
            }

            foreach (var lengthOfRest in IncreasingLengths(values, from: first + 1, above: values[first]))
            {
                yield return 1 + lengthOfRest;
            }
        }
    }
}
