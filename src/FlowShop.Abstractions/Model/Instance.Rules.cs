namespace FlowShop;

// The shop's rules, and the shops that differ from it only in those.
public sealed partial class Instance
{
    private readonly long[] _zeros;
    private RuleTables _rules = new();

    /// <summary>The weighted tardiness that the jobs already have at the start.</summary>
    private long _overdue;

    /// <summary>The rules in force. A plugin is given a shop only if it declares them all.</summary>
    public ShopRules Rules { get; private set; }

    /// <summary>Whether any job has a due date.</summary>
    public bool HasDueDates { get; private set; }

    /// <summary>No job of any schedule ends after this tick.</summary>
    public long HorizonTick { get; private set; }

    /// <summary>What the times mean on the calendar; null if they are only numbers.</summary>
    public Clock? Clock { get; private set; }

    /// <summary>The groups of jobs that share their setups; empty if there are none. Setups by job have a family for each.</summary>
    public IReadOnlyList<string> FamilyNames => Array.AsReadOnly(_rules.Families?.Names ?? []);

    /// <summary>The tick at which each machine is first free: 0, unless there are frozen jobs.</summary>
    public ReadOnlySpan<long> ReadyTicks => _rules.Past?.Free ?? _zeros;

    /// <summary>The tick before which a job does not start.</summary>
    public long ReleaseTick(int job) => _rules.Releases?[job] ?? 0;

    /// <summary>The tick by which a job should end; negative if it is overdue from the start, and null if it has no due date.</summary>
    public long? DueTick(int job) => _rules.DueDates?[job];

    /// <summary>A job's index in <see cref="FamilyNames"/>; 0 if there are no families.</summary>
    public int FamilyOf(int job) => _rules.Families?.OfJob[job] ?? 0;

    /// <summary>Whether a job comes to a machine at all.</summary>
    public bool Visits(int job, int machine) => (Rules & ShopRules.SkipZeros) == 0 || Time(job, machine) > 0;

    /// <summary>The ticks that each machine needs before a job, if its last job was the other one.</summary>
    /// <param name="before">The job before, or −1 for none of this shop.</param>
    /// <param name="job">The job.</param>
    public ReadOnlySpan<long> SetupTicksBetween(int before, int job) =>
        (before < 0 ? _rules.Past?.Setups : _rules.Setups) is { } table && _rules.Families is var (names, ofJob)
            ? table.AsSpan(((before < 0 ? 0 : ofJob[before] * names.Length) + ofJob[job]) * MachineCount, MachineCount)
            : _zeros;

    /// <summary>The same shop, and also with blocking, no waiting or skipped zeros.</summary>
    /// <exception cref="ArgumentException">A rule needs numbers that the shop lacks. Give those to an <see cref="InstanceBuilder"/>.</exception>
    public Instance WithRules(ShopRules rules) =>
        (rules & ~Rules & ~RuleTables.AllSwitches) != 0
            ? throw new ArgumentException("Only blocking, no-wait and skip-zeros can be switched on.", nameof(rules))
        : (rules & ~Rules) == 0 ? this
        : Changed(_rules with { Switches = _rules.Switches | (rules & RuleTables.AllSwitches) });

    /// <summary>The same shop without some rules. Without <see cref="ShopRules.All"/> it is the plain shop, which every solver takes.</summary>
    public Instance WithoutRules(ShopRules rules) => (Rules & rules) == 0 ? this : Changed(_rules.Without(rules));

    /// <summary>The same shop on a calendar, or on none. Its releases and due dates keep their numbers.</summary>
    /// <exception cref="InputException">A time would lie outside the years 1 to 9999.</exception>
    public Instance WithClock(Clock? clock)
    {
        if (
            clock is not null
            && !(_rules.DueDates ?? []).OfType<long>().Append(HorizonTick).All(tick => clock.Reaches(ToTime(tick)))
        )
        {
            throw new InputException(
                InputDiagnostics.PastLimit,
                "On the calendar, the shop's times would leave the years 1 to 9999. Check the start and the unit of time."
            );
        }

        var copy = (Instance)MemberwiseClone();
        copy.Clock = clock;
        return copy;
    }

    /// <summary>The shop of the other jobs, in their listed order, once these have gone first. Its costs include theirs.</summary>
    /// <exception cref="ArgumentException">No job is left, or one is out of range or repeated.</exception>
    public Instance AfterFreezing(IReadOnlyList<int> frozen)
    {
        ArgumentNullException.ThrowIfNull(frozen);
        List<int> rest = [.. Enumerable.Range(0, JobCount).Except(frozen)];
        if (rest.Count == 0 || rest.Count + frozen.Count != JobCount)
        {
            throw new ArgumentException(
                "The frozen jobs must be different jobs of the instance, and not all of them.",
                nameof(frozen)
            );
        }

        var (evaluator, costs) = (new Evaluator(this), Array.ConvertAll(Enum.GetValues<Objective>(), FrozenCost));
        foreach (var job in frozen)
        {
            var end = evaluator.Append(job);
            Array.ForEach(Enum.GetValues<Objective>(), objective =>
                costs[(int)objective] = CappedCostWith(objective, costs[(int)objective], job, end)
            );
        }

        var setups = _rules.Setups is null ? null : new long[FamilyNames.Count * MachineCount];
        for (var index = 0; setups is not null && index < rest.Count * MachineCount; index++)
        {
            var (job, machine) = (rest[index / MachineCount], index % MachineCount);
            setups[(FamilyOf(job) * MachineCount) + machine] = evaluator.SetupTicksFor(job, machine);
        }

        var others = Subset(rest);
        return frozen.Count == 0
            ? others
            : others.Changed(others._rules with { Past = new(evaluator.Front.ToArray(), setups, costs) });
    }

    private long CappedCostWith(Objective objective, long cost, int job, long endTick)
    {
        try
        {
            return Math.Min(ObjectiveFormula.Of(objective).CostWith(this, cost, job, endTick), CappedCost.PastLimit);
        }
        catch (OverflowException)
        {
            return CappedCost.PastLimit;
        }
    }

    private Instance Changed(RuleTables rules)
    {
        var copy = (Instance)MemberwiseClone();
        copy.Adopt(rules);
        return copy;
    }

    private void Adopt(RuleTables rules)
    {
        (_rules, Rules, HasDueDates, _overdue) = (rules, rules.Rules, false, 0);
        var (longest, start, setups) = (rules.LongestSetups(MachineCount), FrozenCost(Objective.Makespan), 0L);
        for (var job = 0; job < JobCount; job++)
        {
            (start, setups) = (
                Math.Max(start, ReleaseTick(job)),
                CappedCost.AddProduct(setups, 1, rules.Setups is null ? 0 : longest[FamilyOf(job)])
            );
            (HasDueDates, _overdue) = (
                HasDueDates || DueTick(job) is not null,
                CappedCost.AddProduct(_overdue, _weights[job], Math.Max(0, -DueTick(job) ?? 0))
            );
        }

        var horizon = start + TotalTime + setups;
        HorizonTick =
            horizon <= MaxCost
                ? horizon
                : throw FixedPoint.PastLimit("The sum of the times, the setups and the last release");
    }
}
