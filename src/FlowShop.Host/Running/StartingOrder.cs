namespace FlowShop.Hosting;

/// <summary>An earlier order that a request starts from, matched by name to the jobs of today's shop.</summary>
/// <remarks>
/// Names that the shop lacks are dropped, and new jobs come last. The first jobs may be frozen. The solver then gets
/// only the others, the open jobs, as a shop of their own, and the frozen jobs are put back in front of its orders.
/// </remarks>
internal sealed class StartingOrder
{
    private readonly IReadOnlyList<string> _earlierNames;

    /// <summary>All the shop's jobs: those of the earlier order, and then the new ones.</summary>
    private readonly int[] _order;

    /// <summary>How many of the jobs that the request froze are in the shop.</summary>
    private readonly int _frozenCount;

    /// <summary>The first jobs of the order, which the solver does not get.</summary>
    private readonly int[] _withheldJobs;

    /// <summary>
    /// The jobs that the solver gets, by rising number. If this is [1, 4, 5], then job 2 of <see cref="OpenShop"/> is
    /// job 5 of the whole shop.
    /// </summary>
    private readonly int[] _openJobs;

    private StartingOrder(Instance shop, IReadOnlyList<string> earlierNames, int namesToFreeze)
    {
        Shop = shop;
        _earlierNames = earlierNames;

        var knownJobs = earlierNames.Where(IsInShop).Select(shop.IndexOfJob).ToList();
        if (knownJobs.Count == 0)
        {
            throw new InputException(
                InputDiagnostics.InvalidSequence,
                $"The order to start from names no job of {shop.Name}. "
                    + $"Use the shop's own names, '{shop.JobNames[0]}' to '{shop.JobNames[^1]}'."
            );
        }

        var newJobs = Enumerable.Range(0, shop.JobCount).Except(knownJobs);
        _order = [.. knownJobs, .. newJobs];
        _frozenCount = earlierNames.Take(namesToFreeze).Count(IsInShop);

        // A shop needs at least one job. If all are frozen, the solver gets the last, which has only one place to go.
        var withheldCount = Math.Min(_frozenCount, shop.JobCount - 1);
        _withheldJobs = _order[..withheldCount];
        _openJobs = [.. _order.Skip(withheldCount).Order()];
        OpenShop = withheldCount == 0 ? shop : shop.AfterFreezing(_withheldJobs);
    }

    /// <summary>The user's whole shop.</summary>
    public Instance Shop { get; }

    /// <summary>The jobs that every order begins with.</summary>
    public IReadOnlyList<int> FrozenJobs => _withheldJobs;

    /// <summary>The jobs that are left to order.</summary>
    public Instance OpenShop { get; }

    /// <summary>Null if the request has no order to start from.</summary>
    /// <exception cref="InputException">The order repeats a name, or names no job of the shop.</exception>
    public static StartingOrder? Of(Instance shop, SolveRequest request)
    {
        if (request.StartFrom is null)
        {
            return null;
        }

        var names = request.StartFrom.ToList();
        foreach (var (name, count) in names.CountBy(name => name))
        {
            if (count > 1)
            {
                var message = $"The order to start from holds job '{name}' twice. List each job once.";
                throw new InputException(InputDiagnostics.InvalidSequence, message);
            }
        }

        return new StartingOrder(shop, names, request.FrozenCount);
    }

    /// <summary>What is left to order of the whole shop, which may have been given a goal.</summary>
    public Instance OpenPartOf(Instance wholeShop)
    {
        if (wholeShop == Shop)
        {
            return OpenShop;
        }

        return _withheldJobs.Length == 0 ? wholeShop : wholeShop.AfterFreezing(_withheldJobs);
    }

    /// <summary>The part of the order that is not frozen, in the job numbers of <see cref="OpenShop"/>.</summary>
    public int[] OrderOfOpenJobs() =>
        [.. _order.Skip(_withheldJobs.Length).Select(job => Array.BinarySearch(_openJobs, job))];

