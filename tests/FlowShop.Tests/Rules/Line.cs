using CsCheck;

namespace FlowShop.Tests;

/// <summary>A shop as bare numbers, and its rules as inequalities between start times. It shares no code with the product's evaluator.</summary>
/// <param name="Rules">The rules. With frozen jobs, the last two go first.</param>
/// <param name="Times">By job and machine.</param>
/// <param name="Jobs">Each job's other facts.</param>
/// <param name="Setups">By machine, family before and family after.</param>
internal sealed record Line(
    ShopRules Rules,
    long[][] Times,
    (long Weight, long Release, long? Due, int Family)[] Jobs,
    long[][][] Setups
)
{
    public static IEnumerable<ShopRules> EveryCombination => Enumerable.Range(0, 64).Select(bits => (ShopRules)bits);

    public int[] Frozen => Has(ShopRules.FrozenJobs) ? [Jobs.Length - 1, Jobs.Length - 2] : [];

    /// <summary>With the frozen jobs in it.</summary>
    public Instance Whole => field ??= Build();

    /// <summary>As a solver gets it.</summary>
    public Instance Shop => field ??= Has(ShopRules.FrozenJobs) ? Whole.AfterFreezing(Frozen) : Whole;

    private int Machines => Times[0].Length;

    /// <summary>Many zeros and ties, setups that break the triangle inequality, overdue jobs, and numbers for each lane size.</summary>
    public static Gen<Line> Any(ShopRules rules, int mostJobs, int mostMachines, int leastJobs = 1) =>
        from open in Gen.Int[leastJobs, mostJobs]
        let jobs = open + (rules.HasFlag(ShopRules.FrozenJobs) ? 2 : 0)
        from machines in Gen.Int[1, mostMachines]
        from scale in Gen.OneOf(1L, 1L, 1_000L, 10_000_000_000L)
        from families in Gen.OneOf(1, 3, jobs)
        let time = Gen.Frequency((1, Gen.Const(0)), (1, Gen.Int[1, 3]), (3, Gen.Int[1, 99]))
            .Select(value => value * scale)
        from times in time.Array[machines].Array[jobs]
        from facts in Gen.Select(
            Gen.Long[0, 9],
            Gen.Long[-40, 30 * jobs],
            Gen.Long[-50, 60 * jobs],
            Gen.Int[0, families - 1]
        ).Array[jobs]
        from setups in time.Array[families].Array[families].Array[machines]
        select new Line(
            rules,
            times,
            [
                .. facts.Select(
                    (job, index) =>
                        (
                            job.Item1,
                            rules.HasFlag(ShopRules.Releases) ? Math.Max(0, job.Item2) * scale : 0,
                            index % 4 == 3 ? (long?)null : job.Item3 * scale,
                            job.Item4
                        )
                ),
            ],
            setups
        );

    /// <summary>The cost of some of the open jobs, after the frozen ones.</summary>
    public long Cost(IEnumerable<int> open, Objective objective)
    {
        int[] order = [.. Frozen, .. open];
        var starts = EarliestStarts(order);
        var ends = order.Select(job =>
            (
                Jobs[job],
                End: RouteOf(job)
                    .Select(machine => starts[job, machine] + Times[job][machine])
                    .DefaultIfEmpty(Jobs[job].Release)
                    .Last()
            )
        );
        return objective == Objective.Makespan
            ? ends.Max(job => job.End)
            : ends.Sum(job =>
                job.Item1.Weight
                * (
                    objective == Objective.WeightedCompletion
                        ? job.End
                        : Math.Max(0, job.End - (job.Item1.Due ?? job.End))
                )
            );
    }

    public long Optimum(Objective objective) =>
        Reference.Orders(Enumerable.Range(0, Jobs.Length - Frozen.Length)).Min(order => Cost(order, objective));

    /// <summary>The least starts that meet every inequality: each is raised until none is broken.</summary>
    public long[,] EarliestStarts(int[] order)
    {
        var (starts, demands) = (new long[Jobs.Length, Machines], Demands(order));
        for (var isSettled = false; !isSettled; )
        {
            isSettled = true;
            foreach (var (later, earlier, gap) in demands)
            {
                if (
                    (earlier is { } other ? starts[other.Job, other.Machine] : 0) + gap is var least
                    && starts[later.Job, later.Machine] < least
                )
                {
                    (starts[later.Job, later.Machine], isSettled) = (least, false);
                }
            }
        }

        return starts;
    }

    /// <summary>Holds the times that a schedule of the whole shop reports to each rule, as a planner would check them.</summary>
    public void Check(Schedule plan)
    {
        for (var machine = 0; machine < Machines; machine++)
        {
            int? before = null;
            foreach (var job in plan.Sequence.Where(job => RouteOf(job).Contains(machine)))
            {
                var (start, end, leave, route) = (
                    plan.StartTick(job, machine),
                    plan.EndTick(job, machine),
                    plan.LeaveTick(job, machine),
                    RouteOf(job)
                );
                var next = route
                    .Where(other => other > machine)
                    .Select(other => (long?)plan.StartTick(job, other))
                    .FirstOrDefault();
                Assert.That(
                    (end - start, plan.SetupTicks(job, machine)),
                    Is.EqualTo((Times[job][machine], Setup(machine, before, job))),
                    "duration and setup"
                );
                Assert.That(start, Is.AtLeast(Jobs[job].Release), "release");
                Assert.That(
                    start - Setup(machine, before, job),
                    Is.AtLeast(before is { } other ? plan.LeaveTick(other, machine) : 0),
                    "no overlap, in order"
                );
                Assert.That(
                    next ?? end,
                    Has(ShopRules.NoWait) ? Is.EqualTo(end) : Is.AtLeast(end),
                    "one machine after another"
                );
                Assert.That(
                    leave,
                    Is.EqualTo(Has(ShopRules.Blocking) ? next ?? end : end),
                    "held until the next starts"
                );
                before = job;
            }
        }
    }

    public List<int> RouteOf(int job) =>
        [.. Enumerable.Range(0, Machines).Where(machine => Times[job][machine] > 0 || !Has(ShopRules.SkipZeros))];

    public override string ToString() =>
        System.Text.Json.JsonSerializer.Serialize(
            new
            {
                Rules = $"{Rules}",
                Times,
                Jobs = Jobs.Select(job => $"{job}"),
                Setups,
            }
        );

    private bool Has(ShopRules rule) => Rules.HasFlag(rule);

    private long Setup(int machine, int? before, int job) =>
        Has(ShopRules.Setups) && before is { } other ? Setups[machine][Jobs[other].Family][Jobs[job].Family] : 0;

    /// <summary>One start is at least a gap after another, or after 0.</summary>
    private List<(Operation Later, Operation? Earlier, long Gap)> Demands(int[] order)
    {
        var (demands, last) = (new List<(Operation, Operation?, long)>(), new int?[Machines]);
        foreach (var job in order)
        {
            var route = RouteOf(job);
            foreach (var (step, machine) in route.Index())
            {
                Operation own = new(job, machine);
                demands.Add(
                    step == 0
                        ? (own, null, Jobs[job].Release)
                        : (own, new(job, route[step - 1]), Times[job][route[step - 1]])
                );
                if (step > 0 && Has(ShopRules.NoWait))
                {
                    demands.Add((new(job, route[step - 1]), own, -Times[job][route[step - 1]]));
                }

                if (last[machine] is { } before)
                {
                    var onward = Has(ShopRules.Blocking) ? RouteOf(before).Find(other => other > machine) : 0;
                    demands.Add(
                        onward > 0
                            ? (own, new(before, onward), Setup(machine, before, job))
                            : (own, new(before, machine), Times[before][machine] + Setup(machine, before, job))
                    );
                }

                last[machine] = job;
            }
        }

        return demands;
    }

    private Instance Build()
    {
        var builder = new InstanceBuilder(Machines) { Rules = Rules };
        foreach (var (job, facts) in Jobs.Index())
        {
            builder
                .AddJob(null, [.. Times[job].Select(time => (decimal)time)], facts.Weight)
                .SetRelease(job, facts.Release)
                .SetDue(job, facts.Due)
                .SetFamily(job, Has(ShopRules.Setups) ? $"F{facts.Family}" : null);
        }

        var families = Has(ShopRules.Setups) ? Jobs.Select(job => job.Family).Distinct().ToList() : [];
        foreach (
            var (before, after, machine) in from before in families
            from after in families
            from machine in Enumerable.Range(0, Machines)
            select (before, after, machine)
        )
        {
            builder.SetSetup($"F{before}", $"F{after}", Setups[machine][before][after], machine);
        }

        return builder.Build();
    }
}
