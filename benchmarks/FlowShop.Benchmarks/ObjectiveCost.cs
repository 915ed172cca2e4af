using FlowShop.Hosting;
using static System.FormattableString;

namespace FlowShop.Benchmarks;

/// <summary>Solves for weighted tardiness, built in and as a plugin that is loaded from disk, at equal time.</summary>
internal static class ObjectiveCost
{
    private const int Seeds = 3;
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(1);
    private static readonly string[] Objectives = ["weighted-tardiness", "outside", "outside-never-falls"];
    private static readonly int[] JobCounts = [50, 100, 150];
    private static readonly int[] MachineCounts = [10, 30];
    private static readonly double[] TardinessFactors = [0.2, 0.4, 0.6];

    /// <param name="firstShopSeed">Picks the shops. Tune on another than the one that is reported.</param>
    public static void Run(int firstShopSeed)
    {
        using var engine = Engines.Create(("plugins:outside", "plugins/OutsidePieces"));
        Console.WriteLine("| Shop | Tardiness factor | Built in | Above that: a regular sum | Only never falls |");
        Console.WriteLine("|---|---:|---:|---:|---:|");

        var cases =
            from jobs in JobCounts
            from machines in MachineCounts
            from tardinessFactor in TardinessFactors
            select (jobs, machines, tardinessFactor);
        var regular = new List<double>();
        var neverFalls = new List<double>();
        foreach (var (index, (jobs, machines, tardinessFactor)) in cases.Index())
        {
            var shop = WithDueDates(Instances.Random(jobs, machines, firstShopSeed + index), tardinessFactor);
            var values = MeanValues(engine, shop);
            regular.Add((values[1] / values[0]) - 1);
            neverFalls.Add((values[2] / values[0]) - 1);
            Console.WriteLine(
                Invariant($"| {jobs} × {machines} | {tardinessFactor} | {values[0]:0} ")
                    + Invariant($"| {regular[^1]:0.00%} | {neverFalls[^1]:0.00%} |")
            );
        }

        Console.WriteLine(Invariant($"| Mean | | | {regular.Average():0.00%} | {neverFalls.Average():0.00%} |"));
    }

    /// <summary>Weights of 1 to 9, and due dates drawn as Potts and Van Wassenhove do, with a range of 0.2.</summary>
    private static Instance WithDueDates(Instance shop, double tardinessFactor)
    {
        const double Range = 0.2;
        var random = new Random((int)shop.TotalTime);
        var builder = InstanceBuilder.From(shop);
        for (var job = 0; job < shop.JobCount; job++)
        {
            var share = 1 - tardinessFactor + (Range * (random.NextDouble() - 0.5));
            builder.SetDue(job, (long)(share * shop.TrivialBound));
            builder.SetWeight(job, random.Next(1, 10));
        }

        return builder.Build();
    }

    /// <summary>
    /// One for each objective. They take turns, so that a change in the computer's speed meets them all.
    /// </summary>
    private static double[] MeanValues(FlowShopEngine engine, Instance shop)
    {
        var means = new double[Objectives.Length];
        for (var seed = 1; seed <= Seeds; seed++)
        {
            foreach (var (index, objective) in Objectives.Index())
            {
                var request = new SolveRequest
                {
                    Minimize = objective,
                    TimeLimit = TimeLimit,
                    Seed = seed,
                    Threads = 1,
                    Analyze = false,
                };
                means[index] += (double)engine.SolveAsync(shop, request).GetAwaiter().GetResult().Value / Seeds;
            }
        }

        return means;
    }
}
