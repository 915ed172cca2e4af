using System.Text.Json;
using CsCheck;

namespace FlowShop.Tests;

/// <summary>
/// A production line with shop rules, as bare numbers. It is the reference that the product's schedules are held to,
/// so it shares no code with the product's evaluator.
/// </summary>
/// <remarks>
/// The evaluator places one job after another. This class instead writes each rule as inequalities between start
/// times, and finds the least starts that meet them all.
/// </remarks>
/// <param name="Rules">The rules. With frozen jobs, the last two jobs go first.</param>
/// <param name="Times">The processing times, by job and then by machine.</param>
/// <param name="Jobs">What else is known of each job.</param>
/// <param name="Setups">By machine, by the family before, and by the family after. Used only under that rule.</param>
internal sealed record Line(ShopRules Rules, long[][] Times, LineJob[] Jobs, long[][][] Setups)
{
    /// <summary>Each of the six rules is one bit.</summary>
    private const int CombinationCount = 1 << 6;

    public static IEnumerable<ShopRules> EveryCombination =>
        Enumerable.Range(0, CombinationCount).Select(bits => (ShopRules)bits);

    /// <summary>The frozen jobs, in their order. The other jobs are called open.</summary>
    public int[] Frozen => Has(ShopRules.FrozenJobs) ? [Jobs.Length - 1, Jobs.Length - 2] : [];

    /// <summary>The shop as a user gives it, with the frozen jobs in it.</summary>
    public Instance WholeShop => field ??= BuildInstance();

    /// <summary>The shop as a solver gets it, with only the open jobs.</summary>
    public Instance Shop => field ??= Has(ShopRules.FrozenJobs) ? WholeShop.AfterFreezing(Frozen) : WholeShop;

    private int MachineCount => Times[0].Length;

    /// <summary>Random lines with these rules. The numbers of jobs are those of the open jobs.</summary>
    /// <remarks>
    /// They have many zeros and ties, setups that break the triangle inequality, jobs that are overdue from the start,
    /// and numbers for each size of vector lane.
    /// </remarks>
    public static Gen<Line> Any(ShopRules rules, int mostJobs, int mostMachines, int leastJobs = 1) =>
        from openJobs in Gen.Int[leastJobs, mostJobs]
        let frozenJobs = rules.HasFlag(ShopRules.FrozenJobs) ? 2 : 0
        let jobs = openJobs + frozenJobs
        from machines in Gen.Int[1, mostMachines]
        from scale in Shops.AnyScale
        from families in Gen.OneOf(1, 3, jobs)
        let anyTime = Shops.AnyTime.Select(time => time * scale)
        from times in anyTime.Array[machines].Array[jobs]
        from jobFacts in LineJob.Any(rules, jobs, families, scale)
        from setups in anyTime.Array[families].Array[families].Array[machines]
        select new Line(rules, times, jobFacts, setups);

    /// <summary>The cost of some of the open jobs in this order, after the frozen ones.</summary>
    public long Cost(IEnumerable<int> open, Objective objective)
    {
        int[] order = [.. Frozen, .. open];
        var starts = EarliestStarts(order);
        long End(int job) => EndOf(job, starts);

        return objective switch
        {
            Objective.Makespan => order.Max(End),
            Objective.WeightedCompletion => order.Sum(job => Jobs[job].Weight * End(job)),
            Objective.WeightedTardiness => order.Sum(job => Jobs[job].Weight * Jobs[job].TardinessAt(End(job))),
            _ => throw new ArgumentOutOfRangeException(nameof(objective)),
        };
    }

    /// <summary>The value of a whole order under a built-in objective, or a sum of them with whole factors.</summary>
    public long Value(int[] order, string objective)
    {
        var starts = EarliestStarts(order);
        long End(int job) => EndOf(job, starts);
        long Tardiness(int job) => Jobs[job].TardinessAt(End(job));

        long ValueOfTerm(string term) =>
            term.Split('*') switch
            {
                [var factor, var id] => long.Parse(factor, provider: null) * ValueOfTerm(id),
                ["makespan"] => order.Max(End),
                ["weighted-completion"] => order.Sum(job => Jobs[job].Weight * End(job)),
                ["weighted-tardiness"] => order.Sum(job => Jobs[job].Weight * Tardiness(job)),
                ["late-jobs"] => order.Where(job => Tardiness(job) > 0).Sum(job => Jobs[job].Weight),
                ["max-tardiness"] => order.Max(Tardiness),
                ["total-setup"] => Enumerable.Range(0, MachineCount).Sum(machine => TotalSetupOn(machine, order)),
                _ => throw new ArgumentOutOfRangeException(nameof(objective)),
            };

        return objective.Split('+').Sum(ValueOfTerm);
    }

