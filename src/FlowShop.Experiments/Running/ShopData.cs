namespace FlowShop.Experiments;

/// <summary>An instance on its way to a worker, which so needs no file and cannot see a later version of one.</summary>
internal sealed record ShopData(
    string Name,
    IReadOnlyList<string> Jobs,
    IReadOnlyList<string> Machines,
    decimal[][] Times,
    decimal[] Weights,
    RulesData? Rules = null
)
{
    public static ShopData Of(Instance shop) =>
        new(
            shop.Name,
            shop.JobNames,
            shop.MachineNames,
            [
                .. Enumerable
                    .Range(0, shop.JobCount)
                    .Select(job => Array.ConvertAll(shop.TimesOf(job).ToArray(), shop.ToTime)),
            ],
            Array.ConvertAll(shop.Weights.ToArray(), shop.ToWeight),
            RulesData.Of(shop)
        );

    public Instance ToInstance()
    {
        var builder = new InstanceBuilder(Machines) { Name = Name };
        for (var job = 0; job < Jobs.Count; job++)
        {
            builder.AddJob(Jobs[job], Times[job], Weights[job]);
        }

        Rules?.AddTo(builder);
        return builder.Build();
    }
}

/// <summary>All of a shop's rules and due dates. Families are numbered by their first job, and setups listed by the family before, the one after and the machine.</summary>
internal sealed record RulesData(
    int Switches,
    decimal[] Releases,
    decimal?[] DueDates,
    int[] Families,
    decimal[][][] Setups
)
{
    /// <summary>Null for a plain shop with no due dates.</summary>
    public static RulesData? Of(Instance shop)
    {
        var jobs = Enumerable.Range(0, shop.JobCount);
        var members = shop.Rules.HasFlag(ShopRules.Setups) ? jobs.DistinctBy(shop.FamilyOf).ToList() : [];
        var numbers = members.Index().ToDictionary(member => shop.FamilyOf(member.Item), member => member.Index);
        return shop is { Rules: ShopRules.None, HasDueDates: false }
            ? null
            : new(
                (int)shop.Rules,
                [.. jobs.Select(job => shop.ToTime(shop.ReleaseTick(job)))],
                [.. jobs.Select(job => shop.DueTick(job) is { } due ? shop.ToTime(due) : (decimal?)null)],
                members.Count == 0 ? [] : [.. jobs.Select(job => numbers[shop.FamilyOf(job)])],
                [
                    .. members.Select(before =>
                        members
                            .Select(job => Array.ConvertAll(shop.SetupTicksBetween(before, job).ToArray(), shop.ToTime))
                            .ToArray()
                    ),
                ]
            );
    }

    public void AddTo(InstanceBuilder builder)
    {
        builder.Rules = (ShopRules)Switches;
        var names = Enumerable.Range(0, Setups.Length).Select(family => $"{family}").ToList();
        for (var job = 0; job < Releases.Length; job++)
        {
            builder
                .SetRelease(job, Releases[job])
                .SetDue(job, DueDates[job])
                .SetFamily(job, Families.Length == 0 ? null : names[Families[job]]);
        }

        foreach (var (before, after) in from before in names.Index() from after in names.Index() select (before, after))
        {
            foreach (var (machine, time) in Setups[before.Index][after.Index].Index())
            {
                builder.SetSetup(before.Item, after.Item, time, machine);
            }
        }
    }
}
