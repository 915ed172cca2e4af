namespace FlowShop.Plugins.Search;

/// <summary>The bound on the makespan of Lageweg, Lenstra and Rinnooy Kan.</summary>
/// <remarks>
/// It keeps two machines, and lets those between them work on any number of jobs at once, so that they only delay a
/// job. <see cref="Johnson"/>'s rule solves that easier shop exactly. The bound is the best over the pairs tried.
/// </remarks>
[ExportBound(
    "two-machine",
    "The best order for each pair of machines, with no waiting on those between them.",
    Rules = SupportedRules.Delays
)]
internal sealed class TwoMachineBound : IBound
{
    /// <summary>A limit on pairs × jobs, so that a huge shop takes about a second even with no time limit.</summary>
    private const int MostSteps = 5_000_000;

    /// <summary>Only pairs among this many of the most promising machines are tried.</summary>
    private const int MostMachines = 200;

    public Bound Compute(BoundContext context)
    {
        var shop = context.Instance;
        var least = LeastTimes.Of(shop);
        var pairSolver = new PairSolver(shop, least);
        var mostPairs = Math.Max(1, MostSteps / shop.JobCount);

        var best = shop.TrivialBound;
        foreach (var pair in PairsByPromise(shop, least).Take(mostPairs))
        {
            if (context.Budget.IsTimeUp)
            {
                break;
            }

            best = Math.Max(best, pairSolver.LeastMakespan(pair.First, pair.Second));
        }

        return new Bound(best);
    }

    /// <summary>Pairs first the machines that give the highest bounds alone, since time may run out.</summary>
    /// <remarks>If the machines rank A, B, C, D by that bound, the pairs are AB, AC, BC, AD, BD, CD.</remarks>
    private static IEnumerable<MachinePair> PairsByPromise(Instance shop, LeastTimes least)
    {
        var machines = Enumerable.Range(0, shop.MachineCount).OrderByDescending(BoundAlone).Take(MostMachines).ToList();
        for (var rank = 1; rank < machines.Count; rank++)
        {
            var machine = machines[rank];
            foreach (var other in machines.Take(rank))
            {
                yield return new MachinePair(Math.Min(machine, other), Math.Max(machine, other));
            }
        }

        long BoundAlone(int machine) => least.Heads[machine] + shop.MachineLoads[machine] + least.Tails[machine];
    }

    /// <summary>Two machines, of which a job visits the first before the second.</summary>
    private readonly record struct MachinePair(int First, int Second);

    /// <summary>Solves the shop of one pair of machines after another, in the same arrays.</summary>
    private sealed class PairSolver(Instance shop, LeastTimes least)
    {
        private readonly long[] _keys = new long[shop.JobCount];
        private readonly int[] _order = new int[shop.JobCount];

        /// <summary>Each job's time on the machines between the two.</summary>
        private readonly long[] _delays = new long[shop.JobCount];

        public long LeastMakespan(int first, int second)
        {
            SortByJohnsonsRule(first, second);

            var firstEnd = least.Heads[first];
            var secondEnd = least.Heads[second];
            foreach (var job in _order)
            {
                firstEnd += shop.Time(job, first);
                var secondStart = Math.Max(secondEnd, firstEnd + _delays[job]);
                secondEnd = secondStart + shop.Time(job, second);
            }

            return secondEnd + least.Tails[second];
        }

        private void SortByJohnsonsRule(int first, int second)
        {
            for (var job = 0; job < _order.Length; job++)
            {
                var times = shop.TimesOf(job);
                long delay = 0;
                foreach (var time in times[(first + 1)..second])
                {
                    delay += time;
                }

                _order[job] = job;
                _delays[job] = delay;
                _keys[job] = Johnson.Key(times[first], delay, times[second]);
            }

            Array.Sort(_keys, _order);
        }
    }
}
