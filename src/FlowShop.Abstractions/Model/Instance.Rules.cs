using System.Runtime.CompilerServices;

namespace FlowShop;

// The shop's rules, and the shops that differ from it only in those.
public sealed partial class Instance
{
    /// <summary>A zero for each machine, returned where a shop has no setups or no frozen jobs.</summary>
    private readonly long[] _zeroPerMachine;

    private RuleTables _ruleTables = new();

    /// <summary>The rules in force. A plugin is given a shop only if it declares them all.</summary>
    public ShopRules Rules { get; private set; }

    /// <summary>Whether any job has a due date.</summary>
    public bool HasDueDates { get; private set; }

    /// <summary>No job of any schedule ends after this tick.</summary>
    public long HorizonTick { get; private set; }

    /// <summary>What the times mean on the calendar; null if they are only numbers.</summary>
    public Clock? Clock { get; private set; }

    /// <summary>The groups of jobs that share their setups; empty if there are none.</summary>
    /// <remarks>Where setups are given between single jobs, each job is a family of its own.</remarks>
    public IReadOnlyList<string> FamilyNames => Array.AsReadOnly(_ruleTables.Families?.Names ?? []);

    /// <summary>A tick from which every job and every machine is free to start.</summary>
    internal long LatestFirstStart
    {
        get
        {
            long[] ticks = [FrozenCost(Objective.Makespan), .. FirstFreeTicks, .. _ruleTables.Releases ?? []];
            return ticks.Max();
        }
    }

    /// <summary>The tick at which each machine is first free: 0, unless there are frozen jobs.</summary>
    public ReadOnlySpan<long> ReadyTicks => _ruleTables.Frozen?.Front ?? _zeroPerMachine;

    /// <summary>The tick before which a job does not start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ReleaseTick(int job) => _ruleTables.Releases?[job] ?? 0;

    /// <summary>The tick by which a job should end; null if it has no due date.</summary>
    /// <remarks>It is negative for a job that is overdue from the start.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long? DueTick(int job) => _ruleTables.DueDates?[job];

    /// <summary>A job's index in <see cref="FamilyNames"/>; 0 if there are no families.</summary>
    public int FamilyOf(int job) => _ruleTables.Families?.OfJob[job] ?? 0;

    /// <summary>Whether a job comes to a machine at all.</summary>
    public bool Visits(int job, int machine) => (Rules & ShopRules.SkipZeros) == 0 || Time(job, machine) > 0;

    /// <summary>For each machine, the ticks of setup between two jobs.</summary>
    /// <param name="before">The machine's last job, or −1 if it has had no job of this shop.</param>
    /// <param name="job">The job that comes next.</param>
    public ReadOnlySpan<long> SetupTicksBetween(int before, int job)
    {
        var isFirst = before < 0;
        var table = isFirst ? _ruleTables.Frozen?.Setups ?? _ruleTables.FirstSetups : _ruleTables.Setups;
        if (table is null || _ruleTables.Families is not { } families)
        {
            return _zeroPerMachine;
        }

        var row = isFirst ? 0 : families.OfJob[before];
        var pair = (row * families.Names.Length) + families.OfJob[job];
        return table.AsSpan(pair * MachineCount, MachineCount);
    }

    /// <summary>The same shop, and also with blocking, no waiting or skipped zeros.</summary>
    /// <exception cref="ArgumentException">
    /// A rule needs numbers that the shop lacks. Give those to an <see cref="InstanceBuilder"/>.
    /// </exception>
    public Instance WithRules(ShopRules rules)
    {
        var added = rules & ~Rules;
        if ((added & ~RuleTables.AllSwitches) != 0)
        {
            throw new ArgumentException("Only blocking, no-wait and skip-zeros can be switched on.", nameof(rules));
        }

        if (added == 0)
        {
            return this;
        }

        // Under another rule the work may take longer, or no longer fit the open hours.
        return WithRuleTables(_ruleTables with { Switches = _ruleTables.Switches | added }).WithOpenHours();
    }

