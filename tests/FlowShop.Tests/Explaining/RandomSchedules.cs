#nullable enable

namespace FlowShop.Tests;

/// <summary>Draws small schedules under any combination of rules.</summary>
internal static class RandomSchedules
{
    private const int LongestTime = 5;
    private const int LastClosingTick = 150;

    /// <summary>Every set of the rules, with first setups only beside setups.</summary>
    public static IEnumerable<ShopRules> EveryCombination =>
        Enumerable
            .Range(0, 2 * (int)ShopRules.Progress)
            .Select(number => (ShopRules)number)
            .Where(rules => rules.HasFlag(ShopRules.Setups) || !rules.HasFlag(ShopRules.FirstSetups));

    /// <summary>Checks some schedules for each combination. A failure names the rules and the seed.</summary>
    public static void ForAll(int seeds, Action<Schedule> check, Func<ShopRules, bool>? where = null)
    {
        foreach (var rules in EveryCombination.Where(where ?? (_ => true)))
        {
            for (var seed = 0; seed < seeds; seed++)
            {
                try
                {
                    check(Draw(rules, new Random((seed * 1024) + (int)rules)));
                }
                catch (Exception error)
                {
                    throw new InvalidOperationException($"It fails under {rules} with the seed {seed}.", error);
                }
            }
        }
    }

    private static Schedule Draw(ShopRules rules, Random random)
    {
        var shop = DrawShop(rules, random);
        if (rules.HasFlag(ShopRules.Progress))
        {
            shop = WithPast(InRandomOrder(shop, random), random);
        }

        if (rules.HasFlag(ShopRules.FrozenJobs))
        {
            shop = shop.AfterFreezing([random.Next(shop.JobCount)]);
        }

        return InRandomOrder(shop, random);
    }

    private static Schedule InRandomOrder(Instance shop, Random random)
    {
        int[] order = [.. Enumerable.Range(0, shop.JobCount)];
        random.Shuffle(order);
        return new Schedule(shop, order);
    }

    private static Instance DrawShop(ShopRules rules, Random random)
    {
        var machines = random.Next(1, 5);
        var jobs = random.Next(2, 7);
        var builder = new InstanceBuilder(machines)
        {
            Rules = rules & (ShopRules.Blocking | ShopRules.NoWait | ShopRules.SkipZeros),
        };
        for (var job = 0; job < jobs; job++)
        {
            builder.AddJob(name: null, [.. Enumerable.Range(0, machines).Select(_ => random.Next(LongestTime + 1))]);
            builder.SetDue(job, random.Next(40));
            builder.SetRelease(job, rules.HasFlag(ShopRules.Releases) ? random.Next(20) : 0);
        }

        if (rules.HasFlag(ShopRules.Setups))
        {
            AddSetups(builder, jobs, machines, rules.HasFlag(ShopRules.FirstSetups), random);
        }

        for (var machine = 0; machine < machines; machine++)
        {
            if (rules.HasFlag(ShopRules.Transport) && machine < machines - 1)
            {
                builder.SetTransport(machine, random.Next(4));
            }

            if (rules.HasFlag(ShopRules.Calendar))
            {
                AddClosedTimes(builder, machine, random);
            }
        }

        return builder.Build();
    }

    private static void AddSetups(InstanceBuilder builder, int jobs, int machines, bool hasFirstSetups, Random random)
    {
        string[] families = ["red", "blue"];
        for (var job = 0; job < jobs; job++)
        {
            builder.SetFamily(job, families[job % families.Length]);
        }

        foreach (var to in families)
        {
            for (var machine = 0; machine < machines; machine++)
            {
                foreach (var from in families)
                {
                    builder.SetSetup(from, to, random.Next(5), machine);
                }

                if (hasFirstSetups)
                {
                    builder.SetFirstSetup(to, random.Next(5), machine);
                }
            }
        }
    }

    private static void AddClosedTimes(InstanceBuilder builder, int machine, Random random)
    {
        builder.SetUnbroken(machine, isUnbroken: random.Next(3) == 0);
        for (var tick = random.Next(10); tick < LastClosingTick; tick += random.Next(3, 16))
        {
            var closedFrom = tick;
            tick += random.Next(1, 7);
            builder.AddClosedTime(machine, closedFrom, tick);
        }
    }

    /// <summary>The shop at a time of a plan. Running work may take longer, and a setup may have begun.</summary>
    private static Instance WithPast(Schedule plan, Random random)
    {
        var shop = plan.Instance;
        var now = random.Next((int)plan.Makespan + 2);
        var builder = InstanceBuilder.From(shop).SetNow(now);
        foreach (var job in plan.Sequence)
        {
            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                var start = plan.Start(job, machine);
                var end = plan.End(job, machine);
                if (start < now && shop.Visits(job, machine))
                {
                    builder.SetProgress(job, machine, start, end > now ? end + random.Next(4) : end);
                }
                else if (start >= now && shop.Rules.HasFlag(ShopRules.Setups) && random.Next(4) == 0)
                {
                    builder.SetSetupDone(job, machine, time: 1);
                }
            }
        }

        return builder.Build();
    }
}
