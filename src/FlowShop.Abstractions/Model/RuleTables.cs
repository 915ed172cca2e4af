namespace FlowShop;

/// <summary>A shop's rules, due dates, constraints and attributes, in ticks. What a shop lacks is null.</summary>
/// <remarks>
/// <c>WholeShopTests</c> fails for a member that is added here and then lost where a shop is copied, saved or hashed.
/// </remarks>
internal sealed record RuleTables
{
    /// <summary>The rules that need no numbers, and so can be switched on for any shop.</summary>
    public const ShopRules AllSwitches = ShopRules.Blocking | ShopRules.NoWait | ShopRules.SkipZeros;

    /// <summary>The rules under which an operation's times are more than a sum and a maximum of others.</summary>
    public const ShopRules OfWorkingHours = ShopRules.Calendar | ShopRules.Transport | ShopRules.Progress;

    /// <summary>Those of <see cref="AllSwitches"/> that are on.</summary>
    public ShopRules Switches { get; init; }

    /// <summary>Each job's release.</summary>
    public long[]? Releases { get; init; }

    /// <summary>Each job's due date, if it has one.</summary>
    public long?[]? DueDates { get; init; }

    /// <summary>A shop with setups always has these.</summary>
    public JobFamilies? Families { get; init; }

    /// <summary>Indexed by the family before, then the family after, then the machine.</summary>
    public long[]? Setups { get; init; }

    /// <summary>
    /// Before a machine's first job, indexed by its family and then the machine. It needs <see cref="Setups"/>.
    /// </summary>
    public long[]? FirstSetups { get; init; }

    public CalendarTables? Calendar { get; init; }

    /// <summary>From each machine to the next.</summary>
    public long[]? Transport { get; init; }

    public ProgressTables? Progress { get; init; }

    public JobAttributes? Attributes { get; init; }

    public ConstraintTables Constraints { get; init; } = ConstraintTables.None;

    public FrozenState? Frozen { get; init; }

    /// <summary>The rules that these numbers put in force.</summary>
    public ShopRules FindRules()
    {
        var rules = Switches;
        if (Releases is not null && Array.Exists(Releases, release => release > 0))
        {
            rules |= ShopRules.Releases;
        }

        if (Setups is not null)
        {
            rules |= ShopRules.Setups;
        }

        if (FirstSetups is not null)
        {
            rules |= ShopRules.FirstSetups;
        }

        if (Frozen is not null)
        {
            rules |= ShopRules.FrozenJobs;
        }

        rules |= Calendar?.Hours is null ? 0 : ShopRules.Calendar;
        rules |= Transport is null ? 0 : ShopRules.Transport;
        rules |= Progress is null ? 0 : ShopRules.Progress;
        return rules;
    }

    public RuleTables Without(ShopRules rules)
    {
        var tables = this with { Switches = Switches & ~rules };
        if (rules.HasFlag(ShopRules.Releases))
        {
            tables = tables with { Releases = null };
        }

        if (rules.HasFlag(ShopRules.Setups))
        {
            tables = tables with
            {
                Setups = null,
                Frozen = Frozen?.WithoutSetups(),
                Progress = Progress?.WithoutSetups(),
            };
        }

        if ((rules & (ShopRules.Setups | ShopRules.FirstSetups)) != 0)
        {
            tables = tables with { FirstSetups = null };
        }

        if (rules.HasFlag(ShopRules.FrozenJobs))
        {
            tables = tables with { Frozen = null };
        }

        return tables with
        {
            Calendar = rules.HasFlag(ShopRules.Calendar) ? null : tables.Calendar,
            Transport = rules.HasFlag(ShopRules.Transport) ? null : tables.Transport,
            Progress = rules.HasFlag(ShopRules.Progress) ? null : tables.Progress,
        };
    }

    /// <summary>The tables of only these jobs, renumbered in the given order.</summary>
    public RuleTables Subset(IReadOnlyList<int> jobs) =>
        this with
        {
            Releases = Releases is null ? null : Pick(Releases, jobs),
            DueDates = DueDates is null ? null : Pick(DueDates, jobs),
            Families = Families is null ? null : Families with { OfJob = Pick(Families.OfJob, jobs) },
            Attributes = Attributes is null ? null : Attributes with { OfJob = Pick(Attributes.OfJob, jobs) },
            Constraints = Constraints.Subset(jobs),
            Progress = Progress is null
                ? null
                : Progress with
                {
                    Past = Pick(Progress.Past, jobs),
                    PastSetups = Progress.PastSetups is { } setups ? Pick(setups, jobs) : null,
                },
        };

    /// <summary>Every time that was given for these tables.</summary>
    public IEnumerable<long> AllTicks()
    {
        long?[] dates = [.. DueDates ?? [], .. Constraints.Deadlines ?? []];
        var closedTimes = (Calendar?.ClosedTimes ?? []).SelectMany(times => times).ToList();
        long[]?[] tables = [Releases, Setups, FirstSetups, Transport];
        return dates
            .OfType<long>()
            .Concat(tables.SelectMany(table => table ?? []))
            .Concat(closedTimes.Select(time => time.Start))
            .Concat(closedTimes.Select(time => time.End));
    }

    /// <summary>For each family, the longest setup that a job of it can need on any machine.</summary>
    public long[] LongestSetups(int machines)
    {
        var longest = new long[Families?.Names.Length ?? 0];
        TakeLongestFrom(Setups ?? []);
        TakeLongestFrom(FirstSetups ?? []);
        TakeLongestFrom(Frozen?.Setups ?? []);
        TakeLongestFrom(Progress?.NextSetups ?? []);
        return longest;

        // The last two indices of each table are the family that is set up for and the machine.
        void TakeLongestFrom(long[] table)
        {
            for (var index = 0; index < table.Length; index++)
            {
                var family = index / machines % longest.Length;
                longest[family] = Math.Max(longest[family], table[index]);
            }
        }
    }

    private static T[] Pick<T>(T[] byJob, IReadOnlyList<int> jobs) => [.. jobs.Select(job => byJob[job])];
}