    /// <summary>The same shop without some rules.</summary>
    /// <remarks>
    /// Without <see cref="ShopRules.All"/> it is the plain shop, which every solver takes. That has no constraints
    /// either.
    /// </remarks>
    public Instance WithoutRules(ShopRules rules)
    {
        var shop = (Rules & rules) == 0 ? this : WithRuleTables(_ruleTables.Without(rules));
        return rules == ShopRules.All ? shop.WithoutConstraints() : shop;
    }

    /// <summary>
    /// The same shop with another clock, or with none. Its releases and due dates keep their numbers.
    /// </summary>
    /// <remarks>Its <see cref="CalendarRows"/> keep their dates and clock times.</remarks>
    /// <exception cref="InputException">
    /// A time would lie outside the years 1 to 9999, or the shop has calendar rows and would have no clock.
    /// </exception>
    public Instance WithClock(Clock? clock)
    {
        if (CalendarRows.Count == 0)
        {
            return WithClockAlone(clock);
        }

        var builder = InstanceBuilder.From(this);
        builder.Clock = clock;
        return builder.Build().WithSource(Locate().File, Diagnostics, SettingNames);
    }

    /// <summary>For each machine, its longest setup.</summary>
    internal long[] LongestSetupsByMachine()
    {
        var longest = new long[MachineCount];
        long[]?[] tables = [_ruleTables.Setups, _ruleTables.FirstSetups, _ruleTables.Frozen?.Setups];
        foreach (var table in tables)
        {
            for (var index = 0; index < table?.Length; index++)
            {
                longest[index % MachineCount] = Math.Max(longest[index % MachineCount], table[index]);
            }
        }

        return longest;
    }

    /// <summary>Sets the clock, and leaves the open hours as they are.</summary>
    internal Instance WithClockAlone(Clock? clock)
    {
        if (clock is not null && !FitsOn(clock))
        {
            throw PastLastYear();
        }

        var copy = (Instance)MemberwiseClone();
        copy.Clock = clock;
        return copy;
    }

    private static InputException PastLastYear() =>
        new(
            InputDiagnostics.PastLimit,
            "On the calendar, the shop's times would leave the years 1 to 9999. Check the start and the unit of time."
        );

    private bool FitsOn(Clock clock)
    {
        long?[] dates = [.. _ruleTables.DueDates ?? [], .. Constraints.Deadlines ?? []];
        foreach (var date in dates)
        {
            if (date is { } tick && !clock.CanShow(ToTime(tick)))
            {
                return false;
            }
        }

        return clock.CanShow(ToTime(HorizonTick));
    }

    private Instance WithRuleTables(RuleTables tables)
    {
        var copy = (Instance)MemberwiseClone();
        copy.GoalView = null;
        copy.SetRuleTables(tables);
        return copy;
    }

    /// <summary>Sets the tables and all that follows from them, on an instance that nobody has seen yet.</summary>
    private void SetRuleTables(RuleTables tables)
    {
        _ruleTables = tables;
        Rules = tables.FindRules();
        HasDueDates = Array.Exists(tables.DueDates ?? [], dueDate => dueDate is not null);
        OverdueCost = FindOverdueCost();
        HorizonTick = FindHorizon();
    }

    /// <summary>At worst nothing starts until the last release, and then the jobs run one at a time.</summary>
    private long FindHorizon()
    {
        long setups = 0;
        if (Rules.HasFlag(ShopRules.Setups))
        {
            var longestSetups = _ruleTables.LongestSetups(MachineCount);
            for (var job = 0; job < JobCount; job++)
            {
                setups = CostLimit.Add(setups, longestSetups[FamilyOf(job)]);
            }
        }

        var transport = CostLimit.AddProduct(0, JobCount, TransportTicksBetween(0, MachineCount - 1));
        var horizon = Math.Max(LatestFirstStart + TotalTime + setups + transport, _ruleTables.Calendar?.Horizon ?? 0);
        if (horizon > MaxCost)
        {
            throw CostLimit.Refusal("The sum of the times, the setups and the last release");
        }

        return horizon;
    }
}