    /// <summary>When each job ends, by its number.</summary>
    public long[] Ends(int[] order)
    {
        var starts = EarliestStarts(order);
        return [.. Enumerable.Range(0, Jobs.Length).Select(job => EndOf(job, starts))];
    }

    /// <summary>The least cost, found by trying every order of the open jobs.</summary>
    public long Optimum(Objective objective)
    {
        var openJobs = Enumerable.Range(0, Jobs.Length - Frozen.Length);
        return Reference.Orders(openJobs).Min(order => Cost(order, objective));
    }

    /// <summary>The least starts, by job and machine, that meet every inequality.</summary>
    public long[,] EarliestStarts(int[] order)
    {
        var inequalities = InequalitiesOf(order);
        var starts = new long[Jobs.Length, MachineCount];

        // Raise each start that breaks an inequality, and go round again until none does.
        bool hasRaised;
        do
        {
            hasRaised = false;
            foreach (var (later, earlier, gap) in inequalities)
            {
                var earlierStart = earlier is { } other ? starts[other.Job, other.Machine] : 0;
                if (starts[later.Job, later.Machine] < earlierStart + gap)
                {
                    starts[later.Job, later.Machine] = earlierStart + gap;
                    hasRaised = true;
                }
            }
        } while (hasRaised);

        return starts;
    }

    /// <summary>Asserts that a schedule of the whole shop keeps each rule, as a planner would check it.</summary>
    public void Check(Schedule schedule)
    {
        for (var machine = 0; machine < MachineCount; machine++)
        {
            int? previousJob = null;
            foreach (var job in schedule.Sequence.Where(job => RouteOf(job).Contains(machine)))
            {
                CheckOperation(schedule, job, machine, previousJob);
                previousJob = job;
            }
        }
    }

    /// <summary>The machines that a job visits.</summary>
    public List<int> RouteOf(int job)
    {
        bool IsSkipped(int machine) => Has(ShopRules.SkipZeros) && Times[job][machine] == 0;

        return [.. Enumerable.Range(0, MachineCount).Where(machine => !IsSkipped(machine))];
    }

    /// <summary>All the numbers, so that a failure shows the whole line.</summary>
    public override string ToString() =>
        JsonSerializer.Serialize(
            new
            {
                Rules = $"{Rules}",
                Times,
                Jobs,
                Setups,
            }
        );

    private bool Has(ShopRules rule) => Rules.HasFlag(rule);

    /// <summary>The machine that a job visits after this one, or null if this is its last.</summary>
    private int? NextMachine(int job, int machine)
    {
        var laterMachines = RouteOf(job).FindAll(other => other > machine);
        return laterMachines.Count > 0 ? laterMachines[0] : null;
    }

    /// <summary>The setup that a job needs on a machine. The machine's first job needs none.</summary>
    private long SetupOf(int job, int machine, int? previousJob)
    {
        if (!Has(ShopRules.Setups) || previousJob is null)
        {
            return 0;
        }

        return Setups[machine][Jobs[previousJob.Value].Family][Jobs[job].Family];
    }

    private long TotalSetupOn(int machine, int[] order)
    {
        var visitors = Array.FindAll(order, job => RouteOf(job).Contains(machine));
        return visitors.Zip(visitors.Skip(1), (before, job) => SetupOf(job, machine, before)).Sum();
    }

    private long EndOf(int job, long[,] starts)
    {
        var route = RouteOf(job);
        if (route.Count == 0)
        {
            return Jobs[job].Release;
        }

        var lastMachine = route[^1];
        return starts[job, lastMachine] + Times[job][lastMachine];
    }

