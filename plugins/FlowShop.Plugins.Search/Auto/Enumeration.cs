namespace FlowShop.Plugins.Search;

/// <summary>Finds the optimum of a small shop, under any rules and objective, by going through its orders.</summary>
/// <remarks>
/// The search is depth first and adds one job at a time to a prefix. It drops a prefix whose lower bound reaches the
/// best cost, and one that is dominated (see <see cref="VisitedPrefixes"/>). It uses no vectors, because on a tiny shop
/// it ends sooner than a vector kernel could be compiled.
/// </remarks>
internal sealed class Enumeration
{
    /// <summary>The most jobs for which the search is worth trying.</summary>
    public const int MostJobs = 16;

    private const int MostJobsIfQuick = 8;
    private const int MostMachinesIfQuick = 50;
    private const int NodesBetweenStopChecks = 1000;

    private readonly SolverContext _context;
    private readonly Func<bool> _mustStop;
    private readonly Instance _shop;
    private readonly VisitedPrefixes _visited;
    private readonly PrefixBound _bound;

    /// <summary>The jobs of the present prefix, followed by the open jobs.</summary>
    private readonly int[] _order;

    /// <summary>For each length, the schedule of that many jobs of the present prefix.</summary>
    private readonly Evaluator[] _prefixes;

    private long _bestCost;
    private long _nodes;

    /// <param name="context">Gives the shop and the cost to beat, and is told of each better order.</param>
    /// <param name="mustStop">Is asked after each thousand nodes. A node is a prefix that is extended.</param>
    public Enumeration(SolverContext context, Func<bool> mustStop)
    {
        _context = context;
        _mustStop = mustStop;
        _shop = context.Instance;
        _visited = new VisitedPrefixes(_shop);
        _bound = new PrefixBound(_shop, context.Objective);
        _bestCost = context.Best?.Cost(context.Objective) ?? long.MaxValue;

        _order = [.. Enumerable.Range(0, _shop.JobCount)];
        _prefixes = new Evaluator[_shop.JobCount + 1];
        for (var length = 0; length < _prefixes.Length; length++)
        {
            _prefixes[length] = new Evaluator(_shop, context.Objective);
        }
    }

    public static bool IsWorthTrying(Instance instance) => instance.JobCount <= MostJobs;

    /// <summary>Whether the search is sure to end within about five million steps.</summary>
    public static bool IsQuick(Instance instance) =>
        instance.JobCount <= MostJobsIfQuick && instance.MachineCount <= MostMachinesIfQuick;

    /// <summary>Returns the optimal cost, or null if the search had to stop.</summary>
    public long? FindOptimum() => TryExtend(length: 0, placedJobs: 0) ? _bestCost : null;

    /// <summary>Searches the orders that begin with the present prefix. Returns false if it had to stop.</summary>
    /// <param name="length">The length of the prefix.</param>
    /// <param name="placedJobs">A bit for each job in the prefix.</param>
    private bool TryExtend(int length, int placedJobs)
    {
        if (length == _order.Length)
        {
            // Only an order that beats the best one gets this far.
            _bestCost = _prefixes[length].Cost;
            _context.Report(_order);
        }

        _nodes++;
        if (_nodes % NodesBetweenStopChecks == 0 && _mustStop())
        {
            return false;
        }

        for (var next = length; next < _order.Length; next++)
        {
            Swap(length, next);
            var job = _order[length];
            var childJobs = placedJobs | (1 << job);
            var child = _prefixes[length + 1];
            child.CopyFrom(_prefixes[length]);
            child.Append(job);

            if (IsWorthExtending(length + 1, childJobs) && !TryExtend(length + 1, childJobs))
            {
                return false;
            }

            Swap(length, next);
        }

        return true;
    }

    private bool IsWorthExtending(int length, int placedJobs)
    {
        var prefix = _prefixes[length];
        var mayImprove = prefix.LeastFinalCost < _bestCost && _bound.Of(prefix, _order.AsSpan(length)) < _bestCost;

        // Under a goal no prefix is known to dominate another. An earlier end may even cost more.
        var isForGoal = _context.Objective == Goal.OpenObjective;
        return mayImprove && (isForGoal || _visited.TryAdd(prefix, placedJobs, _order[length - 1]));
    }

    private void Swap(int first, int second) => (_order[first], _order[second]) = (_order[second], _order[first]);
}
