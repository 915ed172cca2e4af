namespace FlowShop.Experiments;

/// <summary>
/// A whole shop in a form that JSON can carry to a worker. The worker therefore needs no input file, and cannot see a
/// later version of one.
/// </summary>
/// <remarks>All numbers are in the user's units. What a shop lacks is null, and takes no room in the message.</remarks>
/// <param name="Name">The shop's name.</param>
/// <param name="Jobs">The jobs' names.</param>
/// <param name="Machines">The machines' names.</param>
/// <param name="Times">The processing times, by job and then by machine.</param>
/// <param name="Weights">Each job's weight.</param>
internal sealed record InstanceMessage(
    string Name,
    IReadOnlyList<string> Jobs,
    IReadOnlyList<string> Machines,
    decimal[][] Times,
    decimal[] Weights
)
{
    /// <summary>The rules in force.</summary>
    /// <remarks>The builder takes from here only the rules that need no numbers, such as blocking.</remarks>
    public ShopRules RulesInForce { get; init; }

    public Clock? Clock { get; init; }

    public bool HasCutTimes { get; init; }

    public decimal[]? Releases { get; init; }

    public decimal?[]? DueDates { get; init; }

    /// <summary>The name of each job's family.</summary>
    public string[]? Families { get; init; }

    /// <summary>
    /// The setups by the family before, the family after and the machine. Families are numbered as they first appear
    /// in <see cref="Families"/>.
    /// </summary>
    public decimal[][][]? Setups { get; init; }

    /// <summary>The setup before a machine's first job, by that job and then the machine.</summary>
    public decimal[][]? FirstSetups { get; init; }

    /// <summary>Each attribute's values by job, under its name.</summary>
    public OrderedDictionary<string, string?[]>? Attributes { get; init; }

    public decimal?[]? Deadlines { get; init; }

    /// <summary>
    /// For each job, the numbers of those that it comes after. It is null in a shop with no constraints.
    /// </summary>
    public int[][]? Predecessors { get; init; }

    public HoursMessage? Hours { get; init; }

    public int? FirstJob { get; init; }

    public int? LastJob { get; init; }

    /// <exception cref="ArgumentException">The shop has frozen jobs, and so cannot be built again.</exception>
    public static InstanceMessage Of(Instance shop)
    {
        if (shop.Rules.HasFlag(ShopRules.FrozenJobs))
        {
            throw new ArgumentException("A shop with frozen jobs cannot be sent. Send the whole shop.", nameof(shop));
        }

        var times = ForEachJob(shop, job => ToTimes(shop, shop.TimesOf(job)));
        var weights = ForEachJob(shop, job => shop.ToWeight(shop.Weights[job]));
        var hasReleases = shop.Rules.HasFlag(ShopRules.Releases);
        var hasFamilies = shop.FamilyNames.Count > 0;
        var hasSetups = shop.Rules.HasFlag(ShopRules.Setups);

        return new InstanceMessage(shop.Name, shop.JobNames, shop.MachineNames, times, weights)
        {
            RulesInForce = shop.Rules,
            Clock = shop.Clock,
            HasCutTimes = shop.HasCutTimes,
            Releases = hasReleases ? ForEachJob(shop, job => shop.ToTime(shop.ReleaseTick(job))) : null,
            DueDates = shop.HasDueDates ? ForEachJob(shop, job => ToTime(shop, shop.DueTick(job))) : null,
            Families = hasFamilies ? ForEachJob(shop, job => shop.FamilyNames[shop.FamilyOf(job)]) : null,
            Setups = hasSetups ? SetupsOf(shop) : null,
            FirstSetups = shop.Rules.HasFlag(ShopRules.FirstSetups)
                ? ForEachJob(shop, job => ToTimes(shop, shop.SetupTicksBetween(before: -1, job)))
                : null,
            Attributes = shop.AttributeNames.Count > 0 ? AttributesOf(shop) : null,
            Deadlines = shop.HasDeadlines ? ForEachJob(shop, job => ToTime(shop, shop.DeadlineTick(job))) : null,
            Predecessors = shop.HasConstraints ? ForEachJob(shop, job => shop.PredecessorsOf(job).ToArray()) : null,
            Hours = HoursMessage.Of(shop),
            FirstJob = shop.FirstJob,
            LastJob = shop.LastJob,
        };
    }

    public Instance ToInstance()
    {
        var builder = new InstanceBuilder(Machines)
        {
            Name = Name,
            Rules = RulesInForce,
            Clock = Clock,
            HasCutTimes = HasCutTimes,
        };
        for (var job = 0; job < Jobs.Count; job++)
        {
            AddJob(builder, job);
        }

        AddSetups(builder);
        AddConstraints(builder);
        Hours?.AddTo(builder);
        return builder.Build();
    }

    private static T[] ForEachJob<T>(Instance shop, Func<int, T> valueOf) =>
        [.. Enumerable.Range(0, shop.JobCount).Select(valueOf)];

    private static decimal[] ToTimes(Instance shop, ReadOnlySpan<long> ticks) =>
        Array.ConvertAll(ticks.ToArray(), shop.ToTime);

    private static decimal? ToTime(Instance shop, long? tick) => tick is null ? null : shop.ToTime(tick.Value);

    private static OrderedDictionary<string, string?[]> AttributesOf(Instance shop) =>
        new(
            shop.AttributeNames.Select(name =>
                KeyValuePair.Create(name, ForEachJob(shop, job => shop.Attribute(job, name)))
            )
        );

    private static decimal[][][] SetupsOf(Instance shop)
    {
        // A shop gives its setups between jobs, so the first job of each family stands for the family.
        int[] firstJobs = [.. Enumerable.Range(0, shop.JobCount).DistinctBy(shop.FamilyOf)];

        decimal[][] SetupsAfter(int before) =>
            Array.ConvertAll(firstJobs, after => ToTimes(shop, shop.SetupTicksBetween(before, after)));

        return Array.ConvertAll(firstJobs, SetupsAfter);
    }

    private void AddJob(InstanceBuilder builder, int job)
    {
        builder.AddJob(Jobs[job], Times[job], Weights[job]);
        foreach (var (machine, setup) in (FirstSetups?[job] ?? []).Index())
        {
            builder.SetFirstSetup(Families![job], setup, machine);
        }

        if (Releases is not null)
        {
            builder.SetRelease(job, Releases[job]);
        }

        if (DueDates is not null)
        {
            builder.SetDue(job, DueDates[job]);
        }

        if (Families is not null)
        {
            builder.SetFamily(job, Families[job]);
        }

        foreach (var (name, values) in Attributes ?? [])
        {
            builder.SetAttribute(job, name, values[job]);
        }
    }

    private void AddConstraints(InstanceBuilder builder)
    {
        builder.SetFirstJob(FirstJob);
        builder.SetLastJob(LastJob);
        foreach (var (job, deadline) in (Deadlines ?? []).Index())
        {
            builder.SetDeadline(job, deadline);
        }

        foreach (var (job, predecessors) in (Predecessors ?? []).Index())
        {
            Array.ForEach(predecessors, predecessor => builder.AddPrecedence(predecessor, job));
        }
    }

    private void AddSetups(InstanceBuilder builder)
    {
        if (Setups is null || Families is null)
        {
            return;
        }

        string[] families = [.. Families.Distinct()];
        for (var before = 0; before < families.Length; before++)
        {
            for (var after = 0; after < families.Length; after++)
            {
                for (var machine = 0; machine < Machines.Count; machine++)
                {
                    builder.SetSetup(families[before], families[after], Setups[before][after][machine], machine);
                }
            }
        }
    }
}
