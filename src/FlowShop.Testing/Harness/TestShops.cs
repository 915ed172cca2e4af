namespace FlowShop.Testing;

/// <summary>The shops that the fixtures use, for your own tests too. They are the same on every run.</summary>
public static class TestShops
{
    /// <summary>The edge cases that every plugin must take.</summary>
    public static IReadOnlyList<Instance> Awkward { get; } =
    [
        Instance.FromTimes(
            [
                [3, 0, 7],
            ],
            "one job"
        ),
        Instance.FromTimes(
            [
                [4],
                [0],
                [9],
                [4],
            ],
            "one machine"
        ),
        Instance.FromTimes(
            [
                [5],
            ],
            "one operation"
        ),
        Instance.FromTimes(
            [
                [0, 0],
                [0, 0],
                [0, 0],
            ],
            "only zeros"
        ),
        Instance.FromTimes(
            [
                [0, 5, 0],
                [0, 0, 0],
                [0, 2, 1],
            ],
            "an empty job and machine"
        ),
        Instance.FromTimes(
            [
                [2, 2],
                [2, 2],
                [2, 2],
            ],
            "equal jobs"
        ),
        Instance.FromTimes(
            [
                [30.55m, 0.1m, 7],
                [0.2m, 12.125m, 3],
                [4, 4, 0.001m],
            ],
            "decimals"
        ),
        Instance.FromTimes(
            [
                [999_999_999_999, 1, 1_000_000_000_000],
                [1_000_000_000_001, 999_999_999_998, 3],
                [7, 1_000_000_000_000, 1_000_000_000_000],
            ],
            "times near 10^12"
        ),
        new InstanceBuilder(2) { Name = "zero and decimal weights" }
            .AddJob(null, [3, 1], 0)
            .AddJob(null, [1, 4], 0.25m)
            .AddJob(null, [2, 2], 7)
            .Build(),
    ];

    /// <summary>Random weighted shops of 3 to 7 jobs, few enough for <see cref="Optimum"/>.</summary>
    public static IReadOnlyList<Instance> Small { get; } = [.. Enumerable.Range(1, 30).Select(Draw)];

    /// <summary>A plain shop again, with due dates and with random data for these rules. It is the same for the same shop.</summary>
    /// <remarks>Skipping zeros makes some times zero, and frozen jobs are one more job that has gone first.</remarks>
    public static Instance Under(ShopRules rules, Instance shop)
    {
        ArgumentNullException.ThrowIfNull(shop);
        var (random, builder, isFrozen) = (
            new Random((int)(shop.TotalTime % int.MaxValue)),
            InstanceBuilder.From(shop),
            rules.HasFlag(ShopRules.FrozenJobs)
        );
        var (jobs, families) = (shop.JobCount + (isFrozen ? 1 : 0), Math.Min(shop.JobCount, 4));
        decimal UpTo(long ticks) => shop.ToTime(random.NextInt64(Math.Max(1, ticks) + 1));
        (builder.Name, builder.Rules) = (
            rules == ShopRules.None ? shop.Name : $"{shop.Name} with {string.Join(", ", Identifier.OfRules(rules))}",
            shop.Rules | rules
        );
        if (isFrozen)
        {
            builder.AddJob("frozen", Array.ConvertAll(shop.TimesOf(0).ToArray(), shop.ToTime));
        }

        for (var job = 0; job < jobs; job++)
        {
            builder.SetDue(job, job % 5 == 4 ? null : UpTo(2 * shop.TrivialBound));
            builder
                .SetRelease(job, rules.HasFlag(ShopRules.Releases) ? UpTo(shop.TrivialBound / 2) : 0)
                .SetFamily(job, rules.HasFlag(ShopRules.Setups) ? $"{job % families}" : null);
            if (rules.HasFlag(ShopRules.SkipZeros))
            {
                builder.SetTime(job, random.Next(shop.MachineCount), 0);
            }
        }

        for (var cell = 0; rules.HasFlag(ShopRules.Setups) && cell < families * families * shop.MachineCount; cell++)
        {
            builder.SetSetup(
                $"{cell % families}",
                $"{cell / families % families}",
                UpTo(shop.TotalTime / shop.JobCount / shop.MachineCount),
                cell / families / families
            );
        }

        return isFrozen ? builder.Build().AfterFreezing([shop.JobCount]) : builder.Build();
    }

    /// <summary>The least cost of any order, by trying them all. It suits up to about ten jobs.</summary>
    public static long Optimum(Instance shop, Objective objective = Objective.Makespan)
    {
        ArgumentNullException.ThrowIfNull(shop);
        Evaluator[] prefixes = [.. Enumerable.Range(0, shop.JobCount + 1).Select(_ => new Evaluator(shop, objective))];
        var (isPlaced, best) = (new bool[shop.JobCount], long.MaxValue);
        Extend(0);
        return best;

        void Extend(int depth)
        {
            best = depth == shop.JobCount ? Math.Min(best, prefixes[depth].Cost) : best;
            for (var job = 0; job < shop.JobCount && prefixes[depth].Cost < best; job++)
            {
                if (!isPlaced[job])
                {
                    prefixes[depth + 1].CopyFrom(prefixes[depth]);
                    prefixes[depth + 1].Append(job);
                    isPlaced[job] = true;
                    Extend(depth + 1);
                    isPlaced[job] = false;
                }
            }
        }
    }

    private static Instance Draw(int number)
    {
        var (random, machines) = (new Random(7919 * number), 2 + (number % 4));
        var builder = new InstanceBuilder(machines) { Name = $"{nameof(TestShops)}.{nameof(Small)}[{number - 1}]" };
        for (var job = 0; job < 3 + (number % 5); job++)
        {
            builder.AddJob(
                null,
                [.. Enumerable.Range(0, machines).Select(_ => (decimal)random.Next(1, 100))],
                random.Next(1, 10)
            );
        }

        return builder.Build();
    }
}
