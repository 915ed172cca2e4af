namespace FlowShop.Testing;

/// <summary>The shops that the fixtures use, for your own tests too. They are the same every time.</summary>
public static class TestShops
{
    private const int SmallShopCount = 30;

    /// <summary>The edge cases that every plugin must take.</summary>
    public static IReadOnlyList<Instance> Awkward { get; } =
    [
        Shop("one job", [3, 0, 7]),
        Shop("one machine", [4], [0], [9], [4]),
        Shop("one operation", [5]),
        Shop("only zeros", [0, 0], [0, 0], [0, 0]),
        Shop("an empty job and machine", [0, 5, 0], [0, 0, 0], [0, 2, 1]),
        Shop("equal jobs", [2, 2], [2, 2], [2, 2]),
        Shop("decimals", [30.55m, 0.1m, 7], [0.2m, 12.125m, 3], [4, 4, 0.001m]),
        Shop(
            "times near 10^12",
            [999_999_999_999, 1, 1_000_000_000_000],
            [1_000_000_000_001, 999_999_999_998, 3],
            [7, 1_000_000_000_000, 1_000_000_000_000]
        ),
        new InstanceBuilder(2) { Name = "zero and decimal weights" }
            .AddJob(name: null, [3, 1], weight: 0)
            .AddJob(name: null, [1, 4], weight: 0.25m)
            .AddJob(name: null, [2, 2], weight: 7)
            .Build(),
    ];

    /// <summary>Random weighted shops of 3 to 7 jobs, few enough for <see cref="Optimum"/>.</summary>
    public static IReadOnlyList<Instance> Small { get; } = [.. Enumerable.Range(1, SmallShopCount).Select(DrawSmall)];

    /// <summary>A copy of a plain shop, with due dates and with random data for these rules.</summary>
    /// <remarks>
    /// The same shop always gets the same data. Under <see cref="ShopRules.SkipZeros"/>, some times become zero. Under
    /// <see cref="ShopRules.FrozenJobs"/>, one more job has already gone first.
    /// </remarks>
    public static Instance Under(ShopRules rules, Instance shop)
    {
        ArgumentNullException.ThrowIfNull(shop);
        return RandomRuleData.AddTo(shop, rules);
    }

    /// <summary>The least cost of any order, by trying them all. It suits up to about ten jobs.</summary>
    public static long Optimum(Instance shop, Objective objective = Objective.Makespan)
    {
        ArgumentNullException.ThrowIfNull(shop);
        return BruteForce.FindOptimum(shop, objective);
    }

    private static Instance Shop(string name, params decimal[][] timesOfJobs) => Instance.FromTimes(timesOfJobs, name);

    /// <param name="number">Which shop, from 1. It decides the size and the seed.</param>
    private static Instance DrawSmall(int number)
    {
        // Neighbouring seeds give similar first draws, so a prime spreads them out.
        const int SeedSpacing = 7919;
        var random = new Random(SeedSpacing * number);
        var jobCount = 3 + (number % 5);
        var machineCount = 2 + (number % 4);

        var name = $"{nameof(TestShops)}.{nameof(Small)}[{number - 1}]";
        var builder = new InstanceBuilder(machineCount) { Name = name };
        for (var job = 0; job < jobCount; job++)
        {
            decimal[] times = [.. Enumerable.Range(0, machineCount).Select(_ => random.Next(1, 100))];
            var weight = random.Next(1, 10);
            builder.AddJob(name: null, times, weight);
        }

        return builder.Build();
    }
}
