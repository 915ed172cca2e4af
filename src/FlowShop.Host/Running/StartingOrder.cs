namespace FlowShop.Hosting;

/// <summary>An earlier order that a request starts from, matched by name to the jobs of today's shop.</summary>
/// <remarks>
/// Names that the shop lacks are dropped, and new jobs come last. The first jobs may be frozen. The solver then gets
/// only the others, the open jobs, as a shop of their own, and the frozen jobs are put back in front of its orders.
/// Jobs that have begun are always frozen.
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
        _order = PastOrder.Of(shop, [.. knownJobs, .. newJobs]);

        var named = earlierNames.Take(namesToFreeze).Select(shop.IndexOfJob).ToHashSet();
        _frozenCount = Math.Max(Array.FindLastIndex(_order, named.Contains) + 1, PastOrder.CountFixed(shop, _order));

        // A shop needs at least one job. If all are frozen, the solver gets the last, which has only one place to go.
        var withheldCount = Math.Min(_frozenCount, shop.JobCount - 1);
        _withheldJobs = _order[..withheldCount];
        _openJobs = [.. _order.Skip(withheldCount).Order()];
        OpenShop = IsWhole ? shop : shop.AfterFreezing(_withheldJobs);
    }

    /// <summary>The user's whole shop.</summary>
    public Instance Shop { get; }

    /// <summary>The jobs that every order begins with.</summary>
    public IReadOnlyList<int> FrozenJobs => _withheldJobs;

    /// <summary>The jobs that are left to order.</summary>
    public Instance OpenShop { get; }

    /// <summary>The jobs of <see cref="OpenShop"/> that the earlier order lacked.</summary>
    public HashSet<int> NewOpenJobs => [.. OpenShop.JobNames.Except(_earlierNames).Select(OpenShop.IndexOfJob)];

    /// <summary>Whether the user gave the order. A shop with a past has one in any case.</summary>
    public bool IsGiven { get; private init; } = true;

    /// <summary>Whether the solver gets the user's shop as it is.</summary>
    private bool IsWhole => _withheldJobs.Length == 0 && Shop.NowTick is null;

    /// <summary>Null if the request has no order to start from, and the shop has no past.</summary>
    /// <exception cref="InputException">The order repeats a name, or names no job of the shop.</exception>
    public static StartingOrder? Of(Instance shop, SolveRequest request)
    {
        if (request.StartFrom is null)
        {
            return shop.NowTick is null ? null : new StartingOrder(shop, shop.JobNames, 0) { IsGiven = false };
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

        return IsWhole ? wholeShop : wholeShop.AfterFreezing(_withheldJobs);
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
        if (IsWhole)
        {
            return ofOpenJobs;
        }

        var openJobs = ofOpenJobs.Sequence.Select(job => _openJobs[job]);
        return new Schedule(Shop, [.. _withheldJobs, .. openJobs]);
    }

    /// <summary>How a schedule of the whole shop differs from the earlier order; null if none was given.</summary>
    public PlanChanges? ChangesTo(Schedule schedule, Func<Schedule, decimal> valueOf)
    {
        if (!IsGiven)
        {
            return null;
        }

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

        var moved = FewestMoves.Among(inBothOrders);
        return new PlanChanges(earlierValue, _frozenCount, [.. added], [.. dropped], [.. moved]);
    }

    private bool IsInShop(string name) => Shop.IndexOfJob(name) >= 0;

    private bool IsShopOnlyNumbered() => Shop.JobNames.Index().All(job => job.Item == $"{job.Index + 1}");

    private bool WasEarlierShopOnlyNumbered() =>
        _earlierNames.All(name => int.TryParse(name, out var number) && number <= _earlierNames.Count);
}
