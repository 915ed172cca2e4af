namespace FlowShop;

/// <summary>The numbers behind a shop's rules, in ticks. What a shop lacks is null.</summary>
internal sealed record RuleTables
{
    public const ShopRules AllSwitches = ShopRules.Blocking | ShopRules.NoWait | ShopRules.SkipZeros;

    /// <summary>The rules that need no numbers.</summary>
    public ShopRules Switches { get; init; }

    public long[]? Releases { get; init; }

    public long?[]? DueDates { get; init; }

    /// <summary>The families' names, and each job's index among them. Setups need these.</summary>
    public (string[] Names, int[] OfJob)? Families { get; init; }

    /// <summary>By the family before, then the family after, then the machine.</summary>
    public long[]? Setups { get; init; }

    public Past? Past { get; init; }

    public ShopRules Rules =>
        Switches
        | (Releases?.Any(release => release > 0) == true ? ShopRules.Releases : 0)
        | (Setups is null ? 0 : ShopRules.Setups)
        | (Past is null ? 0 : ShopRules.FrozenJobs);

    public RuleTables Without(ShopRules rules) =>
        this with
        {
            Switches = Switches & ~rules,
            Releases = rules.HasFlag(ShopRules.Releases) ? null : Releases,
            Setups = rules.HasFlag(ShopRules.Setups) ? null : Setups,
            Past =
                rules.HasFlag(ShopRules.FrozenJobs) ? null
                : rules.HasFlag(ShopRules.Setups) && Past is not null ? Past with { Setups = null }
                : Past,
        };

    public RuleTables Subset(IReadOnlyList<int> jobs) =>
        this with
        {
            Releases = Releases is null ? null : [.. jobs.Select(job => Releases[job])],
            DueDates = DueDates is null ? null : [.. jobs.Select(job => DueDates[job])],
            Families = Families is var (names, ofJob) ? (names, [.. jobs.Select(job => ofJob[job])]) : null,
        };

    /// <summary>For each family, the longest setup that a job of it can need.</summary>
    public long[] LongestSetups(int machines)
    {
        var longest = new long[Families?.Names.Length ?? 0];
        foreach (var table in new[] { Setups, Past?.Setups }.OfType<long[]>())
        {
            for (var index = 0; index < table.Length; index++)
            {
                ref var own = ref longest[index / machines % longest.Length];
                own = Math.Max(own, table[index]);
            }
        }

        return longest;
    }
}

/// <summary>What frozen jobs leave behind.</summary>
/// <param name="Free">The tick at which each machine is free.</param>
/// <param name="Setups">What a first job needs after them, by its family and then the machine.</param>
/// <param name="Costs">Their own cost, by objective.</param>
internal sealed record Past(long[] Free, long[]? Setups, long[] Costs);