    /// <summary>A note if the jobs may have been matched wrongly; otherwise null.</summary>
    /// <remarks>
    /// Jobs without names are called by their rows, so a row that was added or removed renames all those after it.
    /// </remarks>
    public Diagnostic? NoteIfMatchedByNumber()
    {
        var hasCountChanged = _earlierNames.Count != Shop.JobCount;
        if (!hasCountChanged || !IsShopOnlyNumbered() || !WasEarlierShopOnlyNumbered())
        {
            return null;
        }

        var message =
            "The jobs are only numbered, and were matched by number. "
            + "If a row was added or removed before the last, give the jobs names that stay.";
        return new Diagnostic(InputDiagnostics.Assumed, message, Shop.Locate());
    }

    /// <summary>Turns a schedule of <see cref="OpenShop"/> into one of the whole shop.</summary>
    public Schedule WithFrozenJobs(Schedule ofOpenJobs)
    {
        if (_withheldJobs.Length == 0)
        {
            return ofOpenJobs;
        }

        var openJobs = ofOpenJobs.Sequence.Select(job => _openJobs[job]);
        return new Schedule(Shop, [.. _withheldJobs, .. openJobs]);
    }

    /// <summary>How a schedule of the whole shop differs from the earlier order.</summary>
    public PlanChanges ChangesTo(Schedule schedule, Func<Schedule, decimal> valueOf)
    {
        // Users count positions from 1.
        var earlierPositions = _earlierNames.Index().ToDictionary(job => job.Item, job => job.Index + 1);
        var inBothOrders = new List<JobMove>();
        var added = new List<string>();
        foreach (var (index, name) in schedule.JobNames.Index())
        {
            if (earlierPositions.TryGetValue(name, out var earlierPosition))
            {
                inBothOrders.Add(new JobMove(name, earlierPosition, index + 1));
            }
            else
            {
                added.Add(name);
            }
        }

        var earlierValue = valueOf(new Schedule(Shop, _order));
        var dropped = _earlierNames.Where(name => !IsInShop(name));

        // Only the fewest moves that give the new order are reported. From A B C to B C A, only A has moved, although B
        // and C have new positions too.
        var moved = inBothOrders.Except(MostJobsStillInOrder(inBothOrders));
        return new PlanChanges(earlierValue, _frozenCount, [.. added], [.. dropped], [.. moved]);
    }

    /// <summary>A longest subsequence of the jobs whose earlier positions rise, last job first.</summary>
    /// <remarks>
    /// This is patience sorting. Each job goes on the leftmost pile whose top has a later position, or else starts a
    /// pile. The top of pile k then ends a rising subsequence of k + 1 jobs, which is found by following the links
    /// back.
    /// </remarks>
    private static IEnumerable<JobMove> MostJobsStillInOrder(List<JobMove> jobs)
    {
        const int None = -1;
        var topPositions = new List<int>();
        var topIndices = new int[jobs.Count];
        var previousIndices = new int[jobs.Count];
        foreach (var (index, job) in jobs.Index())
        {
            // No two jobs have one position, so the search fails and gives the complement of where it would go.
            var pile = ~topPositions.BinarySearch(job.From);
            if (pile == topPositions.Count)
            {
                topPositions.Add(job.From);
            }
            else
            {
                topPositions[pile] = job.From;
            }

            topIndices[pile] = index;
            previousIndices[index] = pile == 0 ? None : topIndices[pile - 1];
        }

        var lastIndex = topIndices[topPositions.Count - 1];
        for (var index = lastIndex; index != None; index = previousIndices[index])
        {
            yield return jobs[index];
        }
    }

    private bool IsInShop(string name) => Shop.IndexOfJob(name) >= 0;

    private bool IsShopOnlyNumbered() => Shop.JobNames.Index().All(job => job.Item == $"{job.Index + 1}");

    private bool WasEarlierShopOnlyNumbered() =>
        _earlierNames.All(name => int.TryParse(name, out var number) && number <= _earlierNames.Count);
}
