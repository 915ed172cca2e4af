namespace FlowShop.Plugins.Search;

/// <summary>
/// Goes through the orders of a small shop under any rules and objective. It drops a prefix whose bound reaches the best cost, or that is nowhere ahead of an
/// earlier one of the same jobs. On a tiny shop that ends sooner than a vector kernel could be compiled.
/// </summary>
internal sealed class Enumeration
{
    /// <summary>Up to this it is worth trying.</summary>
    public const int MostJobs = 16;

    private const int MostJobsAtOnce = 8;
    private const int MostMachinesAtOnce = 50;

    /// <summary>The most numbers kept of earlier prefixes: about 64 MB.</summary>
    private const int MostRemembered = 4_000_000;

    private readonly SolverContext _context;
    private readonly Instance _shop;
    private readonly Evaluator[] _prefixes;
    private readonly int[] _order;
    private readonly Dictionary<int, List<long>> _seen = [];
    private readonly long[] _loads;
    private readonly long[] _tails;
    private int _remembered;
    private long _best;
    private long _nodes;

    public Enumeration(SolverContext context)
    {
        (_context, _shop, _best) = (context, context.Instance, context.Best?.Cost(context.Objective) ?? long.MaxValue);
        _prefixes = [.. Enumerable.Range(0, _shop.JobCount + 1).Select(_ => new Evaluator(_shop, context.Objective))];
        (_order, _loads, _tails) = (
            [.. Enumerable.Range(0, _shop.JobCount)],
            new long[_shop.MachineCount],
            new long[_shop.MachineCount]
        );
    }

    /// <summary>Whether it is sure to end within about five million steps.</summary>
    public static bool IsQuick(Instance instance) =>
        instance.JobCount <= MostJobsAtOnce && instance.MachineCount <= MostMachinesAtOnce;

    /// <summary>Reports each improvement, and returns the optimal cost; null if it had to stop.</summary>
    /// <param name="mustStop">Is asked after each thousand nodes.</param>
    public long? Run(Func<bool> mustStop) => Extend(0, 0, mustStop) ? _best : null;

    private bool Extend(int depth, int placed, Func<bool> mustStop)
    {
        if (depth == _order.Length)
        {
            _best = _prefixes[depth].Cost;
            _context.Report(_order);
        }

        var isWhole = ++_nodes % 1000 != 0 || !mustStop();
        for (var next = depth; next < _order.Length && isWhole; next++)
        {
            (_order[depth], _order[next]) = (_order[next], _order[depth]);
            var (child, jobs) = (_prefixes[depth + 1], placed | (1 << _order[depth]));
            child.CopyFrom(_prefixes[depth]);
            child.Append(_order[depth]);
            if (child.Cost < _best && Bound(depth + 1) < _best && !IsDominated(child, jobs, _order[depth]))
            {
                isWhole = Extend(depth + 1, jobs, mustStop);
            }

            (_order[depth], _order[next]) = (_order[next], _order[depth]);
        }

        return isWhole;
    }

    /// <summary>Each open job as if it came next with no setup; and for the makespan each machine's open load.</summary>
    private long Bound(int depth)
    {
        var front = _prefixes[depth].Front;
        var (cost, objective, skips) = (
            _prefixes[depth].Cost,
            _context.Objective,
            _shop.Rules.HasFlag(ShopRules.SkipZeros)
        );
        for (var machine = 0; machine < front.Length; machine++)
        {
            (_loads[machine], _tails[machine]) = (0, Instance.MaxCost);
        }

        foreach (var job in _order.AsSpan(depth))
        {
            var times = _shop.TimesOf(job);
            long end = _shop.ReleaseTick(job),
                rest = _shop.JobLengths[job];
            for (var machine = 0; machine < times.Length; machine++)
            {
                if (times[machine] > 0 || !skips)
                {
                    (end, rest) = (Bits.Max(end, front[machine]) + times[machine], rest - times[machine]);
                    (_loads[machine], _tails[machine]) = (
                        _loads[machine] + times[machine],
                        Math.Min(_tails[machine], rest)
                    );
                }
            }

            cost =
                objective == Objective.Makespan
                    ? Math.Max(cost, end)
                    : cost
                        + (
                            _shop.Weights[job]
                            * (
                                objective == Objective.WeightedCompletion
                                    ? end
                                    : Math.Max(0, end - _shop.DueTick(job) ?? 0)
                            )
                        );
        }

        for (var machine = 0; objective == Objective.Makespan && machine < front.Length; machine++)
        {
            cost = _loads[machine] > 0 ? Math.Max(cost, front[machine] + _loads[machine] + _tails[machine]) : cost;
        }

        return cost;
    }

    /// <summary>Setups compare only after the same last job, which with skipped machines differs from machine to machine.</summary>
    private bool IsDominated(Evaluator prefix, int jobs, int last)
    {
        if (_shop.Rules.HasFlag(ShopRules.Setups | ShopRules.SkipZeros))
        {
            return false;
        }

        var front = prefix.Front;
        var key = (jobs * MostJobs) + (_shop.Rules.HasFlag(ShopRules.Setups) ? last : 0);
        var earlier = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_seen.GetValueOrDefault(key));

        // The latest first, since they tend to be the best.
        for (var start = earlier.Length - front.Length - 1; start >= 0; start -= front.Length + 1)
        {
            var machine = earlier[start + front.Length] <= prefix.Cost ? 0 : int.MaxValue;
            while (machine < front.Length && earlier[start + machine] <= front[machine])
            {
                machine++;
            }

            if (machine == front.Length)
            {
                return true;
            }
        }

        if (_remembered < MostRemembered)
        {
            _remembered += front.Length + 1;
            var kept = _seen.GetValueOrDefault(key) ?? (_seen[key] = []);
            kept.AddRange(front);
            kept.Add(prefix.Cost);
        }

        return false;
    }
}
