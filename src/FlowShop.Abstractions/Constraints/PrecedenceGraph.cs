namespace FlowShop;

/// <summary>Every pair of jobs of which one must come before the other. Immutable.</summary>
/// <remarks>A first job comes before all others, and a last job after all others. That may make a cycle.</remarks>
internal sealed class PrecedenceGraph
{
    public PrecedenceGraph(int jobCount, ConstraintTables constraints)
    {
        var pairs = PairsOf(jobCount, constraints).Distinct().ToList();
        var byLaterJob = pairs.ToLookup(pair => pair.After, pair => pair.Before);
        var byEarlierJob = pairs.ToLookup(pair => pair.Before, pair => pair.After);

        var jobs = Enumerable.Range(0, jobCount);
        Predecessors = [.. jobs.Select(job => byLaterJob[job].ToArray())];
        Successors = [.. jobs.Select(job => byEarlierJob[job].ToArray())];
    }

    public int[][] Predecessors { get; }

    public int[][] Successors { get; }

    /// <summary>The jobs, each after its predecessors. Those on a cycle or behind one are left out.</summary>
    public List<int> SortTopologically()
    {
        var waitsFor = Array.ConvertAll(Predecessors, jobs => jobs.Length);
        var sorted = Enumerable.Range(0, waitsFor.Length).Where(job => waitsFor[job] == 0).ToList();
        for (var index = 0; index < sorted.Count; index++)
        {
            foreach (var successor in Successors[sorted[index]])
            {
                waitsFor[successor]--;
                if (waitsFor[successor] == 0)
                {
                    sorted.Add(successor);
                }
            }
        }

        return sorted;
    }

    /// <summary>
    /// Jobs of which each must come after the next, and the last after the first; null if there are none.
    /// </summary>
    public List<int>? FindCycle()
    {
        var unsorted = Enumerable.Range(0, Predecessors.Length).Except(SortTopologically()).ToHashSet();
        if (unsorted.Count == 0)
        {
            return null;
        }

        // Each such job waits for another of them, so going back from one must come round to some job again.
        var path = new List<int>();
        var visited = new HashSet<int>();
        var job = unsorted.Min();
        while (visited.Add(job))
        {
            path.Add(job);
            job = Predecessors[job].First(unsorted.Contains);
        }

        return path[path.IndexOf(job)..];
    }

    private static IEnumerable<(int Before, int After)> PairsOf(int jobCount, ConstraintTables constraints)
    {
        for (var job = 0; job < jobCount; job++)
        {
            foreach (var predecessor in constraints.Predecessors?[job] ?? [])
            {
                yield return (predecessor, job);
            }

            if (constraints.First is { } first && first != job)
            {
                yield return (first, job);
            }

            if (constraints.Last is { } last && last != job)
            {
                yield return (job, last);
            }
        }
    }
}
