using System.Text.Json;
using CsCheck;

namespace FlowShop.Tests;

/// <summary>
/// A line with closed hours and transport, run one tick at a time. It is the reference for those rules, and shares no
/// code with the product.
/// </summary>
/// <remarks>
/// The product works out each job's times in turn, by arithmetic on open stretches. Here a clock runs, and at each tick
/// every machine does what it can. With no waiting, each start is tried instead until the job gets through.
/// </remarks>
/// <param name="Line">The jobs and the other rules.</param>
/// <param name="Closed">For each machine, its closed times.</param>
/// <param name="Unbroken">For each machine, whether its work may not pause.</param>
/// <param name="Transport">From each machine to the next.</param>
internal sealed record SteppedLine(Line Line, TickRange[][] Closed, bool[] Unbroken, long[] Transport)
{
    /// <summary>
    /// Each of the six rules of a <see cref="Line"/>, with a calendar, with transport, and with both.
    /// </summary>
    public static IEnumerable<ShopRules> EveryCombination =>
        from rules in Line.EveryCombination
        from hours in new[] { ShopRules.Calendar, ShopRules.Transport, ShopRules.Calendar | ShopRules.Transport }
        select rules | hours;

    public Instance WholeShop => field ??= BuildInstance();

    /// <summary>The shop as a solver gets it, with only the open jobs.</summary>
    public Instance Shop => field ??= Line.Frozen.Length > 0 ? WholeShop.AfterFreezing(Line.Frozen) : WholeShop;

    private int MachineCount => Closed.Length;

    /// <summary>Random lines. In half of them all machines close together and may pause.</summary>
    public static Gen<SteppedLine> Any(ShopRules rules, int mostJobs, int mostMachines, int leastJobs = 1) =>
        from seed in Gen.Int
        from jobs in Gen.Int[leastJobs, mostJobs]
        from machines in Gen.Int[1, mostMachines]
        select Draw(new Random(seed), rules, jobs + (rules.HasFlag(ShopRules.FrozenJobs) ? 2 : 0), machines);

    /// <summary>When each operation starts and ends, by job and machine. One that is skipped has no times.</summary>
    public TickRange?[,] Run(int[] order) =>
        Line.Rules.HasFlag(ShopRules.NoWait) ? RunWithNoWaiting(order) : new Floor(this, order).Run();

    /// <summary>The value of a whole order under a built-in objective.</summary>
    public long Value(int[] order, string objective)
    {
        var operations = Run(order);
        long End(int job) =>
            Line.RouteOf(job) is [.., var last] ? operations[job, last]!.Value.End : Line.Jobs[job].Release;
        long Tardiness(int job) => Line.Jobs[job].TardinessAt(End(job));

        return objective switch
        {
            "makespan" => order.Max(End),
            "weighted-completion" => order.Sum(job => Line.Jobs[job].Weight * End(job)),
            "weighted-tardiness" => order.Sum(job => Line.Jobs[job].Weight * Tardiness(job)),
            "late-jobs" => order.Where(job => Tardiness(job) > 0).Sum(job => Line.Jobs[job].Weight),
            "max-tardiness" => order.Max(Tardiness),
            _ => throw new ArgumentOutOfRangeException(nameof(objective)),
        };
    }

    public long Optimum(string objective) =>
        Reference.Orders(Enumerable.Range(0, Shop.JobCount)).Min(order => Value([.. Line.Frozen, .. order], objective));

    public override string ToString() => $"{Line} {JsonSerializer.Serialize(new { Closed, Unbroken, Transport })}";

    private static SteppedLine Draw(Random random, ShopRules rules, int jobs, int machines)
    {
        const int Families = 3;
        var zeroShare = random.Next(2) * 0.2;
        long Time() => random.NextDouble() < zeroShare ? 0 : random.Next(1, 10);
        T[] Many<T>(int count, Func<T> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];

        var lastRelease = rules.HasFlag(ShopRules.Releases) ? 6 * jobs : 0;
        var facts = Many(jobs, () =>
            new LineJob(random.Next(4), random.Next(lastRelease + 1), random.Next(-5, 20 * jobs), random.Next(Families))
        );
        var setups = Many(machines, () => Many(Families, () => Many(Families, Time)));
        var line = new Line(
            rules & ~(ShopRules.Calendar | ShopRules.Transport),
            Many(jobs, () => Many(machines, Time)),
            facts,
            setups
        );

        TickRange ClosedTime() =>
            random.Next(20 * jobs) is var start ? new(start, start + random.Next(1, 12)) : default;
        var closedCount = rules.HasFlag(ShopRules.Calendar) ? 2 * jobs : 0;
        var isShared = random.Next(2) == 0;
        var ofAll = Many(closedCount, ClosedTime);
        return new SteppedLine(
            line,
            Many(machines, () => isShared ? ofAll : Many(closedCount, ClosedTime)),
            Many(machines, () => !isShared && random.Next(3) == 0),
            Many(machines - 1, () => rules.HasFlag(ShopRules.Transport) ? Time() : 0)
        );
    }

    private bool IsOpen(int machine, long tick) => !Closed[machine].Any(time => time.Start <= tick && tick < time.End);

    private bool IsOpenFor(int machine, long start, long ticks) =>
        Enumerable.Range(0, (int)ticks).All(tick => IsOpen(machine, start + tick));

