namespace FlowShop.Plugins.Search;

/// <summary>The bound of Lageweg, Lenstra and Rinnooy Kan: two machines are kept, and those between them only delay a job.</summary>
[ExportBound(
    "two-machine",
    "The best order for each pair of machines, with no waiting on those between them.",
    Rules = SupportedRules.Delays
)]
internal sealed class TwoMachineBound : IBound
{
    /// <summary>Pairs × jobs, so that a huge shop takes about a second even with no time limit.</summary>
    private const int MostSteps = 5_000_000;

    /// <summary>Only pairs among this many of the most promising machines are tried.</summary>
    private const int MostMachines = 200;

    public Bound Compute(BoundContext context)
    {
        var (instance, (heads, tails)) = (context.Instance, LeastTimes.Of(context.Instance));
        var (jobs, best) = (instance.JobCount, instance.TrivialBound);
        var (keys, order, delays) = (new long[jobs], new int[jobs], new long[jobs]);

        // The most promising machines first, since time may run out.
        var machines = Enumerable
            .Range(0, instance.MachineCount)
            .OrderByDescending(machine => heads[machine] + instance.MachineLoads[machine] + tails[machine])
            .Take(MostMachines)
            .ToList();
        var pairs = machines.SelectMany(
            (machine, rank) =>
                machines.Take(rank).Select(other => (First: Math.Min(machine, other), Second: Math.Max(machine, other)))
        );
        foreach (
            var (first, second) in pairs.Take(Math.Max(1, MostSteps / jobs)).TakeWhile(_ => !context.Budget.IsTimeUp)
        )
        {
            for (var job = 0; job < jobs; job++)
            {
                var times = instance.TimesOf(job);
                long delay = 0;
                foreach (var time in times[(first + 1)..second])
                {
                    delay += time;
                }

                (keys[job], order[job], delays[job]) = (Johnson.Key(times[first], delay, times[second]), job, delay);
            }

            Array.Sort(keys, order);
            long firstEnd = heads[first],
                secondEnd = heads[second];
            foreach (var job in order)
            {
                firstEnd += instance.Time(job, first);
                secondEnd = Math.Max(secondEnd, firstEnd + delays[job]) + instance.Time(job, second);
            }

            best = Math.Max(best, secondEnd + tails[second]);
        }

        return new(best);
    }
}
