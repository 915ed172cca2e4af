using System.Runtime.CompilerServices;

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

    /// <summary>The same for a goal, where no prefix is known to dominate another.</summary>
    private const int MostJobsForGoal = 11;
    private const int MostJobsIfQuick = 8;
    private const int MostMachinesIfQuick = 50;
    private const int NodesBetweenStopChecks = 1000;

    private readonly SolverContext _context;
    private readonly Func<bool> _mustStop;
    private readonly Instance _shop;
    private readonly VisitedPrefixes _visited;

    /// <summary>The jobs of the present prefix, followed by the open jobs.</summary>
    private readonly int[] _order;

    /// <summary>For each length, the schedule of that many jobs of the present prefix.</summary>
    private readonly Evaluator[] _prefixes;

    /// <summary>For each machine, the time that the open jobs need on it.</summary>
    private readonly long[] _openLoads;

    /// <summary>For each machine, the least time that an open job needs after it.</summary>
    private readonly long[] _leastTails;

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
        _bestCost = context.Best?.Cost(context.Objective) ?? long.MaxValue;

        _order = [.. Enumerable.Range(0, _shop.JobCount)];
        _prefixes = new Evaluator[_shop.JobCount + 1];
        for (var length = 0; length < _prefixes.Length; length++)
        {
            _prefixes[length] = new Evaluator(_shop, context.Objective);
        }

        _openLoads = new long[_shop.MachineCount];
        _leastTails = new long[_shop.MachineCount];
    }

    public static bool IsWorthTrying(SolverContext context) =>
        context.Instance.JobCount <= (context.Objective == Goal.OpenObjective ? MostJobsForGoal : MostJobs);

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
        if (_context.Objective == Goal.OpenObjective)
        {
            // Nothing is known of a goal but what the evaluator says. An earlier end may even cost more.
            var isComplete = length == _order.Length;
            return (isComplete ? prefix.Cost : prefix.LeastFinalCost) < _bestCost;
        }

        var mayImprove = prefix.Cost < _bestCost && LowerBound(length) < _bestCost;
        return mayImprove && _visited.TryAdd(prefix, placedJobs, _order[length - 1]);
    }

    private void Swap(int first, int second) => (_order[first], _order[second]) = (_order[second], _order[first]);

    /// <summary>A cost that no order beats if it begins with this many jobs of the present prefix.</summary>
    private long LowerBound(int length)
    {
        var prefix = _prefixes[length];
        var front = prefix.Front;
        for (var machine = 0; machine < front.Length; machine++)
        {
            _openLoads[machine] = 0;
            _leastTails[machine] = Instance.MaxCost;
        }

        // No open job can end sooner than it would if it came next.
        var bound = prefix.Cost;
        foreach (var job in _order.AsSpan(length))
        {
            var earliestEnd = CountOpenJob(job, front);
            bound = prefix.CostWith(bound, job, earliestEnd);
        }

        if (_context.Objective != Objective.Makespan)
        {
            return bound;
        }

        // Each machine must still do its open load, and the last job there must then go through the later machines.
        for (var machine = 0; machine < front.Length; machine++)
        {
            if (_openLoads[machine] > 0)
            {
                bound = Math.Max(bound, front[machine] + _openLoads[machine] + _leastTails[machine]);
            }
        }

        return bound;
    }

    /// <summary>
    /// Adds a job to the machines' open loads and least tails. Returns when it would end if it came next and needed no
    /// setup.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CountOpenJob(int job, ReadOnlySpan<long> front)
    {
        var skipsZeros = _shop.Rules.HasFlag(ShopRules.SkipZeros);
        var times = _shop.TimesOf(job);
        var end = _shop.ReleaseTick(job);
        var tail = _shop.JobLengths[job];
        for (var machine = 0; machine < times.Length; machine++)
        {
            var time = times[machine];
            if (time == 0 && skipsZeros)
            {
                continue;
            }

            end = Bits.Max(end, front[machine]) + time;
            tail -= time;
            _openLoads[machine] += time;
            _leastTails[machine] = Math.Min(_leastTails[machine], tail);
        }

        return end;
    }
}