    private long Way(int from, int to) => Transport[from..to].Sum();

    private long SetupOf(int machine, int? before, int job) =>
        before is null || !Line.Rules.HasFlag(ShopRules.Setups)
            ? 0
            : Line.Setups[machine][Line.Jobs[before.Value].Family][Line.Jobs[job].Family];

    private TickRange?[,] RunWithNoWaiting(int[] order)
    {
        var operations = new TickRange?[Line.Jobs.Length, MachineCount];
        var lastJobs = new int?[MachineCount];
        foreach (var job in order)
        {
            var start = Line.Jobs[job].Release;
            while (!GetsThrough(job, start))
            {
                start++;
            }

            Line.RouteOf(job).ForEach(machine => lastJobs[machine] = job);
        }

        return operations;

        bool GetsThrough(int job, long start)
        {
            var route = Line.RouteOf(job);
            var now = start;
            foreach (var (step, machine) in route.Index())
            {
                now += step == 0 ? 0 : Way(route[step - 1], machine);
                var free = lastJobs[machine] is { } before ? operations[before, machine]!.Value.End : 0;
                var openSinceFree = Enumerable
                    .Range(0, (int)Math.Max(0, now - free))
                    .Count(tick => IsOpen(machine, free + tick));
                var time = Line.Times[job][machine];
                if (
                    now < free
                    || openSinceFree < SetupOf(machine, lastJobs[machine], job)
                    || !IsOpenFor(machine, now, time)
                )
                {
                    return false;
                }

                operations[job, machine] = new TickRange(now, now + time);
                now += time;
            }

            return true;
        }
    }

    private Instance BuildInstance()
    {
        var builder = InstanceBuilder.From(Line.WholeShop);
        for (var machine = 0; machine < MachineCount; machine++)
        {
            builder
                .SetUnbroken(machine, Unbroken[machine])
                .SetTransport(machine, Transport.ElementAtOrDefault(machine));
            Array.ForEach(Closed[machine], time => builder.AddClosedTime(machine, time.Start, time.End));
        }

        return builder.Build();
    }

    /// <summary>The machines while the clock runs.</summary>
    /// <remarks>
    /// A blocked job sets off so as to arrive just as it can start. That is known only afterwards, so the run is
    /// repeated with the moments of setting off that the last one found, until they stay as they are.
    /// </remarks>
    private sealed class Floor(SteppedLine shop, int[] order)
    {
        private readonly Line _line = shop.Line;
        private readonly long[,] _leavesNoSooner = new long[shop.Line.Jobs.Length, shop.MachineCount];

        public TickRange?[,] Run()
        {
            while (true)
            {
                var operations = RunOnce();
                if (!_line.Rules.HasFlag(ShopRules.Blocking) || !HoldMachinesLonger(operations))
                {
                    return operations;
                }
            }
        }

        private bool HoldMachinesLonger(TickRange?[,] operations)
        {
            var hasChanged = false;
            foreach (var job in order)
            {
                var route = _line.RouteOf(job);
                foreach (var (machine, next) in route.Zip(route.Skip(1)))
                {
                    var setsOff = operations[job, next]!.Value.Start - shop.Way(machine, next);
                    hasChanged |= setsOff != _leavesNoSooner[job, machine];
                    _leavesNoSooner[job, machine] = setsOff;
                }
            }

            return hasChanged;
        }

        private TickRange?[,] RunOnce()
        {
            var operations = new TickRange?[_line.Jobs.Length, shop.MachineCount];
            var machines = Enumerable
                .Range(0, shop.MachineCount)
                .Select(machine => Work(machine, operations).GetEnumerator())
                .ToList();

            // Each machine in turn lives through one tick. One that has done all its jobs drops out.
            while (machines.Count > 0)
            {
                machines.RemoveAll(machine => !machine.MoveNext());
            }

            return operations;
        }

        /// <summary>A machine's life. It yields once for each tick that passes.</summary>
        private IEnumerable<long> Work(int machine, TickRange?[,] operations)
        {
            long now = 0;
            int? before = null;
            foreach (var job in order.Where(job => _line.RouteOf(job).Contains(machine)))
            {
                for (var setupLeft = shop.SetupOf(machine, before, job); setupLeft > 0; now++)
                {
                    setupLeft -= shop.IsOpen(machine, now) ? 1 : 0;
                    yield return now;
                }

                var time = _line.Times[job][machine];
                var openNeeded = shop.Unbroken[machine] ? time : Math.Min(time, 1);
                for (; !(ArrivalOf(job, machine, operations) <= now && shop.IsOpenFor(machine, now, openNeeded)); now++)
                {
                    yield return now;
                }

                var start = now;
                for (var workLeft = time; workLeft > 0; now++)
                {
                    workLeft -= shop.IsOpen(machine, now) ? 1 : 0;
                    yield return now;
                }

                operations[job, machine] = new TickRange(start, now);
                for (; now < _leavesNoSooner[job, machine]; now++)
                {
                    yield return now;
                }

                before = job;
            }
        }

        /// <summary>Null while the job is not done on the machine before.</summary>
        private long? ArrivalOf(int job, int machine, TickRange?[,] operations) =>
            _line.RouteOf(job).FindAll(other => other < machine) is [.., var previous]
                ? operations[job, previous]?.End + shop.Way(previous, machine)
                : _line.Jobs[job].Release;
    }
}
