namespace FlowShop.Hosting;

/// <summary>An earlier order, matched by name to today's shop. The solver gets only the jobs that are not frozen, and its orders are put back behind the others.</summary>
internal sealed class Replan
{
    private readonly IReadOnlyList<string> _earlier;
    private readonly int[] _start;
    private readonly int[] _rest;
    private readonly int _frozen;
    private readonly int _withheld;

    private Replan(Instance shop, IReadOnlyList<string> earlier, int freeze)
    {
        (Shop, _earlier) = (shop, earlier);
        var known = earlier.Select(shop.IndexOfJob).Where(job => job >= 0).ToList();
        _start =
            known.Count > 0
                ? [.. known, .. Enumerable.Range(0, shop.JobCount).Except(known)]
                : throw new InputException(
                    InputDiagnostics.InvalidSequence,
                    $"The order to start from names no job of {shop.Name}. Use the shop's own names, '{shop.JobNames[0]}' to '{shop.JobNames[^1]}'."
                );
        _frozen = earlier.Take(freeze).Count(name => shop.IndexOfJob(name) >= 0);

        // A shop needs a job, and the last has no choice of place.
        _withheld = Math.Min(_frozen, shop.JobCount - 1);
        _rest = [.. _start.Skip(_withheld).Order()];
        Open = _withheld == 0 ? shop : shop.AfterFreezing(_start[.._withheld]);
    }

    public Instance Shop { get; }

    /// <summary>What is left to order.</summary>
    public Instance Open { get; }

    /// <summary>The earlier order of the open jobs, with new ones last.</summary>
    public int[] OpenOrder => [.. _start.Skip(_withheld).Select(job => Array.BinarySearch(_rest, job))];

    /// <summary>Jobs with no names are called by their rows, so a row that was added or removed shifts those after it.</summary>
    public Diagnostic? Doubt =>
        _earlier.Count != Shop.JobCount
        && Shop.JobNames.Index().All(job => job.Item == $"{job.Index + 1}")
        && _earlier.All(name => int.TryParse(name, out var number) && number <= _earlier.Count)
            ? new(
                InputDiagnostics.Assumed,
                "The jobs are only numbered, and were matched by number. If a row was added or removed before the last, give the jobs names that stay.",
                Shop.Locate()
            )
            : null;

    /// <summary>Null if the request starts from nothing.</summary>
    public static Replan? Of(Instance shop, SolveRequest request)
    {
        if (request.StartFrom?.ToList() is not { } earlier)
        {
            return null;
        }

        return earlier.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated
            ? throw new InputException(
                InputDiagnostics.InvalidSequence,
                $"The order to start from holds job '{repeated}' twice. List each job once."
            )
            : new(shop, earlier, request.FrozenCount);
    }

    public Schedule Complete(Schedule open) =>
        _withheld == 0 ? open : new(Shop, [.. _start[.._withheld], .. open.Sequence.Select(job => _rest[job])]);

    public PlanChanges ChangesTo(Schedule schedule, Objective objective)
    {
        var before = _earlier.Index().ToDictionary(name => name.Item, name => name.Index + 1);
        var kept = schedule
            .JobNames.Index()
            .Where(job => before.ContainsKey(job.Item))
            .Select(job => new JobMove(job.Item, before[job.Item], job.Index + 1))
            .ToList();
        return new(
            new Schedule(Shop, _start).Value(objective),
            _frozen,
            [.. schedule.JobNames.Where(name => !before.ContainsKey(name))],
            [.. _earlier.Where(name => Shop.IndexOfJob(name) < 0)],
            [.. kept.Except(LongestInOrder(kept))]
        );
    }

    /// <summary>A longest increasing subsequence of the earlier positions, by patience sorting.</summary>
    private static IEnumerable<JobMove> LongestInOrder(List<JobMove> jobs)
    {
        var (tops, topIndices, links) = (new List<int>(), new int[jobs.Count], new int[jobs.Count]);
        foreach (var (index, job) in jobs.Index())
        {
            var pile = ~tops.BinarySearch(job.From);
            if (pile == tops.Count)
            {
                tops.Add(0);
            }

            (tops[pile], topIndices[pile], links[index]) = (job.From, index, pile == 0 ? -1 : topIndices[pile - 1]);
        }

        for (var index = topIndices[tops.Count - 1]; index >= 0; index = links[index])
        {
            yield return jobs[index];
        }
    }
}