    private void CheckOperation(Schedule schedule, int job, int machine, int? previousJob)
    {
        var start = schedule.StartTick(job, machine);
        var end = schedule.EndTick(job, machine);
        var setup = SetupOf(job, machine, previousJob);
        Assert.That(end - start, Is.EqualTo(Times[job][machine]), "duration");
        Assert.That(schedule.SetupTicks(job, machine), Is.EqualTo(setup), "setup");
        Assert.That(start, Is.AtLeast(Jobs[job].Release), "release");

        var machineIsFree = previousJob is { } previous ? schedule.LeaveTick(previous, machine) : 0;
        Assert.That(start - setup, Is.AtLeast(machineIsFree), "no overlap, in order");

        // After its last machine, a job moves on as soon as it ends.
        var movesOn = NextMachine(job, machine) is { } next ? schedule.StartTick(job, next) : end;
        Assert.That(movesOn, Has(ShopRules.NoWait) ? Is.EqualTo(end) : Is.AtLeast(end), "one machine after another");

        var leaves = Has(ShopRules.Blocking) ? movesOn : end;
        Assert.That(schedule.LeaveTick(job, machine), Is.EqualTo(leaves), "held until the next starts");
    }

    private List<Inequality> InequalitiesOf(int[] order)
    {
        var inequalities = new List<Inequality>();
        var previousJobOn = new int?[MachineCount];
        foreach (var job in order)
        {
            inequalities.AddRange(InequalitiesWithinJob(job));
            foreach (var machine in RouteOf(job))
            {
                if (previousJobOn[machine] is { } previousJob)
                {
                    inequalities.Add(InequalityOnMachine(job, machine, previousJob));
                }

                previousJobOn[machine] = job;
            }
        }

        return inequalities;
    }

    /// <summary>A job waits for its release, and each of its operations for the end of the one before.</summary>
    private IEnumerable<Inequality> InequalitiesWithinJob(int job)
    {
        var operations = RouteOf(job).ConvertAll(machine => new Operation(job, machine));
        if (operations.Count > 0)
        {
            yield return new Inequality(Later: operations[0], Earlier: null, Gap: Jobs[job].Release);
        }

        foreach (var (first, second) in operations.Zip(operations.Skip(1)))
        {
            var time = Times[job][first.Machine];
            yield return new Inequality(Later: second, Earlier: first, Gap: time);

            // With no waiting the reverse holds too, so the second starts exactly when the first ends.
            if (Has(ShopRules.NoWait))
            {
                yield return new Inequality(Later: first, Earlier: second, Gap: -time);
            }
        }
    }

    /// <summary>An operation starts only when the previous job has left the machine and the setup is done.</summary>
    private Inequality InequalityOnMachine(int job, int machine, int previousJob)
    {
        var operation = new Operation(job, machine);
        var setup = SetupOf(job, machine, previousJob);

        // With blocking, the previous job leaves when it starts on its next machine.
        if (Has(ShopRules.Blocking) && NextMachine(previousJob, machine) is { } nextMachine)
        {
            return new Inequality(operation, Earlier: new Operation(previousJob, nextMachine), Gap: setup);
        }

        var previousTime = Times[previousJob][machine];
        return new Inequality(operation, Earlier: new Operation(previousJob, machine), Gap: previousTime + setup);
    }

    private Instance BuildInstance()
    {
        var builder = new InstanceBuilder(MachineCount) { Rules = Rules };
        foreach (var (job, facts) in Jobs.Index())
        {
            decimal[] times = [.. Times[job]];
            builder.AddJob(name: null, times, facts.Weight);
            builder.SetRelease(job, facts.Release);
            builder.SetDue(job, facts.Due);
            builder.SetFamily(job, Has(ShopRules.Setups) ? $"F{facts.Family}" : null);
        }

        if (Has(ShopRules.Setups))
        {
            AddSetups(builder);
        }

        return builder.Build();
    }

    private void AddSetups(InstanceBuilder builder)
    {
        // The builder refuses a family that no job has.
        var families = Jobs.Select(job => job.Family).Distinct().ToList();
        foreach (var before in families)
        {
            foreach (var after in families)
            {
                for (var machine = 0; machine < MachineCount; machine++)
                {
                    builder.SetSetup($"F{before}", $"F{after}", Setups[machine][before][after], machine);
                }
            }
        }
    }

    /// <summary>The later operation starts at least a gap after the earlier one starts, or after time 0.</summary>
    private readonly record struct Inequality(Operation Later, Operation? Earlier, long Gap);
}
